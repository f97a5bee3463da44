// Whether a program or a net fits a configuration that is narrower than the ideal machine.
#pragma once

#include "compiler/program.hpp"
#include "sim/machine/engine/banked/design.hpp"
#include "sim/net/net.hpp"

namespace pmpm {

// Refuses it with all that it needs more of. TypeCodes sees to the link types, which depend on the
// net.
void insist_on_fit(const Program& program, const Design& design);
// These refuse what needs a link to have a row, if links have none.
void insist_on_fit(const Net& net, const Design& design);
void insist_on_row(const Net& net, Element named, const Design& design);

}  // namespace pmpm
