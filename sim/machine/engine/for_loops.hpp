// The host's half of `for`: it keeps the responders, and offers them back one body at a time.
#pragma once

#include <span>
#include <vector>

#include "compiler/program.hpp"
#include "hw/port.hpp"

namespace pmpm {

class ForLoops {
 public:
  void start(const Program& program);

  // What to drive in the coming clock, and what to make of it afterwards.
  PortRequest before_clock(const PortStatus& status);
  void after_clock(const PortStatus& status);

  // The same in its parts. The innermost `for` with responders left is always the one that the
  // controller needs next, because each is forgotten as its last binding is taken.
  void collect(std::span<const Element> responders);
  // Puts the next binding in the controller's registers, and says whether more will follow.
  bool take_binding(NameRegisters& registers) {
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

  // What the host has put in the name registers.
  NameRegisters& names() { return names_; }

 private:
  struct Frame {
    const ForLoop* loop;
    std::size_t begin;  // its responders run from here to the end
    std::size_t next;
  };

  void end_read_out(unsigned select_pc);
  PortRequest offer() const;

  const Program* program_ = nullptr;
  std::vector<Element> responders_;
  std::size_t collected_ = 0;  // of the read-out under way
  std::vector<Frame> frames_;
  NameRegisters names_;
};

}  // namespace pmpm
