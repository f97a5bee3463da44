// Builds a CSV file.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <type_traits>

namespace pmpm {

class Csv {
 public:
  explicit Csv(std::initializer_list<std::string_view> columns) {
    for (const std::string_view column : columns) add_text(column);
    text_.back() = '\n';
  }

  // Each cell is a number or a text.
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
  void add_text(std::string_view cell);

  std::string text_;
};

}  // namespace pmpm
