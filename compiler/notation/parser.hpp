// Turns tokens into a syntax tree, and carries on after an error to find the next.
#pragma once

#include <string_view>
#include <vector>

#include "compiler/notation/findings.hpp"
#include "compiler/notation/syntax.hpp"

namespace pmpm::notation {

inline constexpr unsigned kDeepestNesting = 200;

// Statements outside any procedure come back as a last procedure, `main`.
std::vector<Procedure> parse(std::string_view text, Findings& findings);

}  // namespace pmpm::notation
