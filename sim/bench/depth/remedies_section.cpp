// The skeptical query beside the ways round its serial checks, as conflicts grow.
#include <fmt/format.h>

#include <algorithm>

#include "sim/bench/depth/sweeps.hpp"
#include "sim/bench/report/csv.hpp"
#include "sim/machine/engine/engines.hpp"
#include "sim/net/generate/families.hpp"
#include "sim/reason/ask.hpp"
#include "sim/reason/condition.hpp"

namespace pmpm {
namespace {

// The links are found on `fast`, whatever machine then measures the query.
Net conditioned(Net net) {
  Host host(net, make_fast_engine({net.node_count(),
                                   net.link_count() + 2 * net.node_count() * net.node_count()}));
  NetEditor editor(net, host);
  condition(editor);
  return net;
}

}  // namespace

void remedies_section(Bench& bench) {
  constexpr std::uint64_t kRail = 16;
  Csv csv({"conflicted", "method", "cycles", "links"});
  Plot plot{"Ways to avoid the serial checks",
            "One query on a ladder. The time to condition the net beforehand is not counted.",
            {"Conflicted nodes"},
            {"Cycles"},
            {{"plain query", Mark::kLine, 0},
             {"4 lanes", Mark::kLine, 1},
             {"cache, first query", Mark::kRings, 2},
             {"cache, later queries", Mark::kDashes, 2},
             {"conditioned, by shortest path", Mark::kLine, 3}}};
  for (std::uint64_t conflicts = 1; conflicts <= std::min<std::uint64_t>(bench.max_depth, 24);
       ++conflicts) {
    const Net ladder = generate_net(find_family("ladder"), {kRail, conflicts});
    const auto plain = bench.load_if_it_fits("ladder", ladder);
    const auto shortened = plain ? bench.load_if_it_fits("ladder", conditioned(ladder)) : nullptr;
    if (!shortened) continue;
    auto series = plot.series.begin();
    const auto measure = [&](Subject& subject, const char* semantics, unsigned lanes,
                             TheoryCache* cache) {
      const Counts before = subject.host.totals();
      ask(subject.host, subject.search,
          {Verb::kQuery, subject.node(kBottom), subject.node(kTop), semantics, "default", lanes},
          cache);
      const std::uint64_t cycles = (subject.host.totals() - before).cycles;
      csv.row(conflicts, series->label, cycles, subject.net.link_count());
      series++->points.push_back({static_cast<double>(conflicts), static_cast<double>(cycles)});
    };
    TheoryCache cache;
    measure(*plain, "skeptical", 1, nullptr);
    measure(*plain, "skeptical", kLanes, nullptr);
    measure(*plain, "skeptical", 1, &cache);
    measure(*plain, "skeptical", 1, &cache);
    measure(*shortened, "shortest-path", 1, nullptr);
  }
  if (const auto& series = plot.series; !series[0].points.empty()) {
    const auto last = [&](std::size_t method) { return series[method].points.back().y; };
    bench.report.summary.push_back(
        fmt::format("With {:.0f} conflicts on a ladder, a query takes {:.0f} cycles, {:.0f} with 4 "
                    "lanes, {:.0f} from the cache "
                    "and {:.0f} once the net is conditioned",
                    series[0].points.back().x, last(0), last(1), last(3), last(4)));
  }
  bench.report.files["remedies.csv"] = csv.text();
  bench.report.files["remedies.svg"] = plot.svg();
}

}  // namespace pmpm
