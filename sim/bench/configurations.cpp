#include "sim/bench/configurations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "sim/api/state.hpp"
#include "sim/machine/host/fit.hpp"
#include "sim/machine/host/memory_file.hpp"
#include "sim/machine/host/placement.hpp"
#include "support/option_table.hpp"
#include "support/spelling.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

constexpr std::size_t kMostConfigurations = 4096;
constexpr std::array<std::string_view, 5> kOptionsToSweep = {"array_latency", "host_latency",
                                                             "memory", "placement", "rtl"};

// "Array-Latency" and "ArrayLatency" are the same.
std::string bare_letters(std::string_view name) {
  std::string letters = lower_case(name);
  std::erase_if(letters, [](char letter) { return letter == '-' || letter == '_'; });
  return letters;
}

std::string name_in_full(const std::string& name, const api::MachineOptions& machine) {
  const auto* const known = std::ranges::find(kOptionsToSweep, bare_letters(name), bare_letters);
  if (known != kOptionsToSweep.end()) return std::string(*known);
  try {
    return Design({}, machine.rtl).parameter(name).name;
  } catch (const BadInput& error) {
    throw BadInput(
        fmt::format("{}\nA sweep may also be over {}, memory, placement or rtl.", error.what(),
                    worded("array-latency, host-latency", "array_latency, host_latency")));
  }
}

void apply_value(const std::string& name, const std::string& value, api::MachineOptions& machine) {
  if (name.ends_with("_latency")) {
    const std::uint64_t clocks = typed_value(name, value);
    if (clocks > Latencies::kLongest) {
      throw bad_input(fmt::format("{} takes 0 to {}, not {}", name, Latencies::kLongest, clocks));
    }
    (name == "array_latency" ? machine.array_latency : machine.host_latency) =
        static_cast<std::uint16_t>(clocks);
  } else if (machine.machine != "banked" && machine.device.empty()) {
    throw bad_input(fmt::format("a sweep of {} needs {}", name, option("machine", "banked")));
  } else if (name == "memory") {
    machine.memory = value;
  } else if (name == "placement") {
    machine.placement = value;
  } else if (name == "rtl") {
    machine.rtl = value == "built-in" ? "" : value;
  } else {
    if (name == "Banks") machine.banks = 0;
    set_parameter(machine.set, name, typed_value(name, value));
  }
}

}  // namespace

std::optional<Design> design_of(const api::MachineOptions& machine) {
  return machine.device.empty() ? MachineSpec(machine).design() : std::nullopt;
}

std::vector<Configuration> product_of(std::vector<api::Sweep>& sweeps,
                                      const api::MachineOptions& machine) {
  if (asks_for_files(machine.trace)) {
    throw bad_input("traces and drawings are of one machine, and this call builds many");
  }
  for (api::Sweep& sweep : sweeps) sweep.name = name_in_full(sweep.name, machine);
  std::vector<Configuration> all = {{machine}};
  for (const auto& [name, values] : sweeps) {
    if (values.empty()) throw bad_input(fmt::format("the sweep of {} has no values", name));
    if (std::ranges::count(sweeps, name, &api::Sweep::name) > 1) {
      throw bad_input(fmt::format("{} is swept twice; give all its values in one list", name));
    }
    if (all.size() * values.size() > kMostConfigurations) {
      throw limit_reached(
          fmt::format("the sweeps give more than {} machines", kMostConfigurations));
    }
    for (const std::string& value : values) {
      if (std::ranges::count(values, value) == 1) continue;
      throw bad_input(printable(fmt::format("the sweep of {} has {} twice", name, value)));
    }
    for (const Configuration& shorter : std::exchange(all, {})) {
      for (const std::string& value : values) {
        Configuration& one = all.emplace_back(shorter);
        one.values.push_back(value);
        apply_value(name, value, one.machine);
      }
    }
  }
  for (const Configuration& one : all) design_of(one.machine);
  return all;
}

double speed_up(const api::Cost& first, const api::Cost& other) {
  return std::max(1.0, static_cast<double>(first.cycles)) /
         std::max(1.0, static_cast<double>(other.cycles));
}

void refuse_misfits(const std::vector<Configuration>& machines, const api::Net& net,
                    const std::vector<const Program*>& programs) {
  for (const Configuration& one : machines) {
    const std::optional<Design> design = design_of(one.machine);
    if (!design) continue;
    design->insist_on_room(room_needed(net, one.machine));
    insist_on_fit(api::Access::inner(net), *design);
    if (design->is_off_chip())
      read_memory(one.machine.memory, api::Access::state(net).read.encoding);
    // The one placement that is slow to work out cannot fail.
    if (one.machine.placement != "subtree") {
      place_nodes(api::Access::inner(net), one.machine.placement,
                  api::Access::state(net).read.encoding, *design);
    }
    for (const Program* program : programs) insist_on_fit(*program, *design);
  }
}

Capacity room_needed(const api::Net& net, const api::MachineOptions& machine) {
  return {net.node_count() + machine.spares, net.link_count() + machine.spares};
}

std::vector<api::SweepResult> api::sweep(const Net& net, const Program& program,
                                         const std::vector<std::string>& arguments,
                                         const std::vector<Sweep>& sweeps,
                                         const MachineOptions& options, const Watch& watch) {
  std::vector<Sweep> named = sweeps;
  const std::vector<Configuration> machines = product_of(named, options);
  refuse_misfits(machines, net,
                 {Access::bind(program, Access::inner(net), arguments).program.get()});
  std::vector<SweepResult> results;
  Watcher watcher(watch);
  const Watch counting{.cancel = [&] {
    watcher.note("machines measured", results.size(), machines.size());
    return false;  // the watcher throws instead
  }};
  for (const Configuration& one : machines) {
    counting.cancel();
    Machine machine = Machine::on_demand(net, one.machine);
    machine.run(program, arguments, counting);
    SweepResult result{machine.report()};
    result.warnings = machine.run_warnings();
    for (std::size_t i = 0; i < named.size(); ++i) {
      result.configuration.emplace_back(named[i].name, one.values[i]);
    }
    results.push_back(std::move(result));
    results.back().speed_up = speed_up(results.front().cost, results.back().cost);
  }
  return results;
}

}  // namespace pmpm
