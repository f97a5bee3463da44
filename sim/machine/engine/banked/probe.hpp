// The signals inside the banked machine that checking, statistics and traces read.
#pragma once

#include <cstring>
#include <span>

#include "hw/banks.hpp"
#include "hw/model/model.hpp"
#include "sim/machine/engine/banked/design.hpp"
#include "sim/machine/engine/banked/rams.hpp"

namespace pmpm {

struct ProbedBit {
  const unsigned char* value = nullptr;

  bool operator()() const { return *value != 0; }
};

// Of up to 64 bits.
struct ProbedWord {
  const unsigned char* value = nullptr;
  unsigned bits = 0;

  std::uint64_t operator()() const {
    if (bits <= 8) return *value;
    if (bits <= 16) return as<std::uint16_t>();
    return bits <= 32 ? as<std::uint32_t>() : as<std::uint64_t>();
  }

 private:
  template <typename Stored>
  Stored as() const {
    Stored stored = 0;
    std::memcpy(&stored, value, sizeof stored);
    return stored;
  }
};

struct BankProbe {
  BankState state() const {
    return {walking(), testing() || writing(), offer() ? !room() : waits_to_announce(),
            static_cast<std::uint16_t>(queue())};
  }
  bool waits_to_announce() const { return hub() && !hub_taken(); }
  std::uint64_t queue() const { return outstanding() + relays(); }

  // The row whose markers the visitor changed in the clock before.
  ProbedBit changed;
  ProbedWord changed_row, changed_markers, gained, lost;

  ProbedBit walking, testing, writing, has_row, starts_list, link_found;
  ProbedBit offer, relay, room, sends, delivered;
  ProbedWord outstanding, relays;

  // These only tell causes apart. A user's RTL may lack them, and they are then 0.
  ProbedBit hub, hub_taken, crowded, selects, takes_list, awaits_memory, link_pulled;
  RawSignal letter;
};

class ArrayProbe {
 public:
  // Refuses RTL that lacks one of the signals.
  ArrayProbe(std::vector<RawSignal> signals, const Design& design);

  Stage stage() const { return static_cast<Stage>(stage_()); }
  std::string_view instruction() const { return instruction_.bytes(); }
  std::span<const BankProbe> banks() const { return banks_; }
  const ChipRams& rams() const { return rams_; }
  BankClock clock() const;
  bool uses_a_ram() const;
  // In lines, for an error.
  std::string description() const;
  // Those of the top, and those that match. Without patterns, also the sequencer's, the array's
  // and each bank's.
  std::vector<RawSignal> raw_signals(std::span<const std::string> patterns) const;

 private:
  std::vector<RawSignal> signals_;
  ProbedWord stage_;
  RawSignal instruction_;
  std::vector<BankProbe> banks_;
  ChipRams rams_;
};

}  // namespace pmpm
