#include "tests/oracles/random_nets.hpp"

#include <algorithm>
#include <numeric>
#include <random>
#include <vector>

namespace oracle {
namespace {

// The standard fixes the engine's output, but not that of its distributions or of std::shuffle.
class Dice {
 public:
  explicit Dice(std::uint32_t seed) : engine_(seed) {}

  int between(int least, int most) {
    return least + static_cast<int>(engine_() % (most - least + 1));
  }
  bool percent(int chance) { return between(0, 99) < chance; }
  // The better of two throws, as the smallest nets have little to show.
  int net_size(int max_nodes) { return std::max({between(2, max_nodes), between(2, max_nodes)}); }

 private:
  std::mt19937 engine_;
};

}  // namespace

SmallNet random_net(std::uint32_t seed, int max_nodes) {
  Dice dice(seed);
  SmallNet net{.node_count = dice.net_size(max_nodes)};
  for (int node = 0; node < net.node_count; ++node) {
    if (dice.percent(20)) net.individuals.insert(node);
  }
  for (int tries = dice.between(net.node_count / 2, 2 * net.node_count); tries > 0; --tries) {
    const int tail = dice.between(0, net.node_count - 1);
    const int head = dice.between(0, net.node_count - 1);
    if (!net.is_kind(head) || (tail == head && dice.percent(75))) continue;
    (dice.percent(75) ? net.positive : net.negative).insert({tail, head});
  }
  return net;
}

SmallNet random_acyclic_net(std::uint32_t seed, int max_nodes) {
  Dice dice(seed);
  SmallNet net{.node_count = dice.net_size(max_nodes)};
  std::vector<int> upwards(net.node_count);
  std::iota(upwards.begin(), upwards.end(), 0);
  for (int at = 1; at < net.node_count; ++at) std::swap(upwards[at], upwards[dice.between(0, at)]);
  if (dice.percent(50)) net.individuals.insert(upwards[0]);

  const int density = dice.between(25, 60);
  for (int low = 0; low < net.node_count; ++low) {
    for (int high = low + 1; high < net.node_count; ++high) {
      // Neighbours are mostly joined, and positively, which makes the long paths that preempt.
      const bool neighbours = high == low + 1;
      if (!dice.percent(neighbours ? 75 : density)) continue;
      const std::pair link(upwards[low], upwards[high]);
      const bool positive = dice.percent(neighbours ? 85 : 55);
      const bool both = dice.percent(8);
      if (positive || both) net.positive.insert(link);
      if (!positive || both) net.negative.insert(link);
    }
  }
  return net;
}

}  // namespace oracle
