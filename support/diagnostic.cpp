#include "support/diagnostic.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "support/utf8.hpp"

namespace pmpm {
namespace {

// Bytes shown on each side of the caret, so that a huge line does not flood the terminal.
constexpr std::size_t kContext = 120;

std::string shown(std::string_view text) {
  std::string result = printable(text);
  std::ranges::replace(result, '\t', ' ');
  return result;
}

}  // namespace

std::string render(const Source& source, const Diagnostic& diagnostic) {
  static constexpr std::array kSeverities = {"error", "warning", "note"};
  const std::size_t offset = std::min(diagnostic.span.offset, source.text.size());
  const Position position = source.position(offset);
  const std::string_view line = source.line_at(offset);
  const std::size_t caret = offset - static_cast<std::size_t>(line.data() - source.text.data());

  std::size_t begin = caret - std::min(caret, kContext);
  std::size_t end = std::min(line.size(), caret + kContext);
  while (begin > 0 && is_continuation_byte(line[begin])) --begin;
  while (end < line.size() && is_continuation_byte(line[end])) ++end;
  const std::string before = (begin > 0 ? "..." : "") + shown(line.substr(begin, caret - begin));
  const std::string_view after = line.substr(caret, end - caret);
  const std::size_t marked = count_characters(shown(after.substr(0, diagnostic.span.length)));

  std::string text = fmt::format(
      "{}:{}:{}: {}: {}\n{:5} | {}{}{}\n      | {}^{}", printable(source.file_at(offset).name),
      position.line, position.column, kSeverities.at(static_cast<std::size_t>(diagnostic.severity)),
      printable(diagnostic.message), position.line, before, shown(after),
      end < line.size() ? "..." : "", std::string(count_characters(before), ' '),
      std::string(std::max<std::size_t>(marked, 1) - 1, '~'));
  if (!diagnostic.help.empty()) text += "\n      = help: " + printable(diagnostic.help);
  return text;
}

}  // namespace pmpm
