// Section 4.2 of "A Skeptical Theory of Inheritance in Nonmonotonic Semantic Networks", by
// enumerating paths.
#pragma once

#include <string>
#include <vector>

#include "tests/oracles/small_net.hpp"

namespace oracle {

// The nodes of a path in order. In a negative path, the last link is the negative one.
using Path = std::vector<int>;

// The paths from x that a net permits.
class PermittedPaths {
 public:
  // Throws std::invalid_argument if a generalized path from x runs into a cycle.
  PermittedPaths(SmallNet net, int x);

  const std::set<Path>& positive() const { return positive_; }
  const std::set<Path>& negative() const { return negative_; }

  bool supports_positive(int y) const;  // x -> y
  bool supports_negative(int y) const;  // x -/-> y
  // "yes", "no", "neither" or "both".
  std::string answer(int y) const;

  // The conflicted nodes of section 6.4, within the net restricted to the query (x, y).
  Nodes conflicted(int y) const;

 private:
  std::set<Path> permitted_to(int y, const Pairs& agreeing, const Pairs& opposing) const;
  bool is_preempted(int v, int y, const Pairs& agreeing) const;
  bool extends_by(const Pairs& links, int y) const;
  Nodes restricted_nodes(int y) const;

  SmallNet net_;
  int x_;
  std::set<Path> positive_;
  std::set<Path> negative_;
};

}  // namespace oracle
