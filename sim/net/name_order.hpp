// Sorts elements by name, fast enough for millions of them.
#pragma once

#include <span>
#include <vector>

#include "sim/net/net.hpp"

namespace pmpm {

// Nodes in the byte order of their names, then links in address order.
std::vector<Element> in_name_order(const Net& net, std::span<const Element> elements);

}  // namespace pmpm
