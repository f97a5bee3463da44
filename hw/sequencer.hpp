// rtl/pmpm_sequencer.sv and its counters in C++, for the engines that are not the RTL itself.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "compiler/isa/word.hpp"
#include "hw/port.hpp"

namespace pmpm {

// The control fields of an instruction, as masks with a bit per level of the loop stack.
struct Flow {
  // A way on from the instruction.
  struct Exit {
    std::uint32_t next = 0;  // 0 for the following word
    std::uint32_t closing = 0;
    std::uint32_t may_repeat = 0;  // those of them that no `break` leaves
  };

  Flow() = default;
  explicit Flow(const Instruction& word)
      : reruns(word.conditional ? below(word.depth) : 0),
        opening(innermost(word, word.opens)),
        end(exit(word, word.next, word.closes, word.breaks)),
        depth(word.depth),
        branch(word.branch),
        counted(word.counted),
        selects(word.select),
        enter(exit(word, word.enter, word.enter_closes, word.enter_breaks)) {
    for_each_marker(counted, [&](unsigned level) {
      const auto count = word.counts >> std::size_t{level} * kCountBits;
      counts[level] =
          static_cast<std::uint16_t>((count & decltype(count)(kMostRepeats)).to_ulong());
    });
  }

  static constexpr std::uint32_t below(std::uint32_t depth) { return (1U << depth) - 1; }

  std::uint32_t reruns = 0;  // the levels that a change sends round again, if they are loops
  std::uint32_t opening = 0;
  Exit end;
  std::uint32_t depth = 0;
  std::uint32_t branch = kNoBranch;
  std::uint32_t counted = 0;
  bool selects = false;
  Exit enter;
  std::array<std::uint16_t, kLoopDepth> counts{};

 private:
  static std::uint32_t innermost(const Instruction& word, std::uint32_t levels) {
    return below(word.depth) & ~below(word.depth - levels);
  }
  static Exit exit(const Instruction& word, std::uint32_t next, std::uint32_t closes,
                   std::uint32_t breaks) {
    return {next, innermost(word, closes), innermost(word, closes) & ~breaks};
  }
};

// Each clock of a run is one call of broadcast, wait_for_array, read_out or wait_for_host. If it
// then wants a binding and the host has one on offer, bind belongs to the same clock.
class Sequencer {
 public:
  void start(std::uint32_t length, Latencies latencies) {
    pc_ = again_ = is_for_ = unbound_ = 0;
    wait_ = 0;
    repeats_ = {};
    counts_ = {};
    length_ = length;
    latencies_ = latencies;
    phase_ = length == 0 ? Phase::kIdle : Phase::kBroadcast;
  }

  [[gnu::always_inline]] void broadcast(const Flow& flow, bool changed, bool selected) {
    ++counts_.commands;
    ++counts_.cycles;
    open(flow);
    if (changed) again_ |= flow.reruns & ~is_for_;
    if (latencies_.array == 0 || !needs_response(flow)) return decide(flow, selected);
    phase_ = Phase::kWaitArray;
    wait_ = latencies_.array;
    selected_ = selected;
  }

  void wait_for_array(const Flow& flow) {
    ++counts_.cycles;
    ++counts_.array_waits;
    if (--wait_ == 0) decide(flow, selected_);
  }

  // Stands for the calls of broadcast for `length` instructions that follow each other at one
  // depth. They and the next may be a whole loop, which has then been round `repeats` times before.
  struct Passes {
    std::uint64_t broadcasts = 0;
    std::uint32_t repeats = 0;
    bool changed = false;  // in the latest pass
  };
  void catch_up(const Flow& first, std::uint32_t length, const Passes& passes) {
    counts_.commands += passes.broadcasts;
    counts_.cycles += passes.broadcasts;
    open(first);
    if (passes.repeats != 0) {
      repeats_[first.depth - 1] += passes.repeats;
      again_ |= Flow::below(first.depth - 1) & ~is_for_;
    }
    if (passes.changed) again_ |= Flow::below(first.depth) & ~is_for_;
    pc_ += length;
  }

  void read_out(const Flow& flow, bool last) {
    ++counts_.cycles;
    ++counts_.read_outs;
    if (!last) return;
    if (flow.end.next == pc_ + 1 || flow.branch == kNeverEnter) return retire(flow, flow.end);
    starts_[flow.depth] = ++pc_;
    unbound_ = 1U << flow.depth;
    is_for_ |= unbound_;
    hand_over();
  }

  void wait_for_host() {
    ++counts_.cycles;
    ++counts_.host_waits;
    if (wait_ > 0) --wait_;
    if (wait_ == 0 && unbound_ == 0) phase_ = Phase::kReadOut;
  }

  bool wants_binding() const { return unbound_ != 0 && wait_ == 0; }

  void bind(bool more) {
    if (more) again_ |= unbound_;
    unbound_ = 0;
    phase_ = Phase::kBroadcast;
  }

  Phase phase() const { return phase_; }
  std::uint32_t pc() const { return pc_; }
  Latencies latencies() const { return latencies_; }

  void report(PortStatus& status) const {
    status.phase = phase_;
    status.pc = pc_;
    status.repeats = repeats_;
    status.counts = counts_;
  }

 private:
  void open(const Flow& flow) {
    for (std::uint32_t levels = flow.opening; levels != 0; levels &= levels - 1) {
      starts_[std::countr_zero(levels)] = pc_;
    }
  }

  // The levels that would go round again if they ended now.
  std::uint32_t unfinished(const Flow& flow) const {
    if (flow.counted == 0) [[likely]]
      return again_;
    std::uint32_t levels = again_ & ~flow.counted;
    for_each_marker(flow.counted, [&](unsigned level) {
      if (flow.counts[level] == 0 || repeats_[level] + 1 != flow.counts[level])
        levels |= 1U << level;
    });
    return levels;
  }

  // A loop's decision is not needed while a level inside it is sure to go round again. The masks
  // are disjoint, so the greater one has the deeper level.
  bool needs_response(const Flow& flow) const {
    const std::uint32_t fixed = is_for_ | flow.counted;
    return flow.selects || flow.branch != kNoBranch ||
           (flow.end.may_repeat & ~fixed) > (flow.end.may_repeat & fixed & unfinished(flow));
  }

  void decide(const Flow& flow, bool selected) {
    if (!selected || !flow.selects) {
      const bool enters = flow.branch == (selected ? kEnterIfAny : kEnterIfNone);
      return retire(flow, enters ? flow.enter : flow.end);
    }
    phase_ = Phase::kReadOut;
    if (latencies_.host != 0) hand_over();
  }

  void hand_over() {
    phase_ = Phase::kWaitHost;
    wait_ = latencies_.host;
  }

  void retire(const Flow& flow, const Flow::Exit& exit) {
    std::uint32_t leaving = exit.closing;
    if (const std::uint32_t pending = unfinished(flow) & exit.may_repeat; pending != 0) {
      const auto level = static_cast<std::uint32_t>(31 - std::countl_zero(pending));
      leaving &= ~Flow::below(level + 1);
      again_ &= ~(1U << level);
      ++repeats_[level];
      pc_ = starts_[level];
      unbound_ = is_for_ & (1U << level);
      phase_ = Phase::kBroadcast;
      if (unbound_ != 0) {
        hand_over();
        // The binding on offer is for the `for` that has just been broken off.
        if ((leaving & is_for_ & again_) != 0) wait_ = std::max<std::uint64_t>(wait_, 1);
      }
    } else {
      pc_ = exit.next == 0 ? pc_ + 1 : exit.next;
      phase_ = pc_ == length_ ? Phase::kIdle : Phase::kBroadcast;
    }
    again_ &= ~leaving;
    for (; leaving != 0; leaving &= leaving - 1) {
      repeats_[std::countr_zero(leaving)] = 0;
      is_for_ &= ~(leaving & -leaving);
    }
  }

  Phase phase_ = Phase::kIdle;
  std::uint32_t pc_ = 0;
  std::uint32_t length_ = 0;
  std::uint32_t again_ = 0;
  std::uint32_t is_for_ = 0;
  std::uint32_t unbound_ = 0;
  std::array<std::uint32_t, kLoopDepth> starts_{};
  Repeats repeats_{};
  Latencies latencies_;
  std::uint64_t wait_ = 0;
  bool selected_ = false;
  Counts counts_;
};

}  // namespace pmpm
