#include "sim/cli/options/machine_options.hpp"

#include <limits>

#include "sim/machine/engine/engines.hpp"
#include "sim/machine/host/machine_spec.hpp"
#include "sim/observe/trace_files.hpp"
#include "support/error.hpp"

namespace pmpm {

void declare_machine_options(Options& options, api::MachineOptions& machine) {
  machine.engine = "auto";
  std::vector<std::string> engines = engine_names();
  engines.insert(engines.begin(), "auto");
  options.group("Machine");
  options.choice("--machine", {"ideal", "banked"}, machine.machine,
                 "ideal has logic for each element; banked keeps them in RAM, and can be built");
  options.number("--banks", 1, kMostBanks, machine.banks,
                 "Of the banked machine: 1, 2, 4, 8 or 16 (8)");
  options.choice("--engine", engines, machine.engine,
                 "auto takes rtl for a small job, else the fastest");
  options.flag("--check", machine.check,
               "Run all engines that hold the net in lockstep, and compare them");
  options.number("--max-passes", 1, std::numeric_limits<std::uint32_t>::max(), machine.max_passes,
                 "Passes allowed to a loop that sets and clears the same marker");
  options.number("--array-latency", 0, Latencies::kLongest, machine.array_latency,
                 "Clocks for the array's response to reach the controller");
  options.number("--host-latency", 0, Latencies::kLongest, machine.host_latency,
                 "Clocks for each hand-over between host and controller");
  options.number("--spares", 0, kMostSpares, machine.spares,
                 "Unused nodes, and as many links, to build");
}

void declare_trace_options(Options& options, api::MachineOptions& machine) {
  api::TraceOptions& trace = machine.trace;
  options.group("Tracing");
  options.texts("--trace", "FILE", trace.files, "Record the run, as " + trace_extensions());
  options.texts("--trace-nodes", "A,B,...", trace.nodes, "Only these nodes, or labelled links");
  options.text("--trace-cycles", "A:B", trace.cycles, "Only these cycles, counted from 1");
  options.flag("--trace-marked", trace.marked, "Only elements that ever bear a marker");
  options.flag("--trace-changes", trace.changes, "List each command's changed bits in a .jsonl");
  options.flag("--trace-raw", trace.raw, "Add the RTL's own signals to a waveform");
  options.texts("--draw", "FILE", trace.draw, "Draw what is marked at the end, as .svg or .dot");
  options.texts("--draw-markers", "A,B,...", trace.draw_markers, "Draw only these markers");
  options.flag("--profile", machine.profile, "Report cycles and changed bits for each source line");
}

void refuse_banks_off_rtl(const api::MachineOptions& machine) {
  if (machine.machine != "banked" || machine.engine == "auto" || machine.engine == "rtl") return;
  throw bad_input("the banked machine runs only on the rtl engine, not on " + machine.engine);
}

}  // namespace pmpm
