// All that a net with exceptions supports about one node, from either end.
#pragma once

#include "sim/reason/intersection.hpp"
#include "sim/reason/skeptical/query.hpp"

namespace pmpm {

// The start node is never in the coloring: no path leads from a node to itself.
struct SkepticalScan {
  Coloring coloring;
  Counts counts;
  std::uint32_t depth = 0;          // of an upscan: the highest degree
  std::vector<Conflict> conflicts;  // an upscan's checks, or the nodes that a downscan had to query
  std::uint64_t serial_cycles = 0;  // of an upscan
};

// Which of the negatives that follow from disjointness an upscan gives.
enum class Disjointness { kNone, kHighest, kAll };

// Both refuse a cycle that bears on the answers.
SkepticalScan skeptical_upscan(Host& host, GraphSearch& search, Element x, unsigned lanes = 1,
                               Disjointness disjointness = Disjointness::kAll);
SkepticalScan skeptical_downscan(Host& host, GraphSearch& search, Element y, unsigned lanes = 1,
                                 Intersection* intersection = nullptr);

}  // namespace pmpm
