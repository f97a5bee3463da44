// Where to start the scans of a user's net, which must have a node.
#pragma once

#include "sim/reason/monotonic/scan.hpp"

namespace pmpm {

// The node with the most nodes below it.
Element largest_root(const Net& net, Watcher& watcher);

// A seeded sample that has about as many nodes of each k. The first is the deepest.
std::vector<Element> starts_across_depths(GraphSearch& search, const ScanKind& kind,
                                          std::uint64_t most, Watcher& watcher);

// Most nodes are leaves, from which a downscan has little to do. So every other start of such a
// sample gives way to a node above it, and the root is among them.
std::vector<Element> downscan_starts(GraphSearch& search, Element root, std::uint64_t most,
                                     Watcher& watcher);

}  // namespace pmpm
