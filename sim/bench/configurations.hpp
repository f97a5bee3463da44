// The machines that a set of sweeps stands for, in the library's `sweep` and in `bench banks`.
#pragma once

#include "compiler/program.hpp"
#include "pmpm/bench.hpp"
#include "sim/machine/engine/banked/design.hpp"

namespace pmpm {

struct Configuration {
  api::MachineOptions machine;
  std::vector<std::string> values;  // one for each sweep
};

// None for the ideal machine. Refuses options that do not go together.
std::optional<Design> design_of(const api::MachineOptions& machine);

// Every combination, with the last sweep's value changing fastest. Corrects the spelling of the
// sweeps' names, and refuses any machine that cannot be built.
std::vector<Configuration> product_of(std::vector<api::Sweep>& sweeps,
                                      const api::MachineOptions& machine);

double speed_up(const api::Cost& first, const api::Cost& other);

// Before any work, so that a long sweep does not fail half way.
void refuse_misfits(const std::vector<Configuration>& machines, const api::Net& net,
                    const std::vector<const Program*>& programs);
Capacity room_needed(const api::Net& net, const api::MachineOptions& machine);

}  // namespace pmpm
