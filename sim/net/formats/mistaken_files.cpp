#include "sim/net/formats/mistaken_files.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/error.hpp"
#include "support/option_names.hpp"
#include "support/spelling.hpp"

namespace pmpm {
namespace {

std::string_view first_line_of_code(std::string_view text) {
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    const std::string_view code = trimmed(line.substr(0, line.find('#')));
    if (!code.empty()) return code;
  }
  return {};
}

// Empty if it is none of pmpm's own.
std::string_view kind_of_program(std::string_view extension, std::string_view start) {
  const std::string line = lower_case(first_line_of_code(start));
  const auto has = [&](std::string_view part) { return line.find(part) != std::string::npos; };
  if (line.starts_with('{') && start.find("\"pmpm-image\"") != std::string_view::npos)
    return "a compiled marker program";
  const bool heading = line.starts_with("procedure ") && has("(") && (has(":") || has("=")) &&
                       !line.starts_with("procedure -");
  const bool command = has("set[") || has("clear[") || (has("] =>") && has("["));
  const bool uses = line.starts_with("use ") && line.find(';') == line.size() - 1 &&
                    (line.rfind(' ') == 3 || has(" as ") || line.ends_with(".mp\";"));
  const bool includes = line.starts_with("link-type ") && has(" includes ");
  if (extension == ".mp" || heading || uses || includes || (command && !has("\"")))
    return "a marker program";
  if (extension == ".rules" || (has("(?") && line.ends_with(")."))) return "a file of rules";
  if (extension == ".paths" && has("<-")) return "a file of path rules";
  return {};
}

}  // namespace

void refuse_program(const std::string& name, std::string_view extension, std::string_view start) {
  const std::string_view kind = kind_of_program(extension, start);
  if (kind.empty()) return;
  throw bad_input(
      fmt::format("{} is {}, and a net is needed here; check the order of the arguments, or give "
                  "{} if it is a net",
                  name, kind, option("format")));
}

}  // namespace pmpm
