// Names an option in a message, as the caller would write it.
#pragma once

#include <string>
#include <string_view>

namespace pmpm {

// False, unless the program defines it otherwise, as the pmpm command does.
bool caller_has_flags();

// From the library's name for it. ("trace.nodes") is --trace-nodes or `trace.nodes`, and
// ("engine", "fast") is --engine fast or `engine = "fast"`.
std::string option(std::string_view name, std::string_view value = {});

// Where the two differ by more than spelling.
inline std::string worded(std::string_view for_command, std::string_view for_library) {
  return std::string(caller_has_flags() ? for_command : for_library);
}

}  // namespace pmpm
