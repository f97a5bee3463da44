// Seeded taxonomies with one root, n0, whose nodes come in a shuffled order.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

#include "sim/net/net.hpp"

namespace pmpm {

// How a node chooses its parents among the older ones.
enum class Parents { kEvenly, kByLinks, kByRank, kRecent, kRoot };

inline Net random_net(std::uint32_t nodes, unsigned parents_of_each, Parents parents) {
  std::mt19937 dice(nodes);
  std::vector<std::uint32_t> order(nodes);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::shuffle(order, dice);
  Net net;
  std::vector<Element> by_age(nodes);
  for (const std::uint32_t age : order) by_age[age] = net.add_node(fmt::format("n{}", age));

  std::vector<std::uint32_t> ends = {0};
  const auto parent_of = [&](std::uint32_t node) -> std::uint64_t {
    if (parents == Parents::kEvenly) return dice() % node;
    if (parents == Parents::kByLinks) return ends[dice() % ends.size()];
    if (parents == Parents::kRecent) return node - 1 - dice() % std::min(node, 256U);
    if (parents == Parents::kRoot) return 0;
    return static_cast<std::uint64_t>(std::pow(node, std::uniform_real_distribution()(dice))) - 1;
  };
  for (std::uint32_t node = 1; node < nodes; ++node) {
    std::vector<std::uint32_t> chosen(parents_of_each);
    for (std::uint32_t& parent : chosen) parent = static_cast<std::uint32_t>(parent_of(node));
    for (const std::uint32_t parent : chosen) {
      net.add_link({by_age[node], by_age[parent]});
      if (parents == Parents::kByLinks) ends.insert(ends.end(), {node, parent});
    }
  }
  return net;
}

}  // namespace pmpm
