#include "sim/reason/skeptical/theory_cache.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/reason/builtin.hpp"
#include "sim/reason/kept_markers.hpp"
#include "sim/reason/skeptical/cycles.hpp"
#include "sim/reason/skeptical/programs.hpp"
#include "sim/reason/skeptical/scan.hpp"
#include "support/error.hpp"

namespace pmpm {

QueryResult TheoryCache::query(Host& host, GraphSearch& search, Element x, Element y,
                               unsigned lanes) {
  if (!host.still_keeps(ticket_)) theories_.clear();
  const Counts before = host.totals();
  QueryResult result;
  const auto kept = std::ranges::find(theories_, x, &Theory::start);
  result.cached = x != y && kept != theories_.end();
  if (result.cached) {
    std::rotate(kept, kept + 1, theories_.end());
  } else if (x == y || !keep_theory(host, search, x, lanes, result)) {
    return skeptical_query(host, search, x, y, lanes);
  }

  // Without axioms, a cycle that bears on the query would have stopped the upscan of x too.
  if (host.net().has_axioms()) refuse_cycles_of_query(host.net(), search, x, y);
  const Program& look_up = sequel(
      builtin_program("query", "upscan"),
      fmt::format(
          "procedure look-up(y: node) = begin\n"
          "  clear[T, F];\n  name[y], on[Kept{}] => set[T];\n  name[y], on[Kept{}] => set[F];\nend",
          theories_.back().marker, theories_.back().marker + 1));
  host.run(look_up, std::array{y}, Markers::kKeep);
  result.coloring = read_coloring(host, look_up, Direction::kUp, x);
  result.answer = result.coloring.answer(y);
  result.counts = host.totals() - before;
  result.parallel_cycles = result.counts.cycles - result.trim_cycles - result.serial_cycles;
  return result;
}

bool TheoryCache::keep_theory(Host& host, GraphSearch& search, Element x, unsigned lanes,
                              QueryResult& result) {
  const bool axioms = host.net().has_axioms();
  const Program& upscan = skeptical_program(host.net(), "upscan", lanes);
  if (upscan.markers.size() > kFirstKeptMarker) return false;
  SkepticalScan scan;
  try {
    scan = skeptical_upscan(host, search, x, lanes);
  } catch (const BadInput&) {
    // A cycle above x need not bear on this query.
    return false;
  }
  // If it needed queries of its own, their markers have replaced the theory's.
  if (scan.counts != host.status().counts) return false;
  result.depth = scan.depth;
  result.conflicts = std::move(scan.conflicts);
  result.serial_cycles = scan.serial_cycles;

  if (theories_.empty()) ticket_ = host.keep_markers(~MarkerSet{0} << kFirstKeptMarker);
  unsigned marker = kFirstKeptMarker + 2 * static_cast<unsigned>(theories_.size());
  if (marker == kMarkers) {
    marker = theories_.front().marker;
    theories_.erase(theories_.begin());
  }
  host.run(
      sequel(upscan,
             fmt::format(
                 "procedure keep() = begin\n"
                 "  clear[Kept{0}, Kept{1}];\n  {2} => set[Kept{0}];\n  {3} => set[Kept{1}];\nend",
                 marker, marker + 1, axioms ? "any-on[T, Start]" : "on[T]",
                 axioms ? "any-on[F, Barred]" : "on[F]")),
      {}, Markers::kKeep);
  theories_.push_back({x, marker});
  return true;
}

}  // namespace pmpm
