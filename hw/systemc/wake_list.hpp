// Decides which elements a command can affect, so that the others sleep through it.
#pragma once

#include <vector>

#include "hw/systemc/wiring.hpp"

namespace pmpm {

// This is the model's clock gating. It may wake too many and never too few: each element that it
// wakes still tests the command for itself.
class WakeList {
 public:
  explicit WakeList(const Wiring& wiring) : wiring_(wiring) { forget(); }

  // The slots to wake for the instruction at pc; some may come twice.
  const std::vector<std::uint32_t>& choose(unsigned pc, const Instruction& command, Element named);
  void note_change(std::uint32_t slot);
  // The wiring or the program has changed.
  void forget();

 private:
  void consider(std::uint32_t slot, const Instruction& command);

  const Wiring& wiring_;
  std::vector<std::uint32_t> journal_;  // slots, in the order that their markers changed
  std::vector<std::size_t> heard_at_;   // by pc: the journal's length at the last broadcast
  std::vector<std::uint32_t> chosen_;
};

}  // namespace pmpm
