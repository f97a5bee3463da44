// The column options, and the advice that names them.
#include "sim/net/formats/table/columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/option_names.hpp"
#include "support/spelling.hpp"

namespace pmpm {

void overrule(Columns& columns, const ReadOptions& options) {
  const auto child = numbered_column(options.child_column);
  const auto parent = numbered_column(options.parent_column);
  if (child == columns.parent || parent == columns.child) std::swap(columns.child, columns.parent);
  columns.child = child.value_or(columns.child);
  columns.parent = parent.value_or(columns.parent);
  if (columns.type == columns.child || columns.type == columns.parent ||
      options.type_column == kNoColumn)
    columns.type = Columns::kAbsent;
  columns.type = numbered_column(options.type_column).value_or(columns.type);
  if (columns.holds_links(columns.label) || columns.child != 0) columns.label = Columns::kAbsent;
  if (child || parent) columns.doubt = {};
}

std::optional<std::size_t> numbered_column(const std::string& typed) {
  const std::size_t number = whole_number(typed).value_or(0);
  if (number == 0) return std::nullopt;
  return number - 1;
}

bool is_heading(const std::string& typed) {
  return !typed.empty() && typed != kNoColumn && !numbered_column(typed);
}

bool has_taxonomic_types(std::span<const Record> rows, std::size_t column,
                         const ReadOptions& options) {
  return std::ranges::any_of(rows, [&](const Record& row) {
    return meaning_of_name(row[column]) != Taxonomic::kNo ||
           ChosenTypes{options.is_a}.has(row[column]);
  });
}

std::string column_help(const ReadOptions& options) {
  if (options.is_extra) return "head the columns 'child' and 'parent'";
  const bool child = options.child_column.empty();
  const bool parent = options.parent_column.empty();
  if (!child && !parent) return "a column goes by its heading, or by its number from 1";
  const std::string missing = child && parent
                                  ? option("child_column") + " and " + option("parent_column")
                                  : option(child ? "child_column" : "parent_column");
  return "say which is which with " + missing + ", by heading or by number from 1";
}

std::string direction_help(const ReadOptions& options, std::size_t child) {
  if (options.is_extra) return "to settle it, " + column_help(options);
  const std::string number = std::to_string(child + 1);
  return fmt::format("give {} to turn it round, or {} to confirm it",
                     option("parent_column", number), option("child_column", number));
}

}  // namespace pmpm
