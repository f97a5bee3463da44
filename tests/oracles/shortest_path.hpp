// Reasoning by shortest path, as docs/reference/skeptical.md defines it.
#pragma once

#include <string>
#include <vector>

#include "tests/oracles/small_net.hpp"

namespace oracle {

struct Arrivals {
  std::vector<std::string> answers;  // by node: "yes", "no", "neither" or "both"
  int depth = 0;                     // the links to the last arrival
};

Arrivals shortest_paths(const SmallNet& net, const Pairs& neutral, int x);

}  // namespace oracle
