// Runs of the scans and of the query, gathered into their plots.
#pragma once

#include "sim/bench/bench.hpp"
#include "sim/bench/report/csv.hpp"
#include "sim/bench/report/plot.hpp"
#include "sim/reason/monotonic/scan.hpp"

namespace pmpm {

// The sweeps run their shallowest nets on the RTL itself.
inline constexpr std::uint64_t kDeepestOnRtl = 2;

// 1, 2, 3, 4, 6, 8, 12, ... and `most`.
std::vector<std::uint64_t> depths_up_to(std::uint64_t most);

// Also adds the row to the report.
Measurement measure_scan(Report& report, Subject& subject, const ScanKind& kind, Element start);

// Adds scans.svg and a line of summary for each scan.
void report_scans(Report& report, const std::vector<Measurement>& rows);

class QuerySweep {
 public:
  explicit QuerySweep(Report& report) : report_(report) {}

  void measure(Subject& subject, Element x, Element y);
  // Adds query.csv, query.svg and a line of summary.
  void finish();

 private:
  Report& report_;
  Csv csv_{"family", "x", "y", "D", "C", "d", "u", "cycles", "bound"};
  std::vector<Measurement> rows_;
  std::vector<Series> families_;
  Series bounds_{"exact bound", Mark::kRings, 6};
};

}  // namespace pmpm
