#include "hw/systemc/interconnect.hpp"

#include <algorithm>
#include <utility>

namespace pmpm {

Interconnect::Interconnect(const sc_core::sc_module_name& name, Capacity capacity)
    : sc_module(name), wiring_(capacity), updates_(capacity.elements()) {}

void Interconnect::begin_tests(unsigned pc, const Instruction& command, Element named) {
  if (std::exchange(stale_, false)) wake_list_.forget();
  step_ = Step::kTest;
  command_ = &command;
  responders_.clear();
  for (const std::uint32_t slot : wake_list_.choose(pc, command, named)) wake(slot);
}

void Interconnect::begin_latches(const PortRequest& request) {
  step_ = Step::kLatch;
  changes_.clear();
  changed_ = std::ranges::any_of(targets_, [&](std::uint32_t slot) {
    return ((sense(slot) & ~updates_[slot].clear) | updates_[slot].set) != sense(slot);
  });
  if (request.op == Op::kWriteSlice) stale_ = true;
  if (request.op == Op::kWriteElement || request.op == Op::kRemoveElement) write_element(request);
  for (const std::uint32_t slot : targets_) {
    const Update update = updates_[slot];
    if (((sense(slot) & ~update.clear) | update.set) != sense(slot)) {
      wake(slot);
    } else {
      updates_[slot] = {};
    }
  }
  targets_.clear();
}

void Interconnect::reset() {
  for (std::uint32_t slot = 0; slot < wiring_.capacity.elements(); ++slot) {
    wiring_.sockets[slot].present = false;
    wiring_.links_at[slot].clear();
    if (sense(slot) != 0) wipe(slot);
  }
  stale_ = true;
}

void Interconnect::write_element(const PortRequest& request) {
  const Capacity capacity = wiring_.capacity;
  if (!capacity.holds(request.element())) return;
  const std::uint32_t slot = capacity.slot(request.element());
  Socket& socket = wiring_.sockets[slot];
  socket.present = request.op == Op::kWriteElement;
  if (socket.present && request.element().is_link()) {
    socket.type = request.link_type();
    socket.tail = capacity.slot(request.tail());
    socket.head = capacity.slot(request.head());
    wiring_.links_at.at(socket.tail).push_back(slot);
    wiring_.links_at.at(socket.head).push_back(slot);
  }
  wipe(slot);
  stale_ = true;
}

void Interconnect::wipe(std::uint32_t slot) {
  request(slot, {.clear = ~MarkerSet{0}});
  updates_[slot].set = 0;
}

void Interconnect::wake(std::uint32_t slot) {
  ++wakeups_;
  wakes_[slot]->notify();
}

void Interconnect::respond(std::uint32_t slot) {
  if (command_->asks()) responders_.push_back(slot);
}

void Interconnect::request(std::uint32_t slot, Update update) {
  Update& merged = updates_[slot];
  if ((update.set | update.clear) == 0) return;
  if ((merged.set | merged.clear) == 0) targets_.push_back(slot);
  merged.set |= update.set;
  merged.clear |= update.clear;
}

void Interconnect::drive(std::uint32_t slot, MarkerSet markers) {
  changes_.push_back({wiring_.capacity.element(slot), sense(slot), markers});
  wiring_.sockets[slot].markers = markers;
  updates_[slot] = {};
  wake_list_.note_change(slot);
}

void Interconnect::list_responders(std::vector<Element>& responders) {
  std::ranges::sort(responders_);
  for (const std::uint32_t slot : responders_) responders.push_back(wiring_.capacity.element(slot));
}

MarkerSet Interconnect::markers(Element element) const {
  return wiring_.capacity.holds(element) ? sense(wiring_.capacity.slot(element)) : 0;
}

}  // namespace pmpm
