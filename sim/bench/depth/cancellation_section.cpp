// NETL's trade-off: checking CANCEL links at every scan, or at every change.
#include <fmt/format.h>

#include <algorithm>

#include "sim/bench/depth/sweeps.hpp"
#include "sim/bench/report/csv.hpp"
#include "sim/reason/netl/editor.hpp"

namespace pmpm {
namespace {

// Families like the molluscs under one root, each with a CANCEL, an UNCANCEL and an UNEXCLUDE.
Net mollusc_families(std::uint64_t count) {
  Net net;
  const Element thing = net.add_node("thing");
  for (std::uint64_t i = 0; i < count; ++i) {
    const auto node = [&](std::string_view stem) {
      return net.add_node(fmt::format("{}{}", stem, i));
    };
    const Element trait = node("trait");
    const Element kind = node("kind");
    const Element odd = node("odd");
    const Element odder = node("odder");
    for (const Link& link : {Link{trait, thing},
                             {kind, trait},
                             {kind, thing},
                             {odd, kind},
                             {odder, odd},
                             {odder, trait},
                             {node("leaf"), odd}}) {
      net.add_link(link);
    }
    const Element cancel = net.add_link({odd, trait, net.add_type(kCancel)});
    net.add_link({odder, cancel, net.add_type(kUncancel)});
    net.add_link({cancel, thing, net.add_type(kUnexclude)});
  }
  return net;
}

}  // namespace

void cancellation_section(Bench& bench) {
  Csv csv({"cancel_links", "checking_downscan", "plain_downscan", "recheck", "full_check"});
  Plot plot{"Checking at every scan, or at every change",
            "A downscan of the root, and the checks after one is-a link is removed.",
            {"CANCEL links (log scale)", true},
            {"Cycles (log scale)", true},
            {{"scan with checks", Mark::kLine, 1},
             {"scan without checks", Mark::kLine, 0},
             {"recheck after a change", Mark::kDashes, 0},
             {"full check", Mark::kDashes, 2}}};
  std::string summary;
  for (std::uint64_t count = 1; count <= std::min<std::uint64_t>(bench.max_depth, 256);
       count *= 2) {
    const auto subject = bench.load_if_it_fits("molluscs", mollusc_families(count));
    if (!subject) continue;
    Host& host = subject->host;
    const Element root = subject->node("thing");
    const std::uint64_t checking =
        netl_scan(host, Direction::kDown, root, "suspicion").counts.cycles;
    const std::uint64_t plain = netl_scan(host, Direction::kDown, root).counts.cycles;
    NetEditor editor(subject->net, host);
    const Element link = subject->net.add_link({subject->node("leaf0"), subject->node("odd0")});
    const std::uint64_t recheck = remove_and_recheck(editor, link).counts.cycles;
    const Counts before = host.totals();
    if (!check_cancel_links(host, cancel_links(host)).legal())
      bench.report.broken.emplace_back("the molluscs are not legal");
    const std::uint64_t full = (host.totals() - before).cycles;

    csv.row(count, checking, plain, recheck, full);
    auto series = plot.series.begin();
    for (const std::uint64_t cycles : {checking, plain, recheck, full}) {
      (series++)->points.push_back({static_cast<double>(count), static_cast<double>(cycles)});
    }
    summary = fmt::format(
        "cancellation: a downscan takes {1} cycles if it checks all {0} CANCEL links, and {2} if "
        "instead each change to the net is checked, at {3} cycles a change",
        count, checking, plain, recheck);
  }
  if (!summary.empty()) bench.report.summary.push_back(summary);
  bench.report.files["cancellation.csv"] = csv.text();
  bench.report.files["cancellation.svg"] = plot.svg();
}

}  // namespace pmpm
