// The benchmark over the start nodes of a user's net.
#include <fmt/format.h>

#include <algorithm>

#include "sim/bench/depth/depth.hpp"
#include "sim/bench/depth/query_bound.hpp"
#include "sim/bench/depth/sweeps.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

// Adds the histogram and the net-wide k, and returns the nodes, the deepest first.
std::vector<Element> survey_depths(Report& report, Subject& subject) {
  std::vector<Element> nodes;
  std::vector<double> depths;
  for (std::uint32_t i = 0; i < subject.net.node_count(); ++i) {
    subject.host.watcher().note("nodes searched from", i);
    nodes.push_back(Element::node(i));
    depths.push_back(subject.search.upscan_depth(nodes.back()));
  }
  std::ranges::stable_sort(
      nodes, [&](Element a, Element b) { return depths[a.index()] > depths[b.index()]; });
  const auto k = static_cast<std::uint64_t>(depths[nodes.front().index()]);
  report.figures["k"] = k;
  report.summary.push_back(
      fmt::format("Net-wide k = {}: the deepest upscan of the net starts from {}", k,
                  printable(subject.net.shown(nodes.front()))));
  const Plot plot{fmt::format("Depth of an upscan: the net-wide k is {}", k),
                  fmt::format("All {} nodes of {}", plot_number(static_cast<double>(nodes.size())),
                              subject.family),
                  {"Upscan depth k (links)"},
                  {"Nodes"},
                  {histogram(depths)}};
  report.files["histogram.svg"] = plot.svg();
  return nodes;
}

}  // namespace

void for_each_start(Bench& bench, Subject& subject, std::uint64_t most_starts,
                    const std::function<void(Element)>& measure) {
  Report& report = bench.report;
  bench.progress("finding every node's k");
  const std::vector<Element> nodes = survey_depths(report, subject);

  const std::uint64_t starts = std::min<std::uint64_t>(most_starts, nodes.size());
  report.figures["starts"] = starts;
  report.summary.push_back(fmt::format("The runs start from {} of the net's {} nodes{}", starts,
                                       nodes.size(),
                                       starts < nodes.size() ? " (--starts sets how many)" : ""));
  for (std::uint64_t i = 0; i < starts; ++i) {
    if (i % (starts / 10 + 1) == 0) bench.progress(fmt::format("start {} of {}", i + 1, starts));
    measure(nodes[i * nodes.size() / starts]);
  }
}

void bench_net(Bench& bench, const std::string& name, Net net, std::uint64_t most_starts) {
  Report& report = bench.report;
  bench.progress("loading the net");
  const auto subject = bench.load(name, std::move(net));
  Csv csv({"node", "program", "k", "commands", "bound"});
  std::vector<Measurement> scans;
  QuerySweep queries(report);
  std::uint64_t cyclic = 0;
  for_each_start(bench, *subject, most_starts, [&](Element start) {
    for (const ScanKind& kind : kScanKinds) {
      const Measurement& row = scans.emplace_back(measure_scan(report, *subject, kind, start));
      csv.row(subject->net.name(start), row.program, row.k, row.counts.commands, row.bound);
    }
    if (subject->net.has_axioms()) return;  // the bounds are those of the paper's query
    const Element goal = furthest_above(subject->taxonomy, start);
    if (!subject->search.cycle_in_query(start, goal).empty()) {
      ++cyclic;
    } else if (goal != start) {
      queries.measure(*subject, start, goal);
    }
  });
  if (subject->net.has_axioms()) {
    report.summary.emplace_back(
        "No query is measured: the paper's bounds do not cover equivalent or disjoint kinds");
  }
  report.files["depth.csv"] = report.depth_csv();
  report.files["starts.csv"] = csv.text();
  report_scans(report, scans);
  queries.finish();
  report.figures["cyclic_queries"] = cyclic;
  if (cyclic > 0)
    report.summary.push_back(
        fmt::format("Queries left out because they meet a cycle of links: {}", cyclic));
}

}  // namespace pmpm
