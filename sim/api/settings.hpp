// The settings that every result of a machine carries.
#pragma once

#include "pmpm/results.hpp"
#include "sim/machine/engine/banked/design.hpp"

namespace pmpm::api {

// There is no design for the ideal machine.
Settings settings_of(const Net& net, const MachineOptions& options, std::string_view engine,
                     const Design* design);

}  // namespace pmpm::api
