// What an element sees of the rest of the machine.
#pragma once

#include <systemc>

#include "hw/port.hpp"

namespace pmpm {

// A clock has two steps, a delta cycle apart, so that every test reads the state before the edge.
enum class Step { kTest, kLatch };

// Markers to set and to clear, ORed over all who ask.
struct Update {
  MarkerSet set = 0;
  MarkerSet clear = 0;
};

class ElementBus : public virtual sc_core::sc_interface {
 public:
  virtual Step step() const = 0;
  virtual const Instruction& command() const = 0;

  // Of the link in this slot.
  virtual std::uint32_t tail(std::uint32_t slot) const = 0;
  virtual std::uint32_t head(std::uint32_t slot) const = 0;

  // In Step::kTest.
  virtual MarkerSet sense(std::uint32_t slot) const = 0;
  virtual void respond(std::uint32_t slot) = 0;
  virtual void request(std::uint32_t slot, Update update) = 0;

  // In Step::kLatch.
  virtual Update requested(std::uint32_t slot) const = 0;
  virtual void drive(std::uint32_t slot, MarkerSet markers) = 0;
};

}  // namespace pmpm
