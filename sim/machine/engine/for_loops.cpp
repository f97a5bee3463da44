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
}

PortRequest ForLoops::before_clock(const PortStatus& status) {
  if (status.phase == Phase::kReadOut) {
    collect({&status.responder, 1});
    if (status.responder_last) end_read_out(status.pc);
  }
  return collected_ == 0 ? offer() : PortRequest{Op::kRun};
}

void ForLoops::after_clock(const PortStatus& status) {
  if (status.bound) take_binding(names_);
}

void ForLoops::collect(std::span<const Element> responders) {
  responders_.insert(responders_.end(), responders.begin(), responders.end());
  collected_ += responders.size();
}

void ForLoops::end_read_out(unsigned select_pc) {
  const std::size_t begin = responders_.size() - std::exchange(collected_, 0);
  // The banked machine yields them in another order.
  const auto fresh = std::span(responders_).subspan(begin);
  if (!std::ranges::is_sorted(fresh)) std::ranges::sort(fresh);
  const auto loop = std::ranges::find(program_->for_loops, select_pc, &ForLoop::select_pc);
  if (loop == program_->for_loops.end()) throw internal_fault("a read-out without a `for`");
  if (!loop->has_body()) return responders_.resize(begin);
  frames_.push_back({&*loop, begin, begin});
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
