#include "sim/net/name_order.hpp"

#include <gtest/gtest.h>

#include <array>
#include <random>
#include <set>

namespace pmpm {
namespace {

// So few letters make names that share long beginnings. Some of the bytes are not ASCII.
std::string random_name(std::mt19937& dice) {
  constexpr std::array kPieces = {"a", "b", "`", "é", "aaaaaaaa"};
  std::string name;
  for (std::size_t left = 1 + dice() % 6; left > 0; --left)
    name += kPieces.at(dice() % kPieces.size());
  return name;
}

TEST(NameOrder, IsByteOrderForAnyNumberOfNames) {
  for (unsigned seed = 0; seed < 200; ++seed) {
    std::mt19937 dice(seed);
    Net net;
    std::set<std::string> expected;
    std::vector<Element> nodes;
    while (nodes.size() < (seed % 20 == 0 ? seed * 10 : seed % 50)) {
      const std::string name = random_name(dice);
      if (expected.insert(name).second) nodes.push_back(net.add_node(name));
    }
    std::vector<std::string> names;
    for (const Element node : in_name_order(net, nodes)) names.emplace_back(net.node_name(node));
    ASSERT_EQ(names, std::vector(expected.begin(), expected.end())) << "seed " << seed;
  }
}

}  // namespace
}  // namespace pmpm
