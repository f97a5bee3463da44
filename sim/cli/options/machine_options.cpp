#include "sim/cli/options/machine_options.hpp"

#include <limits>

#include "sim/cli/terminal/interrupt.hpp"
#include "sim/machine/engine/engines.hpp"

namespace pmpm {

void MachineOptions::declare(Options& options) {
  std::vector<std::string> engines = engine_names();
  engines.insert(engines.begin(), "auto");
  options.group("Machine");
  options.choice("--machine", {"ideal", "banked"}, machine,
                 "ideal has logic for each element; banked keeps them in RAM, and can be built");
  options.number("--banks", 1, kMostBanks, banks, "Of the banked machine: 1, 2, 4, 8 or 16 (8)");
  host.watcher = Watcher(watch_for_signals(false));
  options.choice("--engine", engines, engine, "auto takes rtl for a small job, else the fastest");
  options.flag("--check", check, "Run all engines that hold the net in lockstep, and compare them");
  options.number("--max-passes", 1, std::numeric_limits<std::uint32_t>::max(), host.max_passes,
                 "Passes allowed to a loop that sets and clears the same marker");
  options.number("--array-latency", 0, Latencies::kLongest, host.latencies.array,
                 "Clocks for the array's response to reach the controller");
  options.number("--host-latency", 0, Latencies::kLongest, host.latencies.host,
                 "Clocks for each hand-over between host and controller");
  options.number("--spares", 0, 1 << 24, spares, "Unused nodes, and as many links, to build");
}

}  // namespace pmpm
