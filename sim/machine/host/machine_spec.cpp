#include "sim/machine/host/machine_spec.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/machine/engine/engines.hpp"
#include "support/error.hpp"
#include "support/option_names.hpp"

namespace pmpm {
namespace {

// A guess, for choosing an engine only: loops make a few passes, and `for` visits every node.
double expected_clocks(const Net& net, const Workload& workload, Latencies latencies) {
  constexpr double kPasses = 8;
  double per_run = 0;
  const Program& program = *workload.program;
  for (unsigned pc = 0; pc < program.code.size(); ++pc) {
    double times = kPasses;
    for (const ForLoop& loop : program.for_loops) {
      if (loop.select_pc < pc && pc < loop.end_pc) times *= net.node_count();
    }
    per_run += times;
  }
  return capacity_for(net).elements() +
         workload.runs * per_run * (1 + static_cast<double>(latencies.array + latencies.host) / 8);
}

}  // namespace

Capacity MachineSpec::need(const Net& net, const Workload& workload) const {
  const auto extra = static_cast<std::uint32_t>(spares);
  return {net.node_count() + workload.spares.nodes + extra,
          net.link_count() + workload.spares.links + extra};
}

unsigned MachineSpec::banks_in_use() const {
  if (machine == "ideal") {
    if (banks != 0) throw bad_input(option("banks") + " needs " + option("machine", "banked"));
    return 0;
  }
  if (machine != "banked") {
    throw bad_input(fmt::format("there is no machine '{}'; there are ideal and banked", machine));
  }
  if (banks == 0) return kDefaultBanks;
  if (banks > kMostBanks || !std::has_single_bit(banks)) {
    throw bad_input(fmt::format("{} takes 1, 2, 4, 8 or 16, not {}", option("banks"), banks));
  }
  return static_cast<unsigned>(banks);
}

std::vector<std::string> MachineSpec::choose_engines(const Net& net,
                                                     const Workload& workload) const {
  if (banks_in_use() != 0) {
    return check ? std::vector<std::string>{"rtl", "fast"} : std::vector<std::string>{"rtl"};
  }
  const Capacity size = need(net, workload);
  std::vector<std::string> names = {
      engine == "auto" ? automatic_engine(size, expected_clocks(net, workload, host.latencies))
                       : engine};
  if (!check) return names;
  for (const std::string& other : engines_that_hold(size)) {
    if (other != names.front()) names.push_back(other);
  }
  if (names.size() == 1) {
    throw limit_reached(fmt::format("{} needs two engines, and only {} holds this net",
                                    option("check"), names.front()));
  }
  return names;
}

std::unique_ptr<Engine> MachineSpec::make(const Net& net, const Workload& workload) const {
  std::vector<std::unique_ptr<Engine>> engines;
  for (const std::string& name : choose_engines(net, workload)) {
    const Capacity size = need(net, workload);
    const unsigned in_use = engines.empty() ? banks_in_use() : 0;
    engines.push_back(in_use != 0 ? make_banked_engine(in_use, size) : make_engine(name, size));
  }
  return check ? make_lockstep(std::move(engines)) : std::move(engines.front());
}

}  // namespace pmpm
