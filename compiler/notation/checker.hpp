// Finds what is wrong in a file's procedures, whichever of them is run.
#pragma once

#include <vector>

#include "compiler/notation/findings.hpp"
#include "compiler/notation/syntax.hpp"

namespace pmpm::notation {

inline constexpr unsigned kDeepestCall = 256;

// Throws if there are errors. Otherwise every call is resolved, and every statement that would
// yield no instruction is gone, so that the size of the memory bounds the work of expanding calls.
// With `bare_nodes`, a name that is no parameter or variable is taken for a node of the net.
void check(std::vector<Procedure>& procedures, bool bare_nodes, Findings& findings);

}  // namespace pmpm::notation
