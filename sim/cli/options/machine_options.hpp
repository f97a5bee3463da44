// The options that choose, limit and trace the machine.
#pragma once

#include "pmpm/options.hpp"
#include "sim/cli/terminal/options.hpp"

namespace pmpm {

void declare_machine_options(Options& options, api::MachineOptions& machine);
void declare_trace_options(Options& options, api::MachineOptions& machine);

// The library would pass over the engine.
void refuse_banks_off_rtl(const api::MachineOptions& machine);

}  // namespace pmpm
