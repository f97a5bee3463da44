#include "sim/bench/banks/banks.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/bench/banks/plots.hpp"
#include "sim/bench/banks/starts.hpp"
#include "sim/bench/report/csv.hpp"
#include "sim/net/generate/families.hpp"
#include "support/error.hpp"
#include "support/spelling.hpp"

namespace pmpm {
namespace {

// T goes the way of the scan, and F always goes down.
std::uint64_t links_crossed(const Taxonomy& taxonomy, Direction direction, const Coloring& answer) {
  std::uint64_t links = 0;
  const auto add = [&](const std::vector<Element>& nodes, bool up) {
    for (const Element node : nodes) {
      if (node.is_link()) continue;
      links += (up ? taxonomy.heads(node, kPositive) : taxonomy.tails(node, kPositive)).size();
    }
  };
  add(answer.true_nodes, direction == Direction::kUp);
  add(answer.false_nodes, false);
  return links;
}

std::string summary_of_scan(const BankedScan& scan) {
  return fmt::format(
      "In {}, the {} of {} takes {} cycles on {}, {} at a link a bank a clock, and {} on the ideal "
      "machine",
      scan.family, scan.program, scan.start, scan.counts.cycles, counted(scan.banks, "bank"),
      scan.limit(), scan.counts.steps());
}

std::string summary_of_series(const BankedScans& scans) {
  const auto ratio = [](const BankedScan& scan) {
    return static_cast<double>(scan.counts.cycles) / static_cast<double>(scan.counts.steps());
  };
  const auto [best, worst] = std::ranges::minmax(scans, {}, ratio);
  return fmt::format(
      "On {}, the {}s of {} take {:.1f} to {:.1f} times the ideal machine's cycles ({} to k = {})",
      counted(best.banks, "bank"), best.program, best.family, ratio(best), ratio(worst),
      counted(scans.size(), "run"), std::ranges::max(scans, {}, &BankedScan::k).k);
}

class BankSweeps {
 public:
  explicit BankSweeps(Bench& bench) : bench_(bench), depth_banks_(bench.machine.banks_in_use()) {}

  // Loads the net once for each bank count. `also` gets the machine of the depth sweep.
  void across_banks(const std::string& name, const Net& net, Element top, Element bottom,
                    const std::function<void(Subject&)>& also = {}) {
    const std::uint64_t chosen = bench_.machine.banks;
    const std::uint64_t elements = capacity_for(net).elements() + 2 * bench_.machine.spares;
    for (const unsigned banks : kBankCounts) {
      if (chosen != 0 && banks != chosen) continue;
      // The last machine is left to say why it refuses.
      if (chosen == 0 && banks < kMostBanks && elements > std::uint64_t{banks} * kBankRows) {
        bench_.report.summary.push_back(
            fmt::format("{} is too large for {}", name, counted(banks, "bank")));
        if (banks == depth_banks_) depth_banks_ *= 2;
        continue;
      }
      bench_.progress(fmt::format("{} on {}", name, counted(banks, "bank")));
      const auto subject = load(name, net, banks);
      down_.push_back(scan("banks", *subject, kDownscan, top));
      up_.push_back(scan("banks", *subject, kUpscan, bottom));
      if (also && banks == depth_banks_) also(*subject);
    }
  }

  // Each scan marks every node, so the width sets the work at each depth.
  void across_layered_nets(std::uint64_t width, std::uint64_t deepest, unsigned colour) {
    const std::string name = fmt::format("layered-{}", width);
    bench_.progress(fmt::format("{} to k = {}", name, deepest));
    DepthSeries up{{fmt::format("upscan, {} wide", width), Mark::kLine, colour}};
    DepthSeries down{{fmt::format("downscan, {} wide", width), Mark::kRings, colour}};
    for (std::uint64_t step = 2; step / 2 < std::max<std::uint64_t>(deepest, 2); step *= 2) {
      const Shape shape{std::min(step, deepest), width};
      const auto subject = load(name, generate_net(find_family("layered"), shape), depth_banks_);
      up.scans.push_back(scan("depth", *subject, kUpscan, subject->node(kBottom)));
      down.scans.push_back(scan("depth", *subject, kDownscan, subject->node(kTop)));
    }
    depths_.insert(depths_.end(), {up, down});
  }

  void across_starts(Subject& subject, const ScanKind& kind, const std::vector<Element>& starts) {
    bench_.progress(fmt::format("  {}s from {}", kind.program, counted(starts.size(), "node")));
    const bool up = kind.direction == Direction::kUp;
    DepthSeries series{{std::string(kind.program), up ? Mark::kDots : Mark::kRings, up ? 0U : 1U}};
    for (const Element start : starts) series.scans.push_back(scan("depth", subject, kind, start));
    depths_.push_back(std::move(series));
  }

  void finish(const std::string& depth_subtitle) {
    Report& report = bench_.report;
    for (const BankedScans* scans : {&down_, &up_}) {
      for (const BankedScan& one : *scans) report.summary.push_back(summary_of_scan(one));
    }
    for (const DepthSeries& one : depths_) report.summary.push_back(summary_of_series(one.scans));
    const BankedScan& down = *std::ranges::find(down_, depth_banks_, &BankedScan::banks);
    const BankedScan& up = *std::ranges::find(up_, depth_banks_, &BankedScan::banks);
    report.figures = {{"banks", depth_banks_},
                      {"downscan_cycles", down.counts.cycles},
                      {"downscan_limit", down.limit()},
                      {"upscan_cycles", up.counts.cycles}};
    report.files["banks.csv"] = csv_.text();
    report.files["banks.svg"] = cycles_against_banks(down_, up_).svg();
    report.files["clocks.svg"] = where_the_clocks_go(down_, up_).svg();
    report.files["depth.svg"] = cycles_against_depth(depths_, depth_subtitle).svg();
  }

 private:
  std::unique_ptr<Subject> load(const std::string& name, Net net, unsigned banks) const {
    Bench resized{bench_.machine};
    resized.machine.banks = banks;
    return resized.load(name, std::move(net), true);
  }

  BankedScan scan(std::string_view sweep, Subject& subject, const ScanKind& kind, Element start) {
    const ScanResult result = monotonic_scan(subject.host, subject.search, kind, start);
    const Counts& counts = result.counts;
    BankedScan run{subject.row(kind.program, result.k, counts, result.bound),
                   subject.net.name(start), subject.host.engine().banks(),
                   links_crossed(subject.taxonomy, kind.direction, result.coloring)};
    bench_.report.add(run);
    csv_.row(sweep, run.family, run.size.nodes, run.size.links, run.banks, run.program, run.start,
             run.k, run.links_crossed, run.limit(), run.bound, counts.steps(), counts.cycles,
             counts.commands, counts.plans, counts.walks, counts.drains, counts.applies,
             counts.array_waits, counts.host_waits);
    return run;
  }

  Bench& bench_;
  unsigned depth_banks_;
  BankedScans down_, up_;
  std::vector<DepthSeries> depths_;
  // clang-format off
  Csv csv_{"sweep", "family", "nodes", "links", "banks", "program", "start", "k", "links_crossed",
           "limit", "bound", "ideal_cycles", "cycles", "commands", "plan", "walk", "drain", "apply",
           "array_wait", "host"};
  // clang-format on
};

}  // namespace

void bench_banks(Bench& bench) {
  const auto at_most = [&](std::uint64_t depth) { return std::min(depth, bench.max_depth); };
  BankSweeps sweeps(bench);
  const Net tree =
      generate_net(find_family("tree"), {.depth = at_most(8), .width = 4096, .branching = 3});
  sweeps.across_banks("tree", tree, tree.find_node(kTop).value(), tree.find_node(kBottom).value());
  sweeps.across_layered_nets(256, at_most(32), 1);
  sweeps.across_layered_nets(16, at_most(32), 2);
  sweeps.across_layered_nets(1, bench.max_depth, 0);
  sweeps.finish(
      "Layered nets, of which each scan marks every node. The ideal machine's time is the same at "
      "every width.");
}

void bench_banks_on_net(Bench& bench, const std::string& name, const Net& net,
                        std::uint64_t most_starts) {
  bench.progress("choosing the starts");
  Watcher& watcher = bench.machine.host.watcher;
  const Taxonomy taxonomy(net);
  GraphSearch search(taxonomy);
  const Element root = largest_root(net, watcher);
  const std::vector<Element> ups = starts_across_depths(search, kUpscan, most_starts, watcher);
  const std::vector<Element> downs = downscan_starts(search, root, most_starts, watcher);

  BankSweeps sweeps(bench);
  sweeps.across_banks(name, net, root, ups.front(), [&](Subject& subject) {
    sweeps.across_starts(subject, kUpscan, ups);
    sweeps.across_starts(subject, kDownscan, downs);
  });
  sweeps.finish(fmt::format(
      "{}: each point is one scan. The ideal machine stays under the dashed lines.", name));
}

}  // namespace pmpm
