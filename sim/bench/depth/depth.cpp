#include "sim/bench/depth/depth.hpp"

#include <fmt/format.h>

#include <array>

namespace pmpm {

// Each is defined in the file of its name, and adds its own files and summary to the report.
void scans_section(Bench& bench);
void growth_section(Bench& bench);
void queries_section(Bench& bench);
void lanes_section(Bench& bench);
void remedies_section(Bench& bench);
void rules_section(Bench& bench);
void cancellation_section(Bench& bench);
void latency_section(Bench& bench);

namespace {

struct Section {
  std::string_view title;
  void (*run)(Bench&);
};

constexpr std::array kSections = {
    Section{"scans against depth", scans_section},
    Section{"growing nets of one depth", growth_section},
    Section{"queries", queries_section},
    Section{"host latency", latency_section},
    Section{"preemption lanes", lanes_section},
    Section{"ways round the serial checks", remedies_section},
    Section{"rules and paths", rules_section},
    Section{"cancellation", cancellation_section},
};

}  // namespace

void bench_families(Bench& bench) {
  for (std::size_t i = 0; i < kSections.size(); ++i) {
    bench.progress(fmt::format("[{}/{}] {}", i + 1, kSections.size(), kSections[i].title));
    kSections[i].run(bench);
  }
  bench.report.files["depth.csv"] = bench.report.depth_csv();
}

}  // namespace pmpm
