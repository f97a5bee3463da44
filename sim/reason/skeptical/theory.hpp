// All that a net with exceptions supports, by an upscan of each node.
#pragma once

#include <vector>

#include "sim/net/graph/graph_search.hpp"
#include "sim/reason/skeptical/paths.hpp"

namespace pmpm {

std::vector<Element> nodes_by_name(const Net& net);

// In the order of the tails' names, then positive before negative, then of the heads' names.
std::vector<Link> supported_statements(Host& host, GraphSearch& search);

// From each start in turn. Stops, and returns false, when `visit` does.
bool for_each_permitted_path(Host& host, GraphSearch& search, std::span<const Element> starts,
                             const std::function<bool(const InheritancePath&)>& visit);

}  // namespace pmpm
