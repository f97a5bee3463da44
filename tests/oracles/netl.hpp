// Section V of "Cancellation in a Parallel Semantic Network", step by step on sets.
#pragma once

#include <cstdint>

#include "tests/oracles/small_net.hpp"

namespace oracle {

struct CancelNet {
  using Pair = std::pair<int, int>;

  int node_count = 0;
  Pairs is_a;
  Pairs cancel;
  std::set<std::pair<int, Pair>> uncancel;   // a node, and a CANCEL link
  std::set<std::pair<int, Pair>> unexclude;  // the same

  // Downscans and merge points below are the upscans and merge points above of this.
  CancelNet upside_down() const;
  std::string text() const;
};

struct Activation {
  Nodes active;
  bool raced = false;
};

Activation cancelling_upscan(const CancelNet& net, int start, const Nodes& barred = {});
Nodes merge_points_above(const CancelNet& net, CancelNet::Pair cancel);

// Without cycles, UNCANCEL or UNEXCLUDE links.
CancelNet random_cancel_net(std::uint32_t seed, int max_nodes, int max_cancels);

}  // namespace oracle
