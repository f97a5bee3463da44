// Keeps subtrees within one bank, so that a scan's messages seldom compete in the switch.
#pragma once

#include <cstdint>
#include <vector>

#include "sim/net/net.hpp"

namespace pmpm {

// The bank of each node. The banks get about equal work at each depth, since a scan takes one depth
// at a time and waits for the slowest.
std::vector<std::uint8_t> place_by_subtree(const Net& net, unsigned banks);

}  // namespace pmpm
