// Section 3 of "A Calculus for Inheritance in Monotonic Semantic Nets", as a closure.
#pragma once

#include "tests/oracles/small_net.hpp"

namespace oracle {

struct ScanAnswer {
  Nodes true_nodes;
  Nodes false_nodes;

  bool operator==(const ScanAnswer&) const = default;
};

// The assertions that a net supports. Their heads are kinds, so an individual is not above itself.
struct Closure {
  Pairs positive;
  Pairs negative;

  // Every y with x -> y, and with x -/-> y.
  ScanAnswer upscan(int x) const;
  // Every x with x -> y, and with x -/-> y.
  ScanAnswer downscan(int y) const;
};

// The smallest superset of the net's links that is closed under conditions 3.1 to 3.5.
Closure monotonic_closure(const SmallNet& net);

}  // namespace oracle
