// Fits the conditions and actions of one command into the instruction word.
#pragma once

#include <functional>
#include <span>

#include "compiler/notation/findings.hpp"
#include "compiler/notation/syntax.hpp"

namespace pmpm::notation {

using MarkerNumbering = std::function<unsigned(const Name&)>;

// Fills in the marker fields and who responds; names and link types are left to the caller. A
// command that fits still fits when some of its markers turn out to be the same one.
Instruction encode_command(std::span<const Clause> clauses, const MarkerNumbering& number,
                           Findings& findings);

}  // namespace pmpm::notation
