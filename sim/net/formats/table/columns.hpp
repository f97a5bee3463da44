// Which of a table's columns hold what, and where its data begin.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>

#include "sim/net/formats/reading.hpp"
#include "sim/net/formats/table/records.hpp"
#include "support/option_names.hpp"

namespace pmpm {

inline std::string column_options() {
  return option("child_column") + " and " + option("parent_column");
}
inline std::string column_help() {
  return "say which is which with " + column_options() + ", by heading or by number from 1";
}

struct Columns {
  static constexpr std::size_t kAbsent = SIZE_MAX;

  std::size_t child = kAbsent;
  std::size_t parent = kAbsent;
  std::size_t type = kAbsent;
  std::size_t label = kAbsent;
  std::size_t width = kAbsent;  // no row may have more cells
  std::optional<Record> header;
  std::size_t rows_before_data = 0;
  bool guessed = false;  // from the data alone
};

// Both are given the whole table and its first rows, of which there is at least one.
std::optional<Columns> find_header(const Rows& all, std::span<const Record> rows,
                                   const ReadOptions& options);
Columns columns_without_header(const Rows& all, std::span<const Record> rows,
                               const ReadOptions& options);

// The column that an option gives by number, counted from 0.
std::optional<std::size_t> numbered_column(const std::string& typed);

// The link type that a cell stands for, if it is a way of saying -> or -/->.
std::optional<LinkType> taxonomic_type(const std::string& cell);

}  // namespace pmpm
