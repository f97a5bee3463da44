// Standard output: results for people, or one JSON object.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

namespace pmpm {

// These throw if the output cannot be written. Control characters in a user's names are shown as
// escapes, not sent to the terminal.
void print_line(std::string_view text);
// For text in a file format, which does its own quoting.
void print_raw(std::string_view text);
void flush_output();

// For what is no result of the library's. Bytes that are not UTF-8 are replaced.
using Json = nlohmann::ordered_json;
std::string json_line(const Json& json);

}  // namespace pmpm
