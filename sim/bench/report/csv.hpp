// Builds a CSV file.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace pmpm {

class Csv {
 public:
  Csv(std::initializer_list<std::string> columns) : Csv(std::vector(columns)) {}
  explicit Csv(const std::vector<std::string>& columns) { row(columns); }

  // Each cell is a number or a text, or a vector of several.
  template <typename... Cells>
  void row(const Cells&... cells) {
    (add(cells), ...);
    text_.back() = '\n';
  }

  const std::string& text() const { return text_; }

 private:
  template <typename Cell>
  void add(const Cell& cell) {
    if constexpr (std::is_arithmetic_v<Cell>) {
      text_ += std::to_string(cell) + ',';
    } else {
      add_text(cell);
    }
  }
  template <typename Cell>
  void add(const std::vector<Cell>& cells) {
    for (const Cell& cell : cells) add(cell);
  }
  void add_text(std::string_view cell);

  std::string text_;
};

}  // namespace pmpm
