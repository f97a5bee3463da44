#include "sim/machine/host/ram_costs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "sim/machine/engine/banked/design.hpp"
#include "sim/net/formats/table/records.hpp"
#include "support/diagnostic.hpp"
#include "support/spelling.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

enum CostColumn { kWords, kWidth, kArea, kRead, kWrite };
constexpr std::array<std::string_view, 5> kCostHeadings = {"words", "width", "area_mm2", "read_pj",
                                                           "write_pj"};
using CostColumns = std::array<std::size_t, kCostHeadings.size()>;

// "Read (pJ)" is read_pj.
std::string cost_heading(std::string_view cell) {
  std::string letters = lower_case(cell);
  std::erase_if(letters, [](char letter) { return letter < 'a' || letter > 'z'; });
  return letters;
}

// None if the row is no header, such as a title above that.
std::optional<CostColumns> cost_columns(const Source& source, const Record& row) {
  if (std::ranges::count(row.cells, "words", cost_heading) == 0) return std::nullopt;
  CostColumns columns{};
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const std::string wanted = cost_heading(kCostHeadings[i]);
    if (std::ranges::count(row.cells, wanted, cost_heading) != 1) {
      throw error_at(source, row.span,
                     fmt::format("expected a header with one column '{}'", kCostHeadings[i]),
                     fmt::format("a table of costs has {}", fmt::join(kCostHeadings, ", ")));
    }
    columns[i] = static_cast<std::size_t>(std::ranges::find(row.cells, wanted, cost_heading) -
                                          row.cells.begin());
  }
  return columns;
}

double cost_cell(const Rows& rows, const Record& row, const CostColumns& columns,
                 CostColumn column) {
  const std::string& cell = row[columns[column]];
  const bool is_size = column == kWords || column == kWidth;
  const double value = number_in_cell(cell, rows.delimiter).value_or(0);
  // "1.024" would be a thousand in some countries, and so would "64.000".
  if (value > 0 && (!is_size || whole_number_in_cell(cell))) return value;
  throw error_at(rows.source, row.span,
                 fmt::format("{} takes {} above 0, not '{}'", kCostHeadings[column],
                             is_size ? "a whole number" : "a number such as 0.25,", cell));
}

RamCost scaled(const RamCost& cost, double area, double energy) {
  return {cost.area_mm2 * area, cost.read_pj * energy, cost.write_pj * energy};
}

// `cost_of` gives that of an entry. `energy_grows` with the size beyond the table's ends.
template <typename Table, typename CostOf>
RamCost interpolate(const Table& table, std::uint64_t size, bool energy_grows,
                    const CostOf& cost_of) {
  const auto times = [](std::uint64_t one, std::uint64_t other) {
    return static_cast<double>(one) / static_cast<double>(other);
  };
  const auto above = table.upper_bound(size);
  const auto nearest = above == table.begin() ? above : std::prev(above);
  const RamCost low = cost_of(nearest->second);
  const double growth = times(size, nearest->first);
  if (above == table.begin() || above == table.end()) {
    return scaled(low, growth, energy_grows ? growth : 1);
  }
  const RamCost high = cost_of(above->second);
  const double share = std::log(growth) / std::log(times(above->first, nearest->first));
  const auto between = [&](double RamCost::*part) {
    return low.*part * std::pow(high.*part / low.*part, share);
  };
  return {between(&RamCost::area_mm2), between(&RamCost::read_pj), between(&RamCost::write_pj)};
}

}  // namespace

RamCosts::RamCosts(const std::string& path, const std::string& encoding) {
  const Source source =
      path.empty()
          ? Source{"ram_costs.csv", std::string(embedded_text(hardware_files(), "ram_costs.csv"))}
          : read_source(path, encoding);
  const Rows rows{source, find_delimiter(source)};
  std::optional<CostColumns> columns;
  std::size_t cells = 0;
  rows.each([&](const Record& row) {
    if (!columns) {
      columns = cost_columns(source, row);
      cells = row.cells.size();
      return;
    }
    if (row.cells.size() > cells) {
      throw error_at(source, row.span, "this row has more cells than the header",
                     "write numbers without commas, as in 4096 and 0.25");
    }
    const auto cell = [&](CostColumn column) { return cost_cell(rows, row, *columns, column); };
    const auto words = static_cast<std::uint64_t>(cell(kWords));
    const auto width = static_cast<std::uint64_t>(cell(kWidth));
    if (!by_words_[words].emplace(width, RamCost{cell(kArea), cell(kRead), cell(kWrite)}).second) {
      throw error_at(source, row.span,
                     fmt::format("{} words of {} bits have a row already", words, width));
    }
  });
  if (!by_words_.empty()) return;
  throw bad_input(printable(fmt::format("{} lists no RAM; write the header {}, and a row for each",
                                        source.name, fmt::join(kCostHeadings, ","))));
}

RamCost RamCosts::of(std::uint64_t words, std::uint64_t width) const {
  return interpolate(by_words_, words, false, [&](const ByWidth& by_width) {
    return interpolate(by_width, width, true, [](const RamCost& cost) { return cost; });
  });
}

void RamCosts::apply(api::Statistics& statistics) const {
  for (api::Ram& ram : statistics.rams) {
    const RamCost each = of(ram.words, ram.width);
    ram.area_mm2 = each.area_mm2 * static_cast<double>(ram.copies);
    ram.energy_pj = each.read_pj * static_cast<double>(ram.reads) +
                    each.write_pj * static_cast<double>(ram.writes);
    statistics.ram_bits += ram.bits();
    statistics.area_mm2 += ram.area_mm2;
    statistics.energy_pj += ram.energy_pj;
  }
}

}  // namespace pmpm
