// `./dev bench`: prints the tables of docs/design/performance.md, and those of the banked machine.
#include <fmt/format.h>

#include <array>
#include <stdexcept>
#include <vector>

#include "tests/benchmarks/growth_table.hpp"
#include "tests/benchmarks/measure.hpp"

namespace {

struct Table {
  std::string_view name;
  void (*print)();
};

// Scale and growth are first because a child's peak memory is never reported as less than its
// parent's.
constexpr std::array kTables = {
    Table{"scale", pmpm::scale_table},     Table{"growth", pmpm::growth_table},
    Table{"wordnet", pmpm::wordnet_table}, Table{"process", pmpm::process_table},
    Table{"engines", pmpm::engines_table}, Table{"banked", pmpm::banked_table},
    Table{"cpu", pmpm::cpu_table}};

void print_tables(const std::vector<std::string_view>& names) {
  for (const std::string_view name : names) {
    if (std::ranges::count(kTables, name, &Table::name) != 0) continue;
    throw std::runtime_error(
        fmt::format("there is no table '{}'; there are scale, growth, wordnet, process, engines, "
                    "banked, cpu, python",
                    name));
  }
  for (const Table& table : kTables) {
    if (!names.empty() && std::ranges::count(names, table.name) == 0) continue;
    table.print();
    fmt::print("\n");
  }
}

}  // namespace

int main(int argc, char** argv) {
  try {
    print_tables({argv + 1, argv + argc});
    return 0;
  } catch (const std::exception& error) {
    fmt::print(stderr, "bench: {}\n", error.what());
    return 1;
  }
}
