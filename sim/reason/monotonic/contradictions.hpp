// The nodes of which a net without exceptions says both that they are something and are not.
#pragma once

#include <vector>

#include "sim/machine/host/host.hpp"

namespace pmpm {

// Every x with both x -> y and x -/-> y for some y, in address order. The program is
// contradictions.mp or its pruned variant.
std::vector<Element> find_contradictory(Host& host, const Program& program);

}  // namespace pmpm
