// Splits delimited text into records and cells, with the quoting of RFC 4180.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "sim/net/formats/reading.hpp"
#include "support/source.hpp"

namespace pmpm {

using Indices = std::vector<std::size_t>;

// Guesses go by the first rows.
inline constexpr std::size_t kRowsSampled = 200;

struct Record {
  std::vector<std::string> cells;  // trimmed, and without the empty ones at the end
  std::size_t width = 0;           // with those
  Span span;

  const std::string& operator[](std::size_t column) const {
    static const std::string empty;
    return column < cells.size() ? cells[column] : empty;
  }
};

// A table's data. They are scanned anew for each pass, so that a large table is never held as
// cells.
struct Rows {
  const Source& source;
  char delimiter = ',';
  std::size_t skipped = 0;  // the title and the header

  Rows after(std::size_t rows) const { return {source, delimiter, rows}; }

  // Blank rows, comments and rules are passed over, and counted in the report.
  void each(const std::function<void(const Record&)>& visit, ReadReport* report = nullptr,
            std::size_t most = SIZE_MAX) const;
};

// "3.0" is one too, since a column of a data frame may have become floating point.
std::optional<std::uint64_t> whole_number_in_cell(std::string_view cell);

// From 0 to 10^15. Where semicolons separate the cells, a comma may be the decimal mark.
std::optional<double> number_in_cell(std::string cell, char delimiter);

// The comma, semicolon, tab or bar that splits the first rows most evenly.
char find_delimiter(const Source& source);

}  // namespace pmpm
