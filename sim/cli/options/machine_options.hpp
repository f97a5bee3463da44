// The options that choose, limit and trace the machine.
#pragma once

#include "pmpm/results.hpp"
#include "sim/cli/terminal/options.hpp"

namespace pmpm {

// NAME=VALUE, as its two sides.
std::pair<std::string, std::string> split_assignment(std::string_view flag,
                                                     const std::string& typed,
                                                     std::string_view example);
std::string parameter_table(const std::vector<api::RtlParameter>& parameters);
std::string parameter_help();  // that of the built-in RTL

void declare_machine_options(Options& options, api::MachineOptions& machine);
void declare_device_option(Options& options, api::MachineOptions& machine);
void declare_trace_options(Options& options, api::MachineOptions& machine);

// The library would pass over the engine.
void refuse_banks_off_rtl(const api::MachineOptions& machine);

}  // namespace pmpm
