#include "sim/net/formats/table/columns.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/net/formats/table/headings.hpp"
#include "sim/net/formats/table/key_column.hpp"
#include "sim/net/formats/table/references.hpp"
#include "support/arrows.hpp"
#include "support/diagnostic.hpp"
#include "support/option_names.hpp"
#include "support/spelling.hpp"

namespace pmpm {
namespace {

constexpr std::string_view kTypeWords =
    " type linktype link relation relationship relationtype edgetype predicate ";

Indices named(const Record& row, const std::string& typed) {
  if (const auto column = numbered_column(typed)) return {*column};
  const std::string heading = ' ' + squeezed(typed) + ' ';
  return headed(row, heading, false);
}

Indices child_columns(const Record& row, const Indices& parents) {
  if (Indices children = headed(row, kChildWords); !children.empty() || parents.size() != 1)
    return children;
  Indices items = headed(row, kItemWords);
  std::erase(items, parents[0]);
  // "parent id" refers to "id", not to "name".
  Indices alike = items;
  std::erase_if(alike, [&](std::size_t column) {
    return squeezed(row[column]).ends_with("id") != squeezed(row[parents[0]]).ends_with("id");
  });
  return alike.size() == 1 && squeezed(row[alike[0]]).ends_with("id") ? alike : items;
}

// In a table of nodes, "type" is the node's: even a row without a parent has one.
bool types_are_of_nodes(const Rows& data, const Columns& columns) {
  bool typed_root = false;
  bool plain_link_type = false;
  data.each([&](const Record& row) {
    if (row[columns.type].empty()) return;
    const std::string& parent = row[columns.parent];
    typed_root |= parent.empty() || is_null_word(parent);
    plain_link_type |= taxonomic_type(row[columns.type]).has_value();
  });
  return typed_root && !plain_link_type;
}

void add_type_and_label(const Rows& data, const Indices& types, const ReadOptions& options,
                        bool chosen_by_data, Columns& columns) {
  const Record& row = *columns.header;
  const auto unused = [&](const Indices& found) {
    return found.size() == 1 && found[0] != columns.child && found[0] != columns.parent
               ? found[0]
               : Columns::kAbsent;
  };
  columns.type = unused(types);
  if (options.type_column.empty() && is_among(squeezed(row[columns.type]), " type link ") &&
      types_are_of_nodes(data, columns))
    columns.type = Columns::kAbsent;
  columns.label = unused(headed(row, " name label ", false));
  if (columns.label != Columns::kAbsent || !chosen_by_data) return;
  const Indices parents = loosely_headed_parents(row);
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    if (column != columns.child && std::ranges::count(parents, column) == 0 &&
        ends_in(row[column], " name label title ")) {
      columns.label = column;
      return;
    }
  }
}

// `data` are the rows below this one.
std::optional<Columns> as_header(const Rows& data, const Record& row, const ReadOptions& options) {
  const auto by_heading = [](const std::string& typed) {
    return !typed.empty() && !numbered_column(typed);
  };
  const auto choose = [&](const std::string& typed, const Indices& usual) {
    return typed.empty() ? usual : named(row, typed);
  };
  const Indices usual_parents = headed(row, kParentWords);
  Candidates found{.parents = choose(options.parent_column, usual_parents)};
  found.children = choose(options.child_column, child_columns(row, found.parents));
  const bool told = by_heading(options.child_column) || by_heading(options.parent_column) ||
                    by_heading(options.type_column);
  found.surely_header =
      told || (!usual_parents.empty() && !child_columns(row, {usual_parents[0]}).empty());
  if (told && found.children.empty() && options.child_column.empty() && row.cells.size() == 2 &&
      found.parents.size() == 1 && found.parents[0] < 2)
    found.children = {1 - found.parents[0]};
  const Indices types = choose(options.type_column, headed(row, kTypeWords, false));
  if (types.empty() && !options.type_column.empty()) return std::nullopt;

  const bool chosen_by_data = let_data_choose(data, row, options, found);
  if (found.children.empty() || found.parents.empty() || !(found.surely_header || chosen_by_data))
    return std::nullopt;
  if (found.children.size() > 1 || found.parents.size() > 1 || types.size() > 1) {
    throw error_at(
        data.source, row.span,
        fmt::format("several columns could be the {}", found.children.size() > 1  ? "child"
                                                       : found.parents.size() > 1 ? "parent"
                                                                                  : "link type"),
        types.size() > 1 ? "choose one with " + option("type_column") : column_help());
  }
  Columns columns{.child = found.children[0],
                  .parent = found.parents[0],
                  .width = row.width,
                  .header = row,
                  .rows_before_data = data.skipped};
  add_type_and_label(data, types, options, chosen_by_data, columns);
  return columns;
}

// Ids, names and parents' ids, under no header or one in words that are not known.
std::optional<Columns> guess_columns(const Rows& all, std::span<const Record> rows,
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
                 .guessed = true};
}

bool gap_between(const Record& row, const Record& next) {
  return next.span.offset > row.span.offset + row.span.length + 1;
}

}  // namespace

Columns columns_without_header(const Rows& all, std::span<const Record> rows,
                               const ReadOptions& options) {
  const Source& source = all.source;
  for (const std::string& typed :
       {options.child_column, options.parent_column, options.type_column}) {
    if (typed.empty() || numbered_column(typed)) continue;
    throw error_at(source, rows[0].span,
                   fmt::format("no header has the column '{}' beside a child and a parent", typed),
                   column_help());
  }
  // A lone cell at the top is a title if it stands apart, or has no delimiter after it.
  auto first = rows.begin();
  for (auto row = first; row != rows.end() && row->cells.size() == 1; ++row) {
    if (row->width == 1 || (row + 1 != rows.end() && gap_between(row[0], row[1]))) first = row + 1;
  }
  if (first == rows.end())
    throw error_at(source, rows[0].span, "a table needs two columns, a child and a parent");
  const auto any_row = [&](auto test) { return std::any_of(first, rows.end(), test); };
  const auto has_types = [&](std::size_t column) {
    return any_row(
        [&](const Record& row) { return !row[column].empty() && taxonomic_type(row[column]); });
  };
  Columns columns{
      .child = 0, .parent = 1, .type = 2, .width = std::min<std::size_t>(first->width, 3)};
  columns.rows_before_data = first - rows.begin();
  if (first->width > 2 && has_types(1) && !has_types(2)) std::swap(columns.parent, columns.type);
  // Where the first row has no type, a third cell further down must be plainly one.
  if (has_types(2)) columns.width = 3;

  if (!options.child_column.empty() || !options.parent_column.empty()) {
    const auto parent = numbered_column(options.parent_column);
    columns.child = numbered_column(options.child_column).value_or(parent == 0 ? 1 : 0);
    columns.parent = parent.value_or(columns.child == 1 ? 0 : 1);
    columns.type = columns.width = Columns::kAbsent;
  } else if (std::optional<Columns> guess;
             options.type_column.empty() && !has_types(1) && !has_types(2) &&
             (guess = guess_columns(all, rows, columns.rows_before_data))) {
    return *guess;
  } else if (first->cells.size() > 3) {
    throw error_at(
        source, first->span,
        "there are more than three columns, and no header that names a child and a parent",
        column_help());
  } else if (const Indices found = headed(*first, " parent superclass hypernym broader ");
             found.size() == 1 && first + 1 != rows.end()) {
    const auto mentions = [&](const Record& row) {
      return std::ranges::count(row.cells, (*first)[found[0]]) != 0;
    };
    if (std::none_of(first + 1, rows.end(), mentions)) {
      throw error_at(source, first->span, "this may be a header, but it names no child column",
                     column_help());
    }
  }
  columns.type = numbered_column(options.type_column).value_or(columns.type);
  return columns;
}

std::optional<std::size_t> numbered_column(const std::string& typed) {
  const std::size_t number = whole_number(typed).value_or(0);
  if (number == 0) return std::nullopt;
  return number - 1;
}

std::optional<Columns> find_header(const Rows& all, std::span<const Record> rows,
                                   const ReadOptions& options) {
  // Above a header there can be only a title: rows that do not fill two cells, or any above a gap.
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (auto columns = as_header({all.source, all.delimiter, i + 1}, rows[i], options))
      return columns;
    const bool full = !rows[i][0].empty() && !rows[i][1].empty();
    const bool last_of_title =
        i + 1 < rows.size() &&
        (gap_between(rows[i], rows[i + 1]) ||
         headed(rows[i + 1], " child ").size() + headed(rows[i + 1], " parent ").size() == 2);
    if (full && (i > 3 || !last_of_title)) break;
  }
  return std::nullopt;
}

std::optional<LinkType> taxonomic_type(const std::string& cell) {
  const std::string_view arrow = canonical_link_type(cell);
  const std::string word = squeezed(cell);
  if (cell.empty() || arrow == kPositiveArrow ||
      is_among(word, " isa subclassof rdfssubclassof instanceof "))
    return kPositive;
  if (arrow == kNegativeArrow || is_among(word, " isnota isnot disjointwith disjointfrom "))
    return kNegative;
  return std::nullopt;
}

}  // namespace pmpm
