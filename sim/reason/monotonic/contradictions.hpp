// The nodes of which a net without exceptions says both that they are something and are not.
#pragma once

#include <vector>

#include "sim/machine/host/host.hpp"
#include "sim/net/graph/graph_search.hpp"
#include "sim/reason/builtin.hpp"

namespace pmpm {

inline constexpr std::string_view kContradictions = "contradictions-pruned";

// Every x with both x -> y and x -/-> y for some y, in address order.
std::vector<Element> find_contradictory(Host& host,
                                        const Program& program = builtin_program(kContradictions));

// Whether an exception, and not only disjointness, makes one of these nodes contradictory.
bool owes_to_exceptions(const Net& net, GraphSearch& search, std::span<const Element> contradictory,
                        bool cancel_links_too = true);

}  // namespace pmpm
