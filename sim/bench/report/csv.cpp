#include "sim/bench/report/csv.hpp"

namespace pmpm {

void Csv::add_text(std::string_view cell) {
  const bool quoted = cell.find_first_of(",\"\r\n") != std::string_view::npos;
  if (quoted) text_ += '"';
  // A spreadsheet would run such a name as a formula.
  if (cell.find_first_of("=+-@\t\r") == 0) text_ += '\'';
  for (const char letter : cell) text_.append(letter == '"' ? 2 : 1, letter);
  text_ += quoted ? "\"," : ",";
}

}  // namespace pmpm
