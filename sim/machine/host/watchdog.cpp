#include "sim/machine/host/watchdog.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "support/diagnostic.hpp"
#include "support/option_names.hpp"
#include "support/spelling.hpp"

namespace pmpm {
namespace {

constexpr std::uint64_t kClocksBetweenLooks = 1024;
// The markers are read after this many passes, and again at each doubling. Every period divides the
// gap between some two of those, and the short ones divide the first gap.
constexpr std::uint64_t kFirstSample = 60;
constexpr std::uint64_t kSamplesBeforeLimit = 8;

}  // namespace

void Watchdog::study(const Program& program, bool own_rtl) {
  watches_.clear();
  for (const Loop& loop : program.loops) {
    MarkerSet sets = 0;
    MarkerSet clears = 0;
    for (unsigned pc = loop.first_pc; pc <= loop.last_pc; ++pc) {
      sets |= program.code[pc].may_set();
      clears |= program.code[pc].may_clear();
    }
    const bool must_end =
        loop.kind == Loop::Kind::kRepeat || (!loop.is_while() && (sets & clears) == 0);
    if (must_end && !own_rtl) continue;
    watches_.push_back({.loop = static_cast<std::size_t>(&loop - program.loops.data()),
                        .markers = static_cast<unsigned>(std::popcount(sets | clears)),
                        .contested = sets & clears,
                        .must_end = must_end});
  }
}

void Watchdog::start(const Program& program, std::uint64_t elements, std::uint64_t max_passes) {
  program_ = &program;
  exact_ = max_passes != 0;
  for (Watch& watch : watches_) {
    const unsigned count = program.loops[watch.loop].count;
    watch.passes = exact_ && !watch.must_end ? max_passes
                   : count != 0              ? count
                                             : watch.markers * elements + 1;
    watch.over_since.reset();
    watch.finished = watch.sample_at = 0;
    watch.forget_states();
  }
}

void Watchdog::forget_states() {
  for (Watch& watch : watches_) watch.forget_states();
}

// None is planned early in a loop, since the way up to a sample takes short strides.
std::uint64_t Watchdog::next_sample(const Watch& watch) const {
  std::uint64_t passes = UINT64_MAX;
  if (watch.finished >= kFirstSample / 2) {
    passes = kFirstSample << std::bit_width(watch.finished / kFirstSample);
  }
  if (!exact_) return passes;
  const std::uint64_t near_limit = watch.passes - std::min(watch.passes, kSamplesBeforeLimit);
  return std::min(passes, std::max(near_limit, watch.finished + 1));
}

std::uint64_t Watchdog::inspect(const PortStatus& status,
                                const std::function<std::size_t()>& fingerprint) {
  std::uint64_t clocks = kClocksBetweenLooks;
  for (Watch& watch : watches_) {
    const Loop& loop = program_->loops[watch.loop];
    const std::uint64_t finished = loop.contains(status.pc) ? status.repeats[loop.level] : 0;
    if (watch.must_end) {
      if (finished >= watch.passes) stop(watch, finished);
      continue;
    }
    if (finished < std::exchange(watch.finished, finished)) watch.forget_states();
    if (finished == watch.sample_at && finished != 0 && watch.period == 0) {
      watch.period = finished - watch.states.emplace(fingerprint(), finished).first->second;
    }
    if (watch.period != 0 && !exact_) stop(watch, finished);
    watch.sample_at = next_sample(watch);
    // A pass takes at least a clock, so this stops at the very start of the pass that is wanted.
    clocks = std::min(clocks, watch.sample_at - finished);
    if (finished < watch.passes) {
      watch.over_since.reset();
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
  const Loop& loop = program_->loops[watch.loop];
  if (watch.must_end) {
    throw error_at<LimitReached>(
        *program_->source, loop.origin.span,
        fmt::format("the RTL hangs: this loop must end within {}, but goes on",
                    counted(passes, "pass", "passes")),
        option("check") + " names the first command that goes wrong");
  }
  std::string names;
  for_each_marker(watch.contested, [&](unsigned marker) {
    names += fmt::format("{}'{}'", names.empty() ? "" : ", ",
                         program_->marker_name(marker, loop.last_pc));
  });
  const std::string contest = loop.is_while() ? "" : "it both sets and clears " + names + "; ";
  const std::string made = counted(passes, "pass", "passes");
  if (watch.period == 0) {
    throw error_at<LimitReached>(
        *program_->source, loop.origin.span,
        fmt::format("runaway loop: {} after {}",
                    loop.is_while() ? "its test still held" : "markers were still changing", made),
        contest + "if it does end, raise the limit with " + option("max_passes", "N"));
  }
  throw error_at<LimitReached>(
      *program_->source, loop.origin.span,
      fmt::format("runaway loop: it is endless, since within {} it came back to an earlier state",
                  made),
      loop.is_while() ? "a 'while' ends only when its test fails, or at a 'break'"
                      : contest +
                            "a 'loop' goes on while any bit changes, so use 'while "
                            "<conditions> do ...' to say when it should end");
}

}  // namespace pmpm
