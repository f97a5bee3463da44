// Seeded nets of 2 to max_nodes nodes. A seed gives the same net on every platform.
#pragma once

#include <cstdint>

#include "tests/oracles/small_net.hpp"

namespace oracle {

// Any well-formed net: it may have cycles, self-links, contradictions and individuals.
SmallNet random_net(std::uint32_t seed, int max_nodes = 10);

// A net without cycles of either sign, rich in conflicts, direct ones included. The order of its
// nodes says nothing about the direction of its links.
SmallNet random_acyclic_net(std::uint32_t seed, int max_nodes = 9);

}  // namespace oracle
