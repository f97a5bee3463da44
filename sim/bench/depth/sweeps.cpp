#include "sim/bench/depth/sweeps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "sim/bench/depth/query_bound.hpp"

namespace pmpm {
namespace {

std::string summary_of(const std::vector<Measurement>& rows, std::string_view program,
                       std::string_view bound) {
  std::uint64_t runs = 0, reached = 0, broken = 0, deepest = 0;
  for (const Measurement& row : rows) {
    if (row.program != program) continue;
    ++runs;
    reached += row.counts.cycles == row.bound ? 1 : 0;
    broken += row.broken() ? 1 : 0;
    deepest = std::max(deepest, row.k);
  }
  return fmt::format("{:<18} {:>4} runs to depth {}: {} reach {}, {} exceed it", program, runs,
                     deepest, reached, bound, broken);
}

}  // namespace

std::vector<std::uint64_t> depths_up_to(std::uint64_t most) {
  std::vector<std::uint64_t> depths;
  for (std::uint64_t k = 1; k < most; k += std::max<std::uint64_t>(1, std::bit_floor(k) / 2)) {
    depths.push_back(k);
  }
  depths.push_back(most);
  return depths;
}

Measurement measure_scan(Report& report, Subject& subject, const ScanKind& kind, Element start) {
  const ScanResult result = monotonic_scan(subject.host, subject.search, kind, start);
  report.add(subject.row(kind.program, result.k, result.counts, result.bound));
  return report.rows.back();
}

void report_scans(Report& report, const std::vector<Measurement>& rows) {
  Plot plot{
      "Commands against depth",
      "Each point is one scan. The upscan must not rise above 4k+6, nor the others above 2k+5.",
      {"k, the longest shortest path"},
      {"commands"}};
  double deepest = 1;
  for (const Measurement& row : rows) deepest = std::max(deepest, static_cast<double>(row.k));
  unsigned colour = 0;
  for (const ScanKind& kind : kScanKinds) {
    const std::string bound = fmt::format("{}k+{}", kind.per_level, kind.overhead);
    if (std::ranges::count(plot.series, bound, &Series::label) == 0) {
      const double overhead = kind.overhead;
      plot.series.push_back({bound,
                             Mark::kDashes,
                             colour,
                             {{0, overhead}, {deepest, kind.per_level * deepest + overhead}}});
    }
    // Rings keep two scans with the same count visible.
    Series runs{std::string(kind.program), colour % 2 == 0 ? Mark::kDots : Mark::kRings, colour};
    for (const Measurement& row : rows) {
      if (row.program != kind.program) continue;
      runs.points.push_back({static_cast<double>(row.k), static_cast<double>(row.counts.commands)});
    }
    plot.series.push_back(std::move(runs));
    report.summary.push_back(summary_of(rows, kind.program, bound));
    ++colour;
  }
  report.files["scans.svg"] = plot.svg();
}

void QuerySweep::measure(Subject& subject, Element x, Element y) {
  const QueryResult result = skeptical_query(subject.host, subject.search, x, y);
  const QueryTerms terms = query_terms(subject.host, subject.taxonomy, x, y, result);
  rows_.push_back(subject.row("query", terms.depth, result.counts, terms.bound()));
  report_.add(rows_.back());
  csv_.row(subject.family, subject.net.name(x), subject.net.name(y), terms.depth, terms.conflicts,
           terms.preemption, terms.height, result.counts.cycles, terms.bound());

  if (families_.empty() || families_.back().label != subject.family) {
    families_.push_back({subject.family, Mark::kDots, static_cast<unsigned>(families_.size())});
  }
  const auto work = static_cast<double>(terms.depth + terms.conflicts * terms.preemption);
  families_.back().points.push_back({work, static_cast<double>(result.counts.cycles)});
  bounds_.points.push_back({work, static_cast<double>(terms.bound())});
}

void QuerySweep::finish() {
  Plot plot{"The query's cycles against D + C·d",
            "Each dot is one query, and the ring beside or around it is its bound, 12D + C(d+10) + "
            "u + 17.",
            {"D + C·d", true},
            {"cycles", true},
            families_};
  plot.series.push_back(bounds_);
  report_.files["query.svg"] = plot.svg();
  report_.files["query.csv"] = csv_.text();
  report_.summary.push_back(summary_of(rows_, "query", "12D+C(d+10)+u+17"));
}

}  // namespace pmpm
