// Whether a program fits a configuration that is narrower than the instruction word.
#pragma once

#include "compiler/program.hpp"
#include "sim/machine/engine/banked/design.hpp"

namespace pmpm {

// Refuses it with all that it needs more of. TypeCodes sees to the link types, which depend on the
// net.
void insist_on_fit(const Program& program, const Design& design);

}  // namespace pmpm
