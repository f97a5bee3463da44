#include "sim/machine/engine/for_loops.hpp"

#include <algorithm>
#include <utility>

#include "support/error.hpp"

namespace pmpm {

void ForLoops::start(const Program& program) {
  program_ = &program;
  responders_.clear();
  collected_ = 0;
  frames_.clear();
  printing_ = {};
  printed_.clear();
}

PortRequest ForLoops::before_clock(const PortStatus& status) {
  forget_broken(status.pc);
  // A `print` that nothing responds to has no read-out, so it is noted at its broadcast.
  if (status.phase == Phase::kBroadcast && program_ != nullptr &&
      program_->code[status.pc].select) {
    const auto print = std::ranges::find(program_->prints, status.pc, &Print::pc);
    if (print != program_->prints.end()) printing_.print = &*print;
  }
  if (status.phase == Phase::kReadOut) {
    collect(status.pc, {&status.responder, 1});
    if (status.responder_last) end_read_out(status.pc);
  }
  return collected_ == 0 ? offer() : PortRequest{Op::kRun};
}

void ForLoops::after_clock(const PortStatus& status) {
  if (status.bound) take_binding(status.pc, names_);
  if (status.phase == Phase::kBroadcast || status.phase == Phase::kIdle) end_print();
}

void ForLoops::collect(unsigned select_pc, std::span<const Element> responders) {
  forget_broken(select_pc);
  responders_.insert(responders_.end(), responders.begin(), responders.end());
  collected_ += responders.size();
}

void ForLoops::end_read_out(unsigned select_pc) {
  const std::size_t begin = responders_.size() - std::exchange(collected_, 0);
  // The banked machine yields them in another order.
  const auto fresh = std::span(responders_).subspan(begin);
  if (!std::ranges::is_sorted(fresh)) std::ranges::sort(fresh);
  const auto loop = std::ranges::find(program_->for_loops, select_pc, &ForLoop::select_pc);
  if (loop == program_->for_loops.end()) {
    if (printing_.print == nullptr) throw internal_fault("a read-out without a `for` or a `print`");
    printing_.elements.assign(fresh.begin(), fresh.end());
  } else if (loop->has_body()) {
    return frames_.push_back({&*loop, begin, begin});
  }
  responders_.resize(begin);
}

bool ForLoops::may_break() const {
  return std::ranges::any_of(program_->for_loops, [&](const ForLoop& loop) {
    const unsigned level = program_->code[loop.select_pc].depth;
    for (unsigned pc = loop.select_pc + 1; pc < loop.end_pc; ++pc) {
      const Instruction& word = program_->code[pc];
      if (((word.breaks | word.enter_breaks) >> level & 1) != 0) return true;
    }
    return false;
  });
}

void ForLoops::end_print() {
  if (printing_.print != nullptr) printed_.push_back(std::exchange(printing_, {}));
}

PortRequest ForLoops::offer() const {
  if (frames_.empty()) return {Op::kRun};
  const Frame& frame = frames_.back();
  const std::size_t left = responders_.size() - frame.next;
  const unsigned variables = frame.loop->variables;
  return PortRequest::bind(
      frame.loop->first_register, variables,
      std::span(responders_).subspan(frame.next, std::min<std::size_t>(left, variables)),
      left > variables);
}

}  // namespace pmpm
