#include "sim/machine/host/watchdog.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "support/diagnostic.hpp"
#include "support/option_names.hpp"
#include "support/spelling.hpp"

namespace pmpm {
namespace {

constexpr std::uint64_t kClocksBetweenLooks = 1024;

}  // namespace

void Watchdog::study(const Program& program) {
  watches_.clear();
  for (const Loop& loop : program.loops) {
    MarkerSet sets = 0;
    MarkerSet clears = 0;
    for (unsigned pc = loop.first_pc; pc <= loop.last_pc; ++pc) {
      sets |= program.code[pc].may_set();
      clears |= program.code[pc].may_clear();
    }
    if ((sets & clears) == 0) continue;
    watches_.push_back({.loop = static_cast<std::size_t>(&loop - program.loops.data()),
                        .markers = static_cast<unsigned>(std::popcount(sets | clears)),
                        .contested = sets & clears});
  }
}

void Watchdog::start(const Program& program, std::uint64_t elements, std::uint64_t max_passes) {
  program_ = &program;
  exact_ = max_passes != 0;
  for (Watch& watch : watches_) {
    watch.passes = exact_ ? max_passes : watch.markers * elements + 1;
    watch.over_since.reset();
  }
}

std::uint64_t Watchdog::inspect(const PortStatus& status) {
  if (watches_.empty()) return UINT64_MAX;
  std::uint64_t clocks = kClocksBetweenLooks;
  for (Watch& watch : watches_) {
    const Loop& loop = program_->loops[watch.loop];
    const std::uint64_t finished = loop.contains(status.pc) ? status.repeats[loop.level] : 0;
    if (finished < watch.passes) {
      watch.over_since.reset();
      // A pass takes at least a clock.
      if (exact_) clocks = std::min(clocks, watch.passes - finished);
      continue;
    }
    watch.over_since = watch.over_since.value_or(status.counts.steps());
    if (exact_ || status.counts.steps() - *watch.over_since >= kGraceClocks) stop(watch, finished);
    // Looking at every clock tells a loop that goes on from one that ends and starts again.
    clocks = 1;
  }
  return clocks;
}

void Watchdog::stop(const Watch& watch, std::uint64_t passes) const {
  std::string markers;
  for_each_marker(watch.contested, [&](unsigned marker) {
    markers += fmt::format("{}'{}'", markers.empty() ? "" : ", ", program_->markers[marker]);
  });
  throw error_at<LimitReached>(
      *program_->source, program_->loops[watch.loop].origin.span,
      fmt::format("runaway loop: markers were still changing after {}",
                  counted(passes, "pass", "passes")),
      fmt::format("it both sets and clears {}; if it does end, raise the limit with {}", markers,
                  option("max_passes", "N")));
}

}  // namespace pmpm
