// What each bank did over time, in a bounded number of columns however long the run is.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "hw/banks.hpp"

namespace pmpm {

struct BankActivity {
  static constexpr std::size_t kMostColumns = 1024;
  using Cycles = std::array<std::uint32_t, 4>;  // by Activity
  using Column = std::vector<Cycles>;           // by bank

  void add(const BankClock& clock);

  std::vector<Column> columns;
  std::uint64_t cycles_in_column = 1;
  std::uint64_t cycles = 0;
};

}  // namespace pmpm
