#include "sim/net/formats/table/table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/net/formats/table/breadcrumbs.hpp"
#include "sim/net/formats/table/columns.hpp"
#include "sim/net/formats/table/headings.hpp"
#include "sim/net/formats/table/levels.hpp"
#include "sim/net/formats/table/references.hpp"
#include "support/diagnostic.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

void read_row(const Source& source, const Columns& columns, const References& references,
              const Record& row, Reading& reading) {
  Net& net = reading.net;
  if (row.cells.size() > columns.width) {
    throw error_at(
        source, row.span,
        fmt::format("this row has {} cells, and the table {} columns", row.cells.size(),
                    columns.width),
        "put quotes round a name that holds the delimiter; a column of link types needs a header");
  }
  if (row[columns.child].empty()) throw error_at(source, row.span, "this row has no child");
  const Element child = net.add_node(row[columns.child]);
  if (net.aliases().label(child).empty() && !is_null_word(row[columns.label]))
    net.aliases().add(child, row[columns.label]);
  const std::string& type_name = row[columns.type];
  const std::optional<LinkType> type =
      is_null_word(type_name) ? kPositive : taxonomic_type(type_name);
  for (const std::string& name : references.parents_in(row[columns.parent], row[columns.child])) {
    const Element parent = net.add_node(name);
    if (parent == child && type == kPositive) {
      reading.report.leave_out("links from a root to itself", name);
    } else {
      net.add_link({child, parent, type ? *type : net.add_type(type_name)});
    }
  }
}

// A header in words that are not known looks like a link that nothing else touches.
bool first_link_stands_alone(const Net& net) {
  const auto touches = [&](const Link& link) {
    return std::min(link.tail, link.head) <= std::max(net.links()[0].tail, net.links()[0].head);
  };
  return net.link_count() > 2 && std::ranges::count_if(net.links(), touches) == 1;
}

void warn(Reading& reading, const std::string& text) {
  reading.report.warnings.push_back(fmt::format("{}: {}", reading.name, printable(text)));
}

void warn_of_columns(const Columns& columns, Reading& reading) {
  const Net& net = reading.net;
  if (columns.guessed) {
    warn(reading, fmt::format("no heading is known, and column {} is read as the parents of column "
                              "1; if that is wrong, {}",
                              columns.parent + 1, column_help()));
  }
  const bool no_is_a =
      net.link_count() > 0 && std::ranges::count(net.links(), kPositive, &Link::type) == 0;
  if (no_is_a && !columns.header) {
    warn(reading, fmt::format("column {} is read as the link type, which leaves no -> links; if "
                              "that is wrong, give {}",
                              columns.type + 1, column_options()));
  } else if (no_is_a && reading.options.type_column.empty() &&
             std::ranges::count(net.links(), kNegative, &Link::type) == 0 &&
             squeezed((*columns.header)[columns.type]) == "type") {
    warn(reading,
         "the column 'type' is read as the link type, which leaves no -> links; if that is wrong, "
         "rename it");
  }
  if (!columns.header && first_link_stands_alone(net)) {
    warn(reading, fmt::format("the first row is read as the link {}; if it is a header, give its "
                              "headings with {}",
                              net.name(Element::link(0)), column_options()));
  }
}

void warn_of_parents(const Columns& columns, const References& references, Reading& reading) {
  if (!references.placeholder().empty())
    warn(reading, fmt::format("'{0}' is read as no parent; if it is a node, give '{0}' a row",
                              references.placeholder()));
  if (!references.doubtful_list().empty()) {
    warn(reading,
         fmt::format(
             "the parent '{}' is read as one name; if it is a list, give each of its parts a row",
             references.doubtful_list()));
  }
  if (!columns.header || references.matched() > 0 || references.unmatched() == 0) return;
  // A plain list of links may well have only two levels.
  const Record& header = *columns.header;
  const bool plain = header.cells.size() == (columns.type == Columns::kAbsent ? 2U : 3U) &&
                     (std::ranges::count(headed(header, kChildWords), columns.child) != 0 ||
                      !reading.options.child_column.empty());
  if (plain) return;
  warn(reading, fmt::format("no parent in the column '{}' is in the column '{}', which is read as "
                            "the child; if that is wrong, {}",
                            header[columns.parent], header[columns.child], column_help()));
}

void read_links(const Rows& data, const Columns& columns, Reading& reading) {
  const Record* header = columns.header ? &*columns.header : nullptr;
  Indices wanted = header != nullptr && reading.options.parent_column.empty()
                       ? loosely_headed_parents(*header)
                       : Indices{};
  wanted.insert(wanted.end(), {columns.child, columns.parent});
  const std::vector<NameTable> values = column_values(data, wanted, header);
  const NameTable& children = values[columns.child];
  const References references(children, values[columns.parent]);
  // A row like the header is a link if other rows speak of its ends.
  const auto occurs = [&](const std::string& name) {
    return children.find(name) || values[columns.parent].find(name);
  };
  data.each(
      [&](const Record& row) {
        if (header != nullptr && row.cells == header->cells && !occurs(row[columns.child]) &&
            !occurs(row[columns.parent])) {
          reading.report.leave_out("repeated headers", row[columns.child]);
        } else {
          read_row(data.source, columns, references, row, reading);
        }
      },
      &reading.report);

  warn_of_columns(columns, reading);
  warn_of_parents(columns, references, reading);
  for (const std::size_t other : wanted) {
    if (other != columns.child && other != columns.parent &&
        References(children, values[other]).matched() > 0)
      warn(reading,
           fmt::format(
               "the column '{}' seems to hold parents too, and is not read; give each parent a row",
               (*header)[other]));
  }
}

}  // namespace

bool looks_like_table(std::string_view start) {
  bool delimited = false;
  for (int looked = 0; looked < 20 && !start.empty(); ++looked) {
    std::string_view line = start.substr(0, start.find('\n'));
    start.remove_prefix(std::min(line.size() + 1, start.size()));
    line = line.substr(0, line.find('#'));
    const bool has_arrow =
        line.find("->") != std::string_view::npos || line.find("→") != std::string_view::npos;
    if (line.starts_with('.') || (has_arrow && !delimited)) return false;
    delimited |= line.find_first_of(",;\t") != std::string_view::npos;
  }
  return delimited;
}

void read_table(Reading& reading) {
  constexpr std::size_t kRowsLookedAt = 200;
  const Source source = reading.take_text();
  const Rows all{source, find_delimiter(source)};
  RecordScanner scanner(source, all.delimiter);
  std::vector<Record> first_rows;
  for (Record row; first_rows.size() < kRowsLookedAt && scanner.next(row);)
    first_rows.push_back(row);
  if (first_rows.empty()) return;

  const ReadOptions& options = reading.options;
  std::optional<Columns> columns = find_header(all, first_rows, options);
  if (!columns && (options.child_column + options.parent_column + options.type_column).empty()) {
    if (looks_like_breadcrumbs(source.text.substr(0, 1 << 16)))
      return read_breadcrumb_lines(source, reading);
    if (read_if_levels(all, first_rows, reading)) return;
  }
  if (!columns) columns = columns_without_header(all, first_rows, options);
  const std::size_t widest = std::ranges::max(first_rows, {}, &Record::width).width;
  if (columns->child == columns->parent || std::max(columns->child, columns->parent) >= widest) {
    throw error_at(source, first_rows[0].span,
                   fmt::format("the child and the parent must be two of the {} columns", widest),
                   column_help());
  }
  for (std::size_t i = 0; i + (columns->header ? 1 : 0) < columns->rows_before_data; ++i)
    reading.report.leave_out("title rows", first_rows[i][0]);
  read_links({source, all.delimiter, columns->rows_before_data}, *columns, reading);
}

}  // namespace pmpm
