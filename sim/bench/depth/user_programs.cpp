#include "sim/bench/depth/user_programs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "sim/bench/depth/query_bound.hpp"
#include "sim/bench/depth/sweeps.hpp"
#include "sim/net/generate/families.hpp"
#include "sim/net/lookup.hpp"
#include "sim/reason/path_query.hpp"
#include "support/error.hpp"
#include "support/spelling.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

// Returns how many of the arguments it took.
std::size_t give_to(SweptProgram& swept, std::vector<std::string> arguments) {
  const bool given = !arguments.empty();
  if (!given) arguments = {std::string(kBottom), std::string(kTop)};
  std::vector<std::string> all;
  std::size_t taken = 0;
  for (const Parameter& parameter : swept.program.parameters) {
    if (parameter.kind == Parameter::Kind::kMarker) {
      all.push_back(swept.program.markers[parameter.index]);
    } else if (taken < arguments.size() && (given || !parameter.takes_value())) {
      all.push_back(arguments[taken++]);
    } else if (parameter.has_value) {
      all.push_back(parameter.value);
    } else {
      throw bad_input(fmt::format(
          "no {} is given for {} of {}; name all its arguments, as in --args bottom,top",
          parameter.kind_name(), parameter.name, printable(swept.name)));
    }
  }
  swept.nodes = apply_arguments(swept.program, all);
  if (swept.nodes.empty())
    swept.nodes.push_back(given && taken == 0 ? arguments.front() : std::string(kBottom));
  return taken;
}

// Families are judged apart, since a steep line on one can hide a curve on another.
std::string judge_growth(SweptProgram& swept, const std::vector<Measurement>& rows) {
  std::map<std::string, std::vector<Point>> families;
  std::vector<Point> all;
  for (const Measurement& row : rows) {
    if (row.program != swept.name) continue;
    all.push_back(point_of(row));
    families[row.family].push_back(all.back());
  }
  bool telling = false;
  for (const auto& family : families) {
    telling = telling || shows_curvature(family.second);
    if (const auto power = superlinear_power(family.second)) {
      const Point last = worst_cases(family.second).back();
      return fmt::format(
          "{}: growth is not linear in k; on {} it is about k^{:.1f}, to {} cycles at k = {}",
          swept.name, family.first, *power, last.y, last.x);
    }
  }
  swept.tightest = tightest_line(all);
  return fmt::format("{}: the tightest line above its {} is {} cycles, for k up to {}{}",
                     swept.name, counted(all.size(), "run"), swept.tightest->text(),
                     std::ranges::max(all).x,
                     telling ? "" : " (too few depths to tell a line from a curve)");
}

void report_programs(Report& report, std::vector<SweptProgram>& programs) {
  if (report.rows.empty()) return;
  std::vector<DepthCurve> curves;
  for (SweptProgram& swept : programs) {
    report.summary.push_back(judge_growth(swept, report.rows));
    if (swept.bound) {
      report.summary.push_back(summary_against_bound(report.rows, swept.name, swept.bound->text()));
    }
    curves.push_back({swept.name, swept.bound ? swept.bound : swept.tightest,
                      swept.bound ? "bound " : "tightest line "});
  }
  report.files["depth.csv"] = report.depth_csv();
  report.files["depth.svg"] = depth_plot(report.rows, curves).svg();
}

}  // namespace

std::vector<Element> SweptProgram::nodes_in(const Net& net, Element bottom, Element top) const {
  std::vector<Element> found;
  found.reserve(nodes.size());
  for (const std::string& node : nodes) {
    found.push_back(node == kBottom ? bottom : node == kTop ? top : resolve_node(net, node));
  }
  return found;
}

Measurement measure_program(Subject& subject, const SweptProgram& swept,
                            const std::vector<Element>& nodes) {
  const std::uint32_t k = subject.search.downscan_depth(nodes.front());
  const std::uint64_t bound =
      swept.bound ? static_cast<std::uint64_t>(std::max(0.0, swept.bound->at(k) + 1e-6))
                  : Measurement::kUnbounded;
  try {
    Measurement row = subject.row(swept.name, k, subject.host.run(swept.program, nodes), bound);
    row.with_stalls = true;
    return row;
  } catch (const Error& error) {
    if (error.failure() == Failure::kInterrupted) throw;
    throw_reworded(error, std::string(error.what()) + '\n' +
                              printable(fmt::format(
                                  "note: {} was running on {} from {}, with k = {}", swept.name,
                                  subject.family, subject.net.name(nodes.front()), k)));
  }
}

void ProgramSweep::give_arguments(const std::vector<std::string>& arguments) {
  std::size_t most = 1;  // k needs a node even if no program does
  for (SweptProgram& swept : programs) most = std::max(most, give_to(swept, arguments));
  if (arguments.size() > most) {
    throw bad_input(fmt::format("--args names {}, but no program takes more than {}",
                                counted(arguments.size(), "argument"), most));
  }
}

void ProgramSweep::on_families(Bench& bench, const std::vector<std::string>& names) {
  for (const std::string& name : names) find_family(name);  // refuses a wrong one
  std::set<std::string> warned;
  const Warn warn_once = [&](const std::string& warning) {
    if (warned.insert(warning).second) warn(warning);
  };
  for (const Family& family : all_families()) {
    if (!names.empty() && std::ranges::count(names, family.name) == 0) continue;
    sweep_family(bench, family, [&](Subject& subject) {
      for (const SweptProgram& swept : programs) {
        warn_of_missing_types(swept.program, subject.net, warn_once);
        bench.report.add(measure_program(
            subject, swept,
            swept.nodes_in(subject.net, subject.node(kBottom), subject.node(kTop))));
      }
    });
  }
  report_programs(bench.report, programs);
}

void ProgramSweep::on_net(Bench& bench, const std::string& name, Net net,
                          std::uint64_t most_starts) {
  const auto subject = bench.load(name, std::move(net));
  for (const SweptProgram& swept : programs) {
    warn_of_missing_types(swept.program, subject->net, warn);
  }
  std::vector<std::vector<Element>> latest(programs.size());
  for_each_start(bench, *subject, most_starts, [&](Element start) {
    const Element top = furthest_above(subject->taxonomy, start);
    for (std::size_t i = 0; i < programs.size(); ++i) {
      const std::vector<Element> nodes = programs[i].nodes_in(subject->net, start, top);
      if (nodes == std::exchange(latest[i], nodes)) continue;
      bench.report.add(measure_program(*subject, programs[i], nodes));
    }
  });
  report_programs(bench.report, programs);
}

}  // namespace pmpm
