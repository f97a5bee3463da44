// Finds a table's header, and the columns that it names.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "sim/net/formats/table/columns.hpp"
#include "sim/net/formats/table/headings.hpp"
#include "sim/net/formats/table/key_column.hpp"
#include "sim/net/formats/table/references.hpp"
#include "support/diagnostic.hpp"
#include "support/option_names.hpp"

namespace pmpm {
namespace {

Indices named(const Record& row, const std::string& typed) {
  if (const auto column = numbered_column(typed)) return {*column};
  const std::string heading = ' ' + squeezed(typed) + ' ';
  return headed(row, heading, false);
}

Indices child_columns(const Record& row, const Indices& parents, bool lists_children) {
  Indices children = lists_children ? Indices{} : headed(row, kChildWords);
  if (!children.empty() || parents.size() != 1) return children;
  Indices items = headed(row, kItemWords);
  std::erase(items, parents[0]);
  // "parent id" refers to "id", not to "name".
  Indices alike = items;
  std::erase_if(alike, [&](std::size_t column) {
    return squeezed(row[column]).ends_with("id") != squeezed(row[parents[0]]).ends_with("id");
  });
  return alike.size() == 1 && squeezed(row[alike[0]]).ends_with("id") ? alike : items;
}

// In a table of nodes, "type" is the node's: even a row without a parent has one. Gephi's says
// whether a link is directed.
bool are_link_types(const Rows& data, const Columns& columns, const ReadOptions& options) {
  bool typed_root = false;
  bool taxonomic = false;
  bool only_gephi = true;
  data.each([&](const Record& row) {
    if (row[columns.type].empty()) return;
    const std::string& other = row[columns.other()];
    typed_root |= other.empty() || is_null_word(other);
    taxonomic = taxonomic || has_taxonomic_types({&row, 1}, columns.type, options);
    only_gephi = only_gephi && is_among(squeezed(row[columns.type]), " directed undirected ");
  });
  return taxonomic || !(typed_root || only_gephi);
}

// As "itemLabel" does for "item", and "parent_name" for "parent_id".
bool heads_labels_of(const std::string& heading, const std::string& node_heading) {
  const std::string stem = fmt::to_string(fmt::join(stem_of(node_heading), ""));
  const std::string word = squeezed(heading);
  return !stem.empty() && word.starts_with(stem) &&
         is_among(word.substr(stem.size()), " name label title ");
}

// A row that is about one node may call its name anything. In a row that is a link, the heading
// must say which end it names, as "subject_label" does.
void add_labels(Columns& columns) {
  const Record& row = *columns.header;
  const Indices parents = loosely_headed_parents(row);
  const bool of_links = is_headed(row, columns.own(), kChildWords);
  Indices own;
  Indices bare;
  Indices others;
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    if (columns.holds_links(column)) continue;
    const auto names = [&](std::size_t end) { return heads_labels_of(row[column], row[end]); };
    if (names(columns.other())) {
      columns.other_label = column;
    } else if (names(columns.own())) {
      own.push_back(column);
    } else if (is_among(squeezed(row[column]), " name label ")) {
      if (!is_headed(row, columns.own(), kEndWords) || squeezed(row[column]) == "name")
        bare.push_back(column);
    } else if (!of_links && ends_in(row[column], " name label title ") &&
               std::ranges::count(parents, column) == 0) {
      others.push_back(column);
    }
  }
  for (const Indices* found : {&others, &own, &bare}) {
    if (!found->empty()) columns.label = found->front();
  }
}

// The ends of a link do not say which is the more general, unless its type does.
void weigh_direction(Columns& columns) {
  const Record& row = *columns.header;
  if (is_headed(row, columns.parent, " head ") && is_headed(row, columns.child, " tail ")) {
    // In a knowledge graph the head comes first, and in the papers the tail.
    if (columns.parent < columns.type && columns.type < columns.child) {
      std::swap(columns.child, columns.parent);
      columns.doubt = "A row with its relation in the middle is read from left to right";
    } else if (columns.parent < columns.child || columns.type == Columns::kAbsent) {
      columns.doubt = "Some files call the child the head";
    }
  } else if (is_headed(row, columns.parent, kEndWords) && columns.type == Columns::kAbsent) {
    columns.doubt = "Those headings do not say which is the more general";
  }
}

// Takes `options.parent_column` and `Candidates::parents` for the column that refers to other rows,
// which in a table that lists children is that of the children.
std::optional<Candidates> find_ends(const Rows& data, const Record& row, const ReadOptions& options,
                                    bool lists_children) {
  const Indices usual_parents = headed(row, lists_children ? kChildrenWords : kParentWords);
  const auto choose = [&](const std::string& typed, const Indices& usual) {
    return typed.empty() ? usual : named(row, typed);
  };
  Candidates found{.parents = choose(options.parent_column, usual_parents)};
  found.children = choose(options.child_column, child_columns(row, found.parents, lists_children));
  // One option is enough to turn the table round.
  const Indices usual_children = child_columns(row, usual_parents, lists_children);
  if (options.child_column.empty() && !options.parent_column.empty() &&
      found.parents == usual_children && !usual_parents.empty())
    found.children = usual_parents;
  if (options.parent_column.empty() && found.children == usual_parents)
    found.parents = usual_children;

  const bool told = is_heading(options.child_column) || is_heading(options.parent_column) ||
                    is_heading(options.type_column);
  found.surely_header = told || (!usual_parents.empty() &&
                                 !child_columns(row, {usual_parents[0]}, lists_children).empty());
  // Where one end is given, the other is the only column that is left.
  Indices rest;
  for (std::size_t column = 0; told && column < row.cells.size(); ++column) {
    if (found.children != Indices{column} && found.parents != Indices{column} &&
        !is_headed(row, column, kTypeWords))
      rest.push_back(column);
  }
  if (rest.size() == 1 && found.children.empty() && options.child_column.empty()) {
    found.children = rest;
  } else if (rest.size() == 1 && found.parents.empty() && options.parent_column.empty()) {
    found.parents = rest;
  }

  const bool chosen_by_data = let_data_choose(data, row, options, found);
  if (found.children.empty() || found.parents.empty() || !(found.surely_header || chosen_by_data))
    return std::nullopt;
  return found;
}

// `data` are the rows below this one.
std::optional<Columns> as_header(const Rows& data, const Record& row, const ReadOptions& options) {
  Indices types = options.type_column.empty() ? headed(row, kTypeWords, false) : Indices{};
  if (!options.type_column.empty() && options.type_column != kNoColumn) {
    types = named(row, options.type_column);
    if (types.empty()) return std::nullopt;
  }
  const Indices lists = headed(row, kChildrenWords);
  const bool lists_children =
      !lists.empty() &&
      (options.child_column.empty()
           ? headed(row, kParentWords).empty() && loosely_headed_parents(row).empty() &&
                 (options.parent_column.empty() || named(row, options.parent_column) != lists)
           : named(row, options.child_column) == lists);
  ReadOptions by_role = options;
  if (lists_children) std::swap(by_role.child_column, by_role.parent_column);
  std::optional<Candidates> found = find_ends(data, row, by_role, lists_children);
  if (!found) return std::nullopt;
  if (lists_children) std::swap(found->children, found->parents);

  if (found->children.size() > 1 || found->parents.size() > 1) {
    throw error_at(data.source, row.span,
                   fmt::format("several columns could be the {}",
                               found->children.size() > 1 ? "child" : "parent"),
                   column_help(options));
  }
  std::erase(types, found->children[0]);
  std::erase(types, found->parents[0]);
  if (types.size() > 1) {
    throw error_at(data.source, row.span, "several columns could be the link type",
                   options.is_extra || !options.type_column.empty()
                       ? "give them different headings"
                       : "choose one with " + option("type_column"));
  }
  Columns columns{.child = found->children[0],
                  .parent = found->parents[0],
                  .type = types.empty() ? Columns::kAbsent : types[0],
                  .width = row.width,
                  .header = row,
                  .rows_before_data = data.skipped,
                  .lists_children = lists_children};
  if (options.type_column.empty() && is_among(squeezed(row[columns.type]), " type link ") &&
      !are_link_types(data, columns, options))
    columns.type = Columns::kAbsent;
  return columns;
}

// In a table of links, a column under any heading is that of the types if it has is-a in it.
void find_types_by_value(std::span<const Record> data, const ReadOptions& options,
                         Columns& columns) {
  const Record& header = *columns.header;
  if (columns.type != Columns::kAbsent || !options.type_column.empty() ||
      (is_headed(header, columns.own(), kItemWords) && options.is_a.empty()))
    return;
  Indices found;
  for (std::size_t column = 0; column < header.cells.size(); ++column) {
    const bool names_nodes = heads_labels_of(header[column], header[columns.child]) ||
                             heads_labels_of(header[column], header[columns.parent]);
    if (!columns.holds_links(column) && !names_nodes && squeezed(header[column]) != "name" &&
        has_taxonomic_types(data, column, options))
      found.push_back(column);
  }
  if (found.size() == 1) columns.type = found[0];
}

}  // namespace

std::optional<Columns> find_header(const Rows& all, std::span<const Record> rows,
                                   const ReadOptions& options) {
  // Above a header there can be only a title: rows that do not fill two cells, or any above a gap.
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (auto columns = as_header({all.source, all.delimiter, i + 1}, rows[i], options)) {
      find_types_by_value(rows.subspan(i + 1), options, *columns);
      if (options.child_column.empty() && options.parent_column.empty()) weigh_direction(*columns);
      add_labels(*columns);
      return columns;
    }
    const bool full = !rows[i][0].empty() && !rows[i][1].empty();
    const bool last_of_title =
        i + 1 < rows.size() &&
        (gap_between(rows[i], rows[i + 1]) ||
         headed(rows[i + 1], " child ").size() + headed(rows[i + 1], " parent ").size() == 2);
    if (full && (i > 3 || !last_of_title)) break;
  }
  return std::nullopt;
}

}  // namespace pmpm
