#include "sim/observe/trace/bank_activity.hpp"

#include <algorithm>
#include <functional>

namespace pmpm {
namespace {

void join_in_pairs(std::vector<BankActivity::Column>& columns) {
  for (std::size_t pair = 0; pair < columns.size() / 2; ++pair) {
    BankActivity::Column joined = std::move(columns[2 * pair]);
    for (std::size_t bank = 0; bank < joined.size(); ++bank) {
      std::ranges::transform(joined[bank], columns[2 * pair + 1][bank], joined[bank].begin(),
                             std::plus());
    }
    columns[pair] = std::move(joined);
  }
  columns.resize(columns.size() / 2);
}

}  // namespace

void BankActivity::add(const BankClock& clock) {
  if (cycles == kMostColumns * cycles_in_column) {
    join_in_pairs(columns);
    cycles_in_column *= 2;
  }
  if (cycles++ % cycles_in_column == 0) columns.emplace_back(clock.banks.size());
  for (std::size_t bank = 0; bank < clock.banks.size(); ++bank) {
    ++columns.back()[bank][static_cast<std::size_t>(clock.banks[bank].activity(clock.stage))];
  }
}

}  // namespace pmpm
