// The benchmark of the banked machine. Without programs it runs a wide downscan and a deep upscan,
// and without sweeps it varies the banks. With neither, it also measures those scans against depth.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "sim/bench/banks/plots.hpp"
#include "sim/bench/banks/starts.hpp"
#include "sim/reason/builtin.hpp"
#include "sim/reason/path_query.hpp"
#include "support/option_table.hpp"
#include "support/spelling.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

std::string summary_of_scan(const Measurement& scan) {
  return fmt::format(
      "In {}, the {} of {} takes {} cycles on {}, {} at a link a bank a clock, and {} on the ideal "
      "machine",
      scan.family, scan.program, scan.start, scan.cost.cycles, counted(scan.banks, "bank"),
      scan.limit(), scan.ideal_cycles());
}

std::string summary_of_series(const Measurements& scans) {
  const auto ratio = [](const Measurement& scan) {
    return static_cast<double>(scan.cost.cycles) / static_cast<double>(scan.ideal_cycles());
  };
  const auto [best, worst] = std::ranges::minmax(scans, {}, ratio);
  return fmt::format(
      "On {}, the {}s of {} take {:.1f} to {:.1f} times the ideal machine's cycles ({} to k = {})",
      counted(best.banks, "bank"), best.program, best.family, ratio(best), ratio(worst),
      counted(scans.size(), "run"), std::ranges::max(scans, {}, &Measurement::k).k);
}

class BankSweeps {
 public:
  explicit BankSweeps(Bench& bench) : bench_(bench) {}

  void on_generated_nets() {
    const api::Net tree =
        bench_.generated("tree", {.depth = bench_.at_most(8), .width = 4096, .branching = 3});
    const Net& net = api::Access::inner(tree);
    across_machines("tree", tree, net.find_node(kTop).value(), net.find_node(kBottom).value());
    if (is_standard_) {
      across_layered_nets(256, bench_.at_most(32), 1);
      across_layered_nets(16, bench_.at_most(32), 2);
      across_layered_nets(1, options_.max_depth, 0);
    }
    finish(
        "Layered nets, of which each scan marks every node. The ideal machine's time is the same "
        "at every width.");
  }

  void on_net(const std::string& name, const api::Net& net) {
    for (const SweptProgram& swept : bench_.programs) {
      warn_of_missing_types(*swept.program, api::Access::inner(net), options_.warn);
    }
    options_.progress("choosing the starts");
    Watcher watcher(bench_.watch);
    GraphSearch search(api::Access::taxonomy(net));
    const Element root = largest_root(api::Access::inner(net), watcher);
    const std::vector<Element> ups =
        starts_across_depths(search, kUpscan, options_.starts, watcher);
    across_machines(name, net, root, ups.front(), [&](Subject& subject) {
      across_starts(subject, kUpscan, ups);
      across_starts(subject, kDownscan, downscan_starts(search, root, options_.starts, watcher));
    });
    finish(name + ": each point is one scan. The ideal machine stays under the dashed lines.");
  }

 private:
  // Loads the net once for each machine. `also` gets that of the standard depth sweep.
  void across_machines(const std::string& name, const api::Net& loaded, Element top, Element bottom,
                       const std::function<void(Subject&)>& also = {}) {
    if (swept_.sweeps.empty()) sweep_banks_that_hold(name, loaded);
    const std::vector<Configuration> machines = product_of(swept_.sweeps, options_.machine);
    const Net& net = api::Access::inner(loaded);
    std::vector<const Program*> programs;
    std::vector<std::vector<Element>> nodes;
    for (const SweptProgram& swept : bench_.programs) {
      programs.push_back(swept.program.get());
      nodes.push_back(swept.nodes_in(net, net.find_node(kBottom).value_or(bottom),
                                     net.find_node(kTop).value_or(top)));
    }
    if (nodes.empty()) programs = {&builtin_program("upscan"), &builtin_program("downscan")};
    refuse_misfits(machines, loaded, programs);

    swept_.jobs.resize(programs.size());
    for (const Configuration& one : machines) {
      options_.progress(printable(fmt::format("[{}/{}] {} with {}", &one - machines.data() + 1,
                                              machines.size(), name, swept_.label(one.values))));
      Subject subject(name, loaded, one.machine, bench_.watch);
      for (std::size_t job = 0; job < programs.size(); ++job) {
        Measurement run = !nodes.empty() ? subject.run(bench_.programs[job], nodes[job])
                          : job == 0     ? subject.scan(kDownscan, top)
                                         : subject.scan(kUpscan, bottom);
        run.values = one.values;
        swept_.jobs[job].push_back(keep(run));
      }
      if (also && is_standard_ && swept_.jobs[0].back().banks == depth_banks_) also(subject);
    }
  }

  // Each scan marks every node, so the width sets the work at each depth.
  void across_layered_nets(std::uint64_t width, std::uint64_t deepest, unsigned colour) {
    const std::string name = fmt::format("layered-{}", width);
    options_.progress(fmt::format("{} to k = {}", name, deepest));
    DepthSeries up{{fmt::format("upscan, {} wide", width), Mark::kLine, colour}};
    DepthSeries down{{fmt::format("downscan, {} wide", width), Mark::kRings, colour}};
    api::MachineOptions machine = options_.machine;
    machine.banks = depth_banks_;
    for (std::uint64_t step = 2; step / 2 < std::max<std::uint64_t>(deepest, 2); step *= 2) {
      const api::Net net = bench_.generated("layered", {std::min(step, deepest), width});
      Subject subject(name, net, machine, bench_.watch);
      up.scans.push_back(keep(subject.scan(kUpscan, subject.node(kBottom))));
      down.scans.push_back(keep(subject.scan(kDownscan, subject.node(kTop))));
    }
    depths_.insert(depths_.end(), {up, down});
  }

  void across_starts(Subject& subject, const ScanKind& kind, const std::vector<Element>& starts) {
    options_.progress(fmt::format("  {}s from {}", kind.program, counted(starts.size(), "node")));
    const bool up = kind.direction == Direction::kUp;
    DepthSeries series{{std::string(kind.program), up ? Mark::kDots : Mark::kRings, up ? 0U : 1U}};
    for (const Element start : starts) series.scans.push_back(keep(subject.scan(kind, start)));
    depths_.push_back(std::move(series));
  }

  // Those that are built in, unless the user has chosen. The last is left to say why it refuses.
  void sweep_banks_that_hold(const std::string& name, const api::Net& net) {
    constexpr unsigned kMostBuiltIn = 16;
    const bool chosen = options_.machine.banks != 0 ||
                        has_parameter(options_.machine.set, "Banks") ||
                        design_.banks() > kMostBuiltIn;
    api::Sweep& sweep = swept_.sweeps.emplace_back(api::Sweep{"Banks"});
    for (unsigned banks = 1; !chosen && banks < kMostBuiltIn; banks *= 2) {
      if (design_.rows_for(room_needed(net, options_.machine)) <=
          std::uint64_t{banks} * design_.rows()) {
        sweep.values.push_back(std::to_string(banks));
        continue;
      }
      report_.summarize("{} is too large for {}", printable(name), counted(banks, "bank"));
      if (banks == depth_banks_) depth_banks_ *= 2;
    }
    sweep.values.push_back(std::to_string(chosen ? design_.banks() : kMostBuiltIn));
  }

  const Measurement& keep(const Measurement& run) {
    for (const std::string& warning : run.warnings) {
      report_.summarize("In the run of {} cycles, {}", run.cost.cycles, warning);
    }
    return report_.add(run);
  }

  void finish(const std::string& depth_subtitle) {
    std::vector<std::string> work;
    work.reserve(swept_.jobs.size());
    for (const Measurements& job : swept_.jobs) {
      work.push_back(fmt::format("{} from {}", job.front().program, job.front().start));
    }
    swept_.subtitle =
        fmt::format("{}: {}.", swept_.jobs.front().front().family, fmt::join(work, "; "));
    Plot cycles = cycles_against_sweep(swept_);
    if (is_standard_) {
      add_lower_bounds(swept_.jobs[0], swept_.jobs[1], cycles);
      summarize_scans();
      report_.files["depth.svg"] = cycles_against_depth(depths_, depth_subtitle).svg();
    } else {
      std::ranges::move(table_of_runs(swept_), std::back_inserter(report_.summary));
    }
    report_.files["banks.csv"] = banks_csv(report_.rows, swept_.sweeps);
    report_.files["banks.svg"] = cycles.svg();
    report_.files["clocks.svg"] = where_the_clocks_go(swept_).svg();
    report_.files["causes.svg"] = why_the_banks_wait(swept_).svg();
    report_.files["area.svg"] = cycles_against_area(swept_).svg();
  }

  void summarize_scans() {
    for (const Measurements& job : swept_.jobs) {
      for (const Measurement& scan : job) report_.summary.push_back(summary_of_scan(scan));
    }
    for (const DepthSeries& one : depths_) report_.summary.push_back(summary_of_series(one.scans));
    const Measurement& down = *std::ranges::find(swept_.jobs[0], depth_banks_, &Measurement::banks);
    const Measurement& up = *std::ranges::find(swept_.jobs[1], depth_banks_, &Measurement::banks);
    report_.figures = {{"banks", depth_banks_},
                       {"downscan_cycles", down.cost.cycles},
                       {"downscan_limit", down.limit()},
                       {"upscan_cycles", up.cost.cycles}};
  }

  Bench& bench_;
  const api::BenchOptions& options_ = bench_.options;
  Report& report_ = bench_.report;
  const bool is_standard_ = bench_.programs.empty() && bench_.sweeps.empty();
  const Design design_ = design_of(options_.machine).value();
  unsigned depth_banks_ = design_.banks();
  SweptRuns swept_{bench_.sweeps};
  std::vector<DepthSeries> depths_;
};

}  // namespace

void measure_banks(Bench& bench) {
  BankSweeps runs(bench);
  bench.net ? runs.on_net(bench.net_name, *bench.net) : runs.on_generated_nets();
}

}  // namespace pmpm
