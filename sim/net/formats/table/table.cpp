#include "sim/net/formats/table/table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/net/formats/table/breadcrumbs.hpp"
#include "sim/net/formats/table/columns.hpp"
#include "sim/net/formats/table/levels.hpp"
#include "sim/net/formats/table/link_rows.hpp"
#include "support/diagnostic.hpp"

namespace pmpm {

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
  if (!columns && !is_heading(options.child_column) && !is_heading(options.parent_column)) {
    columns = as_chained_levels(all, first_rows);
    if (columns) overrule(*columns, options);
  }
  if (!columns && !options.gives_columns()) {
    if (looks_like_breadcrumbs(source.text.substr(0, 1 << 16)))
      return read_breadcrumb_lines(source, reading);
    if (read_if_levels(all, first_rows, reading)) return;
  }
  if (!columns) columns = columns_without_header(all, first_rows, options);
  const std::size_t widest = std::ranges::max(first_rows, {}, &Record::width).width;
  columns->widest = widest;
  if (columns->child == columns->parent || std::max(columns->child, columns->parent) >= widest) {
    throw error_at(source, first_rows[0].span,
                   fmt::format("the child and the parent must be two of the {} columns", widest),
                   column_help(options));
  }
  if (const auto type = numbered_column(options.type_column);
      type && (*type >= widest || *type == columns->child || *type == columns->parent)) {
    throw error_at(source, first_rows[0].span,
                   fmt::format("the link types need a column of their own, among the {}", widest));
  }
  for (std::size_t i = 0; i + (columns->header ? 1 : 0) < columns->rows_before_data; ++i)
    reading.report.leave_out("title rows", first_rows[i][0]);
  read_links({source, all.delimiter, columns->rows_before_data}, *columns, reading);
}

}  // namespace pmpm
