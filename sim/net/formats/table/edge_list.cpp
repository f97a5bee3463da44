#include "sim/net/formats/table/edge_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "sim/net/formats/table/columns.hpp"
#include "sim/net/formats/table/headings.hpp"
#include "sim/net/formats/table/plain_lines.hpp"
#include "support/diagnostic.hpp"
#include "support/spelling.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

constexpr std::string_view kEdgeCommentMarks = "#%";

// Empty at the end of the line, or at a comment.
std::string_view take_word(std::string_view& line) {
  line = trimmed(line);
  if (line.starts_with('#')) line = {};
  const std::size_t close = line.starts_with('"') ? line.find('"', 1) : std::string_view::npos;
  const bool quoted = close != std::string_view::npos;
  const std::string_view word =
      quoted ? line.substr(1, close - 1) : line.substr(0, line.find_first_of(" \t"));
  line.remove_prefix(word.size() + (quoted ? 2 : 0));
  return word;
}

struct EdgeLine {
  enum class Rest { kNothing, kNumbers, kAttributes, kOther };

  explicit EdgeLine(std::string_view line) : first(take_word(line)), second(take_word(line)) {
    if (trimmed(line).starts_with('{') && line.find('}') != std::string_view::npos) {
      rest = Rest::kAttributes;
      return;
    }
    while (!line.empty() && rest != Rest::kOther) {
      const std::string_view word = take_word(line);
      if (word.empty()) continue;
      double number = 0;
      const char* end = word.data() + word.size();
      rest = std::from_chars(word.data(), end, number).ptr == end ? Rest::kNumbers : Rest::kOther;
    }
  }

  bool is_header(std::string_view first_words, std::string_view second_words) const {
    return is_among(squeezed(first), first_words) && is_among(squeezed(second), second_words);
  }

  std::string_view first;
  std::string_view second;
  Rest rest = Rest::kNothing;
};

struct EdgeOrder {
  bool parent_first = false;
  bool has_header = false;
  bool guessed = false;
};

EdgeOrder edge_order(const Source& source, std::string_view first_line,
                     const ReadOptions& options) {
  const EdgeLine top(first_line);
  const bool reversed = top.is_header(kParentWords, kChildWords);
  EdgeOrder order{reversed, reversed || top.is_header(kChildWords, kParentWords)};
  order.guessed = !order.has_header || top.is_header(kEndWords, kEndWords);
  const auto column_of = [&](const std::string& typed) -> std::optional<std::size_t> {
    if (typed.empty()) return std::nullopt;
    order.has_header |= is_heading(typed);
    if (is_heading(typed) ? squeezed(typed) == squeezed(top.first) : typed == "1") return 0;
    if (is_heading(typed) ? squeezed(typed) == squeezed(top.second) : typed == "2") return 1;
    throw error_at(
        source, span_in(source, first_line),
        fmt::format("an edge list has two columns, and '{}' is neither", printable(typed)));
  };
  const auto child = column_of(options.child_column);
  const auto parent = column_of(options.parent_column);
  if ((child && child == parent) ||
      (!options.type_column.empty() && options.type_column != kNoColumn)) {
    throw error_at(source, span_in(source, first_line),
                   "an edge list has one column for the child, one for the parent, and no types",
                   "put tabs or commas between the columns to make it a table");
  }
  if (child || parent) order = {child == 1U || parent == 0U, order.has_header};
  return order;
}

}  // namespace

bool looks_like_edge_list(std::string_view start) {
  using Rest = EdgeLine::Rest;
  const std::vector<std::string> lines = sampled_lines(start, kEdgeCommentMarks);
  std::set<std::string_view> children;
  std::set<std::string_view> parents;
  for (const std::string& line : lines) {
    const EdgeLine edge(line);
    if (&line == lines.data() && edge.rest == Rest::kOther && line.ends_with(" weight") &&
        edge.is_header(kChildWords, kParentWords))
      continue;
    const std::string_view names =
        std::string_view(line).substr(0, std::min(line.find(" {"), line.find(" #")));
    const bool tabs = line.find('\t') != std::string::npos;
    if (edge.second.empty() || edge.rest == Rest::kOther || line.starts_with('.') ||
        names.find_first_of(",;|[") != std::string_view::npos ||
        (tabs && (edge.rest == Rest::kNothing || names.find(' ') != std::string_view::npos)))
      return false;
    children.insert(edge.first);
    parents.insert(edge.second);
  }
  // "john age 42" is a link of a net, unless the middle words are nodes too.
  const auto is_child = [&](std::string_view name) { return children.contains(name); };
  const auto has_pair_or_braces = [](const std::string& line) {
    return EdgeLine(line).rest != Rest::kNumbers;
  };
  return std::ranges::any_of(parents, is_child) ||
         (!lines.empty() && std::ranges::all_of(lines, has_pair_or_braces));
}

void read_edge_list(Reading& reading) {
  const Source source = reading.take_text();
  const ReadOptions& options = reading.options;
  const std::vector<std::string_view> lines =
      entry_lines(source.text, kEdgeCommentMarks, &reading.report);
  if (lines.empty()) return;
  const auto [parent_first, has_header, guessed] = edge_order(source, lines[0], options);
  reading.layout = {
      .how = fmt::format("the {} name on a line is read as the child and the {} as "
                         "the parent",
                         parent_first ? "second" : "first", parent_first ? "first" : "second"),
      .guessed = guessed};
  if (guessed) {
    reading.layout.doubts = {"No heading says which is the more general; " +
                             direction_help(options, parent_first ? 1 : 0)};
  }
  if (has_header) reading.report.leave_out("headers", lines[0]);
  for (const std::string_view line : std::span(lines).subspan(has_header ? 1 : 0)) {
    const EdgeLine edge(line);
    if (edge.first.empty() || edge.rest == EdgeLine::Rest::kOther) {
      throw error_at(source, span_in(source, line),
                     "expected a child and a parent, and then only numbers or {…}",
                     "put quotes round a name with blanks");
    }
    if (edge.rest != EdgeLine::Rest::kNothing && !line.ends_with("{}"))
      reading.report.leave_out("weights and attributes of links", line);
    const Element first = reading.net.add_node(edge.first);
    if (edge.second.empty()) continue;
    const Element second = reading.net.add_node(edge.second);
    if (first == second) {
      reading.report.leave_out("links from a root to itself", edge.first);
    } else {
      reading.net.add_link(parent_first ? Link{second, first} : Link{first, second});
    }
  }
}

}  // namespace pmpm
