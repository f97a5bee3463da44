// Checks how a file's procedures call each other.
#pragma once

#include <vector>

#include "compiler/notation/findings.hpp"
#include "compiler/notation/syntax.hpp"

namespace pmpm::notation {

inline constexpr unsigned kDeepestCall = 256;

// Every call must have been resolved.
void check_calls(std::vector<Procedure>& procedures, Findings& findings);

}  // namespace pmpm::notation
