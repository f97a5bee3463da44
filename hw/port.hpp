// The host port: what the host drives in a clock, and what it sees after it. Every engine has it.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <functional>
#include <span>

#include "compiler/isa/word.hpp"
#include "hw/element.hpp"
#include "pmpm/cost.hpp"

namespace pmpm {

// Any operation but the first two holds the controller, and its counters, for that clock.
enum class Op : std::uint32_t {
  kRun,
  kBind,  // run, and offer the next binding of a `for`
  kHold,
  kWriteElement,
  kRemoveElement,
  kWriteSlice,
  kWriteName,
  kStart,
  kBroadcastSpare,  // the spare word is broadcast in the clock after this
  kNextResponder,
  // Only the banked machine has these.
  kAddElement,  // kWriteElement, for an address that has not been written since the reset
  kReadMarker,
  kNextBitmap,
  kWriteListed,  // an element, whose lists the host has laid out
  kWriteList,    // an entry or a head
};

// What the controller does with a clock.
enum class Phase : std::uint32_t { kIdle, kBroadcast, kReadOut, kWaitHost, kWaitArray };

// In clocks: for a command's response to come back, and for each hand-over to or from the host.
struct Latencies {
  static constexpr std::uint64_t kLongest = 0xFFFF;

  std::uint64_t array = 0;
  std::uint64_t host = 0;
};

struct Counts : api::Cost {
  // The controller's own clocks, which are the same on every machine.
  std::uint64_t steps() const { return cycles - stalls_in(*this); }

  bool operator==(const Counts& other) const {
    const auto agrees = [&](const api::Counter& one) {
      return this->*one.cycles == other.*one.cycles;
    };
    return cycles == other.cycles && std::ranges::all_of(api::kCounters, agrees);
  }
  Counts operator+(const Counts& other) const { return combined(other, std::plus()); }
  Counts operator-(const Counts& other) const { return combined(other, std::minus()); }

  // Of each counter and the other's.
  template <typename Combine>
  Counts combined(const Counts& other, Combine combine) const {
    Counts result;
    result.cycles = combine(cycles, other.cycles);
#pragma GCC unroll 16
    for (const api::Counter& counter : api::kCounters) {
      result.*counter.cycles = combine(this->*counter.cycles, other.*counter.cycles);
    }
    return result;
  }
};

// The word above the program, for commands that the host broadcasts itself.
inline constexpr unsigned kSpareWord = kProgramWords;

struct PortRequest {
  Op op = Op::kHold;
  std::uint32_t address = 0;
  std::array<std::uint32_t, kSliceBits / 32> data{};

  static PortRequest write_node(Element node) { return {Op::kWriteElement, node.address}; }
  static PortRequest write_link(Element link, Element tail, Element head, std::uint32_t type) {
    return {Op::kWriteElement, link.address, {tail.address, head.address, type}};
  }
  static PortRequest remove(Element element) { return {Op::kRemoveElement, element.address}; }
  static PortRequest start(std::uint32_t length, Latencies latencies = {}) {
    return {
        Op::kStart,
        length,
        {static_cast<std::uint32_t>(latencies.array), static_cast<std::uint32_t>(latencies.host)}};
  }
  static PortRequest write_slice(unsigned pc, unsigned slice, const Word& word) {
    PortRequest request{Op::kWriteSlice,
                        (pc == kSpareWord ? kFlag : pc << 3) | (slice & 8) << 11 | (slice & 7)};
    std::memcpy(request.data.data(), &word[slice * request.data.size()], sizeof request.data);
    return request;
  }
  static PortRequest write_name(unsigned name_register, Element element) {
    return {Op::kWriteName, 1U << 8 | name_register, {element.address}};
  }
  // Registers beyond the elements given name nothing. `more` says that this is not the last.
  static PortRequest bind(unsigned first_register, unsigned registers,
                          std::span<const Element> elements, bool more) {
    PortRequest request{Op::kBind, (more ? kFlag : 0) | registers << 8 | first_register};
    for (unsigned i = 0; i < kBindWidth; ++i) {
      request.data[i] = (i < elements.size() ? elements[i] : kNoElement).address;
    }
    return request;
  }

  bool operator==(const PortRequest&) const = default;
  bool advances() const { return op == Op::kRun || op == Op::kBind; }
  Latencies latencies() const {
    return {data[0] & Latencies::kLongest, data[1] & Latencies::kLongest};
  }
  Element element() const { return {address}; }
  Element tail() const { return {data[0]}; }
  Element head() const { return {data[1]}; }
  std::uint8_t link_type() const { return static_cast<std::uint8_t>(data[2]); }
  unsigned word() const { return (address & kFlag) != 0 ? kSpareWord : address >> 3 & 0x7FF; }
  unsigned slice() const { return (address >> 11 & 8) | (address & 7); }
  unsigned first_register() const { return address & (kNameRegisters - 1); }
  unsigned registers() const { return address >> 8 & 7; }
  bool more() const { return (address & kFlag) != 0; }

 private:
  static constexpr std::uint32_t kFlag = 1U << 15;
};

using NameRegisters = std::array<Element, kNameRegisters>;

// What a kWriteName, or a kBind that is taken, does.
inline void write_names(NameRegisters& names, const PortRequest& request) {
  for (unsigned i = 0; i < std::min(request.registers(), kBindWidth); ++i) {
    const unsigned name = request.first_register() + i;
    if (name < kNameRegisters) names[name] = {request.data[i]};
  }
}

// For each level of the loop stack, how often its body has started again.
using Repeats = std::array<std::uint32_t, kLoopDepth>;

struct PortStatus {
  // Of the coming clock.
  Phase phase = Phase::kIdle;
  std::uint32_t pc = 0;
  Element responder;
  bool responder_last = false;
  MarkerSet responder_markers = 0;
  Repeats repeats{};
  // Of the clock before.
  bool changed = false;
  bool bound = false;
  // Since kStart.
  Counts counts;

  bool operator==(const PortStatus&) const = default;
};

// What the banked machine's port has in common with the ideal one's: all but the stalls and the
// order of the responders.
inline PortStatus without_banks(PortStatus status) {
  status.counts.cycles = status.counts.steps();
  for (const api::Counter& counter : api::kCounters) {
    if (counter.banked_only) status.counts.*counter.cycles = 0;
  }
  if (status.responder != kNoElement) status.responder = Element::node(0);
  status.responder_markers = 0;
  return status;
}

// How many elements a machine holds. An element's slot is its place among them, nodes first.
struct Capacity {
  std::uint32_t nodes = 0;
  std::uint32_t links = 0;

  std::uint32_t elements() const { return nodes + links; }
  bool holds(Capacity need) const { return need.nodes <= nodes && need.links <= links; }
  bool holds(Element element) const {
    return element.index() < (element.is_link() ? links : nodes);
  }
  std::uint32_t slot(Element element) const {
    return element.is_link() ? nodes + element.index() : element.index();
  }
  Element element(std::uint32_t slot) const {
    return slot < nodes ? Element::node(slot) : Element::link(slot - nodes);
  }
};

// Seen through a probe, which the host never uses; it is for traces and for checking engines.
struct MarkerChange {
  Element element;
  MarkerSet before = 0;
  MarkerSet after = 0;

  bool operator==(const MarkerChange&) const = default;
};

}  // namespace pmpm
