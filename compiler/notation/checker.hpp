// Finds what is wrong in a file's procedures, whichever of them is run.
#pragma once

#include <vector>

#include "compiler/notation/findings.hpp"
#include "compiler/notation/syntax.hpp"

namespace pmpm::notation {

// Throws if there are errors. Otherwise every call is resolved, and empty loops and calls are gone.
// With `bare_nodes`, a name that is no parameter or variable is taken for a node of the net.
void check(std::vector<Procedure>& procedures, bool bare_nodes, Findings& findings);

}  // namespace pmpm::notation
