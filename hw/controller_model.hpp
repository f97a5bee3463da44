// The controller and the read-out in C++: everything behind the host port except the array.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "hw/port.hpp"
#include "hw/sequencer.hpp"

namespace pmpm {

// A clock is a call of broadcast_in, then the array's work on that command, then a call of edge.
class ControllerModel {
 public:
  ControllerModel();

  // The address of the word that the array obeys in a clock with this request, if any.
  std::optional<unsigned> broadcast_in(const PortRequest& request) const {
    if (spare_) return kSpareWord;
    if (request.advances() && sequencer_.phase() == Phase::kBroadcast) return sequencer_.pc();
    return std::nullopt;
  }
  // Whether a clock with this request leaves the array, the sequencer and the read-out alone.
  bool only_stores(const PortRequest& request) const {
    return !spare_ && (request.op == Op::kWriteSlice || request.op == Op::kWriteName ||
                       request.op == Op::kBroadcastSpare);
  }
  const Word& word(unsigned pc) const { return memory_[pc]; }
  const Instruction& instruction(unsigned pc) const {
    if (!decoded_[pc]) instructions_[pc] = decode(memory_[pc]);
    decoded_[pc] = true;
    return instructions_[pc];
  }
  Element named_by(const Instruction& instruction) const {
    return names_[instruction.name_register];
  }
  // For a `for` condition, the array leaves its responders here, in address order.
  std::vector<Element>& latch_responders() {
    responders_.clear();
    read_ = 0;
    return responders_;
  }
  // For an `if`, only whether there is any.
  void note_response(bool any) { responded_ = any; }
  void edge(const PortRequest& request, bool changed);

  // All but responder_markers, which are the array's.
  void report(PortStatus& status) const {
    sequencer_.report(status);
    report_lines(status);
  }
  // What can change in a clock that holds the controller.
  void report_lines(PortStatus& status) const {
    status.responder = pending() > 0 ? responders_[read_] : kNoElement;
    status.responder_last = pending() == 1;
    status.changed = changed_;
    status.bound = bound_;
  }

  // For an engine that runs many clocks without going through the port.
  Sequencer& sequencer() { return sequencer_; }
  NameRegisters& names() { return names_; }
  std::size_t pending() const { return responders_.size() - read_; }
  std::span<const Element> take_responders(std::size_t count) {
    read_ += count;
    return std::span(responders_).subspan(read_ - count, count);
  }
  void note_clock(bool changed, bool bound) {
    changed_ = changed;
    bound_ = bound;
  }

 private:
  void advance(const PortRequest& request, bool changed);

  std::vector<Word> memory_;
  // A word is decoded when it is first needed.
  mutable std::vector<Instruction> instructions_;
  mutable std::array<bool, kSpareWord + 1> decoded_{};
  NameRegisters names_;
  Sequencer sequencer_;
  std::vector<Element> responders_;
  std::size_t read_ = 0;
  bool changed_ = false;
  bool responded_ = false;
  bool spare_ = false;
  bool bound_ = false;
};

[[gnu::always_inline]] inline void ControllerModel::edge(const PortRequest& request, bool changed) {
  changed_ = changed;
  bound_ = false;
  const bool held = spare_;
  spare_ = request.op == Op::kBroadcastSpare;
  switch (request.op) {
    case Op::kRun:
    case Op::kBind:
      if (!held) advance(request, changed);
      break;
    case Op::kWriteSlice:
      std::memcpy(&memory_.at(request.word()).at(request.slice() * request.data.size()),
                  request.data.data(), sizeof request.data);
      decoded_[request.word()] = false;
      break;
    case Op::kWriteName:
      write_names(names_, request);
      break;
    case Op::kStart:
      latch_responders();
      sequencer_.start(request.address, request.latencies());
      break;
    case Op::kNextResponder:
      if (pending() > 0) ++read_;
      break;
    case Op::kHold:
    case Op::kBroadcastSpare:
    case Op::kWriteElement:
    case Op::kRemoveElement:
    case Op::kAddElement:
    case Op::kReadMarker:
    case Op::kNextBitmap:
    case Op::kWriteListed:
    case Op::kWriteList:
      break;
  }
}

}  // namespace pmpm
