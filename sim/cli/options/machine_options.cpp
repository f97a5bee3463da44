#include "sim/cli/options/machine_options.hpp"

#include <fmt/format.h>

#include <limits>

#include "pmpm/pmpm.hpp"
#include "sim/machine/engine/engines.hpp"
#include "sim/machine/host/machine_spec.hpp"
#include "sim/observe/trace_files.hpp"
#include "support/error.hpp"
#include "support/spelling.hpp"
#include "support/utf8.hpp"

namespace pmpm {

std::pair<std::string, std::string> split_assignment(std::string_view flag,
                                                     const std::string& typed,
                                                     std::string_view example) {
  const std::size_t equals = typed.find('=');
  const std::string_view text = typed;
  if (equals == typed.npos || trimmed(text.substr(0, equals)).empty()) {
    throw bad_input(printable(fmt::format("{} takes the form {}, not '{}'", flag, example, typed)));
  }
  return {std::string(trimmed(text.substr(0, equals))),
          std::string(trimmed(text.substr(equals + 1)))};
}

static void declare_design_options(Options& options, api::MachineOptions& machine) {
  const auto set = [&machine](const std::string& typed) {
    const auto [name, value] = split_assignment("--set", typed, "QueueDepth=4");
    set_parameter(machine.set, name, typed_value(name, value));
  };
  options.each("--set", "NAME=N",
               "A parameter of the banked machine, as 'pmpm rtl' lists them; may be repeated", set);
  options.text("--rtl", "DIR", machine.rtl, "Your own copy of the banked machine's RTL");
}

std::string parameter_table(const std::vector<api::RtlParameter>& parameters) {
  std::string table = "Parameters of the banked machine, for --set:";
  for (const api::RtlParameter& one : parameters) {
    table += printable(fmt::format("  {:14}{}{}({}; default {})", one.name, one.meaning,
                                   one.meaning.empty() ? "" : " ", one.range, one.by_default))
                 .insert(0, "\n");
  }
  return table;
}

std::string parameter_help() { return parameter_table(api::rtl_parameters()); }

void declare_machine_options(Options& options, api::MachineOptions& machine) {
  machine.engine = "auto";
  std::vector<std::string> engines = engine_names();
  engines.insert(engines.begin(), "auto");
  options.group("Machine");
  options.choice("--machine", {"ideal", "banked"}, machine.machine,
                 "ideal has logic for each element; banked keeps them in RAM, and can be built");
  options.number("--banks", 1, kMostBanks, machine.banks,
                 "Of the banked machine: a power of two up to 64 (8)");
  declare_design_options(options, machine);
  options.text(
      "--placement", "KIND|FILE", machine.placement,
      "Of nodes in banks: interleaved, random[:SEED], subtree, or a file of names and banks");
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

void declare_device_option(Options& options, api::MachineOptions& machine) {
  options.each("--device", "PORT",
               "Run on a board, such as /dev/ttyUSB0, or on a simulated one: simulated",
               [&machine](const std::string& device) {
                 if (device.empty())
                   throw bad_input("--device takes a serial port, or 'simulated'");
                 machine.device = device;
                 machine.machine = "banked";  // --machine is read later
               });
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
  if (!machine.device.empty() && machine.machine != "banked") {
    throw bad_input("a board is a banked machine, so --machine ideal does not go with --device");
  }
  if (!machine.device.empty() && machine.engine != "auto") {
    throw bad_input("a board is an engine of its own, so --engine does not go with --device");
  }
  if (machine.machine != "banked" || machine.engine == "auto" || machine.engine == "rtl") return;
  throw bad_input("the banked machine runs only on the rtl engine, not on " + machine.engine);
}

}  // namespace pmpm
