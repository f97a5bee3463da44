// Measuring: a program on many machines, and the benchmarks of `pmpm bench`.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "pmpm/pmpm.hpp"

namespace pmpm::api {

struct Sweep {
  // A parameter of the RTL, or array_latency, host_latency, memory, placement or rtl.
  std::string name;
  std::vector<std::string> values;  // as they would be typed
};

// One machine's run.
struct SweepResult : Report {
  // Each sweep's name, as pmpm spells it, with this machine's value.
  std::vector<std::pair<std::string, std::string>> configuration;
  double speed_up = 1;  // the first machine's cycles over this one's
};

// Runs the program on a machine for each combination of the values, of which the last sweep's
// change fastest. What is not swept is as in the options. The watch is told of "machines measured".
std::vector<SweepResult> sweep(const Net& net, const Program& program,
                               const std::vector<std::string>& arguments,
                               const std::vector<Sweep>& sweeps, const MachineOptions& options = {},
                               const Watch& watch = {});

struct BenchResult {
  std::vector<std::string> summary;  // the lines that the command prints
  std::vector<std::string> files;    // the tables and plots that were written
  std::vector<std::string> broken;   // a line for each bound that did not hold
  std::string json;                  // what the command prints with --json
};

// The benchmark is "depth", "banks" or "graphs".
BenchResult bench(const std::string& benchmark, const BenchOptions& options = {},
                  const Watch& watch = {});

}  // namespace pmpm::api
