// The host's half of `for` and `print`: it keeps the responders, and offers those of a `for` back
// one body at a time.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "compiler/program.hpp"
#include "hw/port.hpp"

namespace pmpm {

struct Printed {
  const Print* print = nullptr;
  std::vector<Element> elements;  // in address order
};

class ForLoops {
 public:
  void start(const Program& program);

  // What to drive in the coming clock, and what to make of it afterwards.
  PortRequest before_clock(const PortStatus& status);
  void after_clock(const PortStatus& status);

  // The same in its parts, for all but a `print`. The innermost `for` with responders left is
  // always the one that the controller needs next, because each is forgotten as its last binding is
  // taken.
  void collect(unsigned select_pc, std::span<const Element> responders);
  // Puts the next binding in the controller's registers, and says whether more will follow.
  bool take_binding(unsigned pc, NameRegisters& registers) {
    forget_broken(pc);
    Frame& frame = frames_.back();
    const std::size_t end = responders_.size();
    const unsigned first = frame.loop->first_register;
    const unsigned last = first + frame.loop->variables;
    for (unsigned i = first; i < last; ++i, ++frame.next) {
      registers[i] = names_[i] = frame.next < end ? responders_[frame.next] : kNoElement;
    }
    if (frame.next < end) return true;
    responders_.resize(frame.begin);
    frames_.pop_back();
    return false;
  }

  // Whether the program has neither a `for` nor a `print`.
  bool has_nothing_to_do() const { return program_->for_loops.empty() && program_->prints.empty(); }
  // Whether a `break` can end a `for`, so that an offer is withdrawn without being taken.
  bool may_break() const;

  // What the host has put in the name registers.
  NameRegisters& names() { return names_; }
  // What has been printed since the last call.
  bool has_printed() const { return !printed_.empty(); }
  std::vector<Printed> take_printed() { return std::exchange(printed_, {}); }

 private:
  struct Frame {
    const ForLoop* loop;
    std::size_t begin;  // its responders run from here to the end
    std::size_t next;
  };

  // A `for` with responders left has met a `break` if the controller is no longer in its body.
  void forget_broken(unsigned pc) {
    for (; !frames_.empty() && !frames_.back().loop->runs(pc); frames_.pop_back()) {
      responders_.resize(frames_.back().begin);
    }
  }
  void end_read_out(unsigned select_pc);
  void end_print();
  PortRequest offer() const;

  const Program* program_ = nullptr;
  std::vector<Element> responders_;
  std::size_t collected_ = 0;  // of the read-out under way
  std::vector<Frame> frames_;
  Printed printing_;
  std::vector<Printed> printed_;
  NameRegisters names_;
};

}  // namespace pmpm
