// Names an option in a message, as the caller would write it.
#pragma once

#include <string>
#include <string_view>

namespace pmpm {

enum class Caller { kLibrary, kCommand, kPython };

// kLibrary, unless the front end defines it otherwise.
Caller caller();

// From the library's name for it. ("trace.nodes") is `trace.nodes`, --trace-nodes or `trace_nodes`,
// and ("engine", "fast") is `engine = "fast"`, --engine fast or `engine="fast"`.
std::string option(std::string_view name, std::string_view value = {});

// Where the command differs from the others by more than spelling.
inline std::string worded(std::string_view for_command, std::string_view for_library) {
  return std::string(caller() == Caller::kCommand ? for_command : for_library);
}

}  // namespace pmpm
