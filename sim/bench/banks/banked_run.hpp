// Runs on the banked machine, and their table.
#pragma once

#include "sim/bench/banks/configurations.hpp"
#include "sim/bench/bench.hpp"
#include "sim/bench/depth/user_programs.hpp"
#include "sim/reason/monotonic/scan.hpp"

namespace pmpm {

struct BankedRun : Measurement {
  std::string start;  // the first argument
  unsigned banks = 0;
  std::uint64_t links_crossed = 0;
  api::Causes causes;
  std::optional<std::string> warning;
  std::string sweep = "banks";      // or "depth"
  std::vector<std::string> values;  // one for each Sweep

  // The cycles at a link a bank a clock.
  std::uint64_t limit() const { return (links_crossed + banks - 1) / banks; }
};

using BankedRuns = std::vector<BankedRun>;

BankedRun run_scan(Subject& subject, const ScanKind& kind, Element start);
BankedRun run_program(Subject& subject, const SweptProgram& swept,
                      const std::vector<Element>& nodes);

std::string banks_csv(const BankedRuns& runs, const std::vector<Sweep>& sweeps);
// For the terminal: a line for each run, with its cycles and its bottleneck.
std::vector<std::string> table_of_runs(const BankedRuns& runs, const std::vector<Sweep>& sweeps);

}  // namespace pmpm
