// The machines that a set of sweeps stands for.
#pragma once

#include "sim/machine/host/machine_spec.hpp"

namespace pmpm {

struct Sweep {
  std::string name;  // a parameter of the RTL, or array_latency, host_latency, placement or rtl
  std::vector<std::string> values;
};

struct Configuration {
  MachineSpec machine;
  std::vector<std::string> values;  // one for each sweep
};

// From a name as it was typed, and values with commas between them.
Sweep make_sweep(const std::string& name, const std::string& values, const MachineSpec& machine);

// As in "QueueDepth=2, Banks=4", from that sweep on.
std::string label_of(const std::vector<Sweep>& sweeps, const std::vector<std::string>& values,
                     std::size_t first = 0);

// Every combination, with the last sweep's value changing fastest. Refuses any that cannot be
// built.
std::vector<Configuration> product_of(const std::vector<Sweep>& sweeps, const MachineSpec& machine);

}  // namespace pmpm
