// Guesses the columns of a table that has no header, or one in words that are not known.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "sim/net/formats/table/columns.hpp"
#include "sim/net/formats/table/headings.hpp"
#include "sim/net/formats/table/key_column.hpp"
#include "support/diagnostic.hpp"

namespace pmpm {
namespace {

constexpr std::string_view kNoHeading = "No known heading says so";

// Ids, names and parents' ids.
std::optional<Columns> as_ids_and_names(const Rows& all, std::span<const Record> rows,
                                        std::size_t titles) {
  const Record& first = rows[titles];
  if (first.width < 3) return std::nullopt;
  const auto has_digit = [](const std::string& cell) {
    return cell.find_first_of("0123456789") != std::string::npos;
  };
  const auto numbered = [&](const Record& row) { return has_digit(row[0]); };
  const bool header = std::ranges::none_of(first.cells, has_digit) &&
                      first.cells.size() == first.width &&
                      std::ranges::all_of(rows.subspan(titles + 1), numbered);
  const Rows data{all.source, all.delimiter, titles + (header ? 1 : 0)};
  const std::optional<std::size_t> parent = column_that_refers_to_first(data, first.width);
  if (!parent) return std::nullopt;
  return Columns{.child = 0,
                 .parent = *parent,
                 .label = first.width == 3 ? 1 : Columns::kAbsent,
                 .header = header ? std::optional(first) : std::nullopt,
                 .rows_before_data = data.skipped,
                 .doubt = kNoHeading};
}

std::set<std::string_view> values_in(std::span<const Record> rows, std::size_t column) {
  std::set<std::string_view> values;
  for (const Record& row : rows) values.insert(row[column]);
  return values;
}

// A header's words do not come again.
bool first_row_stands_apart(std::span<const Record> rows) {
  return std::ranges::none_of(rows.subspan(1), [&](const Record& row) {
    return std::ranges::find_first_of(row.cells, rows[0].cells) != row.cells.end();
  });
}

// Such as "entity1, relation, entity2".
bool is_header_of_triples(std::span<const Record> rows) {
  return rows[0].cells.size() == 3 &&
         (is_headed(rows[0], 1, kTypeWords) || is_headed(rows[0], 1, " label r p ")) &&
         first_row_stands_apart(rows);
}

// Such as "Type, Subtype".
bool is_header_with_child_second(std::span<const Record> rows) {
  return rows.size() > 1 && rows[0].width == 2 && is_headed(rows[0], 1, kChildWords) &&
         !is_headed(rows[0], 1, kEndWords) && first_row_stands_apart(rows);
}

// Relations are fewer than the nodes at either end, and are not nodes.
bool has_relations_in_middle(std::span<const Record> rows) {
  const auto middle = values_in(rows, 1);
  return std::ranges::all_of(std::array{0, 2}, [&](std::size_t end) {
    const auto nodes = values_in(rows, end);
    return !nodes.contains("") && middle.size() < nodes.size() &&
           std::ranges::none_of(middle,
                                [&](std::string_view name) { return nodes.contains(name); });
  });
}

// A lone cell at the top is a title if it stands apart, or has no delimiter after it.
std::size_t count_titles(std::span<const Record> rows) {
  std::size_t titles = 0;
  for (std::size_t i = 0; i < rows.size() && rows[i].cells.size() == 1; ++i) {
    if (rows[i].width == 1 || (i + 1 < rows.size() && gap_between(rows[i], rows[i + 1])))
      titles = i + 1;
  }
  return titles;
}

void refuse_to_guess(const Source& source, std::span<const Record> data,
                     const ReadOptions& options) {
  const Record& first = data[0];
  if (first.cells.size() > 3) {
    throw error_at(
        source, first.span,
        "there are more than three columns, and no header that names a child and a parent",
        column_help(options));
  }
  const Indices found = headed(first, " parent superclass hypernym broader ");
  const auto mentions = [&](const Record& row) {
    return std::ranges::count(row.cells, first[found[0]]) != 0;
  };
  if (found.size() == 1 && data.size() > 1 && std::ranges::none_of(data.subspan(1), mentions)) {
    throw error_at(source, first.span, "this may be a header, but it names no child column",
                   column_help(options));
  }
}

}  // namespace

Columns columns_without_header(const Rows& all, std::span<const Record> rows,
                               const ReadOptions& options) {
  for (const std::string& typed :
       {options.child_column, options.parent_column, options.type_column}) {
    if (!is_heading(typed)) continue;
    throw error_at(all.source, rows[0].span,
                   fmt::format("no header has the column '{}' beside a child and a parent", typed),
                   column_help(options));
  }
  const std::size_t titles = count_titles(rows);
  if (titles == rows.size())
    throw error_at(all.source, rows[0].span, "a table needs two columns, a child and a parent");
  const std::span<const Record> data = rows.subspan(titles);
  const std::size_t width = data[0].width;
  const auto has_types = [&](std::size_t column) {
    const auto given = numbered_column(options.type_column);
    return given ? column == *given : has_taxonomic_types(data, column, options);
  };
  const int ends_given =
      (options.child_column.empty() ? 0 : 1) + (options.parent_column.empty() ? 0 : 1);
  const bool plainly_triples = width > 2 && has_types(1) && !has_types(2);

  Columns columns{.child = 0, .parent = 1, .rows_before_data = titles, .doubt = kNoHeading};
  std::optional<Columns> keyed;
  if (!has_types(1) && !has_types(2) && (width == 3 || ends_given < 2))
    keyed = as_ids_and_names(all, rows, titles);
  if (keyed) {
    columns = *keyed;
  } else if (plainly_triples || (width == 3 && !has_types(2) &&
                                 (is_header_of_triples(data) || has_relations_in_middle(data)))) {
    if (width > 3 && ends_given == 0) refuse_to_guess(all.source, data, options);
    columns.type = std::exchange(columns.parent, 2);
    columns.width = 3;
    if (is_header_of_triples(data)) columns.header = rows[columns.rows_before_data++];
    if (plainly_triples || columns.header) columns.doubt = {};
  } else if (is_header_with_child_second(data)) {
    std::swap(columns.child, columns.parent);
    columns.width = 2;
    columns.header = rows[columns.rows_before_data++];
    columns.doubt = "Only one heading is known";
  } else if (ends_given == 0) {
    refuse_to_guess(all.source, data, options);
    // Where the first row has no type, a third cell further down must be plainly one.
    columns.width = has_types(2) ? 3 : std::min<std::size_t>(width, 3);
    if (columns.width == 3) columns.type = 2;
    if (has_types(0) && !options.type_column.empty())
      columns.child = std::exchange(columns.parent, 2);
  }
  overrule(columns, options);
  if (ends_given == 0) return columns;

  columns.width = Columns::kAbsent;
  const std::size_t widest = std::ranges::max(data, {}, &Record::width).width;
  for (std::size_t column = 0; options.type_column.empty() && column < widest; ++column) {
    if (columns.type == Columns::kAbsent && !columns.is_read(column) && has_types(column))
      columns.type = column;
  }
  if (ends_given == 1 && !keyed && width > (columns.type == Columns::kAbsent ? 2 : 3))
    columns.doubt = kNoHeading;
  return columns;
}

}  // namespace pmpm
