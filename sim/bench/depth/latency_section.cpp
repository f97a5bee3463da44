// The host latency at which a query's serial checks come to outweigh all the rest.
#include <fmt/format.h>

#include <algorithm>

#include "sim/bench/depth/sweeps.hpp"
#include "sim/bench/report/csv.hpp"
#include "sim/net/generate/families.hpp"
#include "sim/reason/skeptical/query.hpp"
#include "support/spelling.hpp"

namespace pmpm {

void latency_section(Bench& bench) {
  constexpr std::uint64_t kLongest = 512;
  struct Case {
    std::string_view family;
    Shape shape;
  };
  Csv csv({"family", "conflicted", "host_latency", "cycles", "serial_cycles"});
  Plot plot{"The serial checks' share of a query",
            "Above the dashed line, they take more cycles than all the parallel work.",
            {"Host latency (clocks, log scale)", true},
            {"Share of the cycles (%)"}};
  for (const auto& [family, shape] :
       {Case{"ladder", {16, 1}}, {"ladder", {16, 4}}, {"diamonds", {8}}}) {
    const auto subject = bench.load_if_it_fits(family, generate_net(find_family(family), shape));
    if (!subject) continue;
    Series& series = plot.series.emplace_back(
        Series{{}, Mark::kLine, static_cast<unsigned>(plot.series.size())});
    const auto serial_share = [&, name = family](std::uint64_t latency, bool plotted) {
      subject->host.set_latencies({bench.machine.host.latencies.array, latency});
      const QueryResult result = skeptical_query(subject->host, subject->search,
                                                 subject->node(kBottom), subject->node(kTop));
      const double share = 100 * static_cast<double>(result.serial_cycles) /
                           static_cast<double>(result.counts.cycles);
      series.label = fmt::format("{} with {}", name, counted(result.conflicts.size(), "conflict"));
      if (plotted)
        csv.row(name, result.conflicts.size(), latency, result.counts.cycles, result.serial_cycles);
      if (plotted) series.points.push_back({static_cast<double>(latency), share});
      return share;
    };
    for (std::uint64_t latency = 1; latency <= kLongest; latency *= 2) serial_share(latency, true);
    // The least latency that tips it, by bisection.
    std::uint64_t least = 0;
    for (std::uint64_t step = kLongest; step > 0; step /= 2) {
      if (serial_share(least + step - 1, false) <= 50) least += step;
    }
    bench.report.summary.push_back(
        fmt::format("host latency: on the {}, the serial checks take over half of a query's cycles "
                    "{} {} clocks",
                    series.label, least > kLongest ? "at no latency up to" : "from a latency of",
                    std::min(least, kLongest)));
  }
  plot.series.push_back({{}, Mark::kDashes, 3, {{1, 50}, {kLongest, 50}}});
  bench.report.files["latency.csv"] = csv.text();
  bench.report.files["latency.svg"] = plot.svg();
}

}  // namespace pmpm
