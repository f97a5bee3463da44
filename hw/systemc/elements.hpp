// The processors of the array, a SystemC module each.
#pragma once

#include <systemc>

#include "hw/systemc/element_bus.hpp"

namespace pmpm {

// Marker bits, and the process that tests and changes them. It sleeps until the bus wakes it.
class MarkerCell : public sc_core::sc_module {
 public:
  sc_core::sc_port<ElementBus> bus{"bus"};
  sc_core::sc_event wake{"wake"};

 protected:
  SC_HAS_PROCESS(MarkerCell);
  MarkerCell(const sc_core::sc_module_name& name, std::uint32_t slot);

  std::uint32_t slot() const { return slot_; }
  // Called when the element's own markers pass; whether it responds.
  virtual bool obey(const Instruction& command) = 0;

 private:
  void on_wake();

  std::uint32_t slot_;
  MarkerSet markers_ = 0;
};

class NodeModule final : public MarkerCell {
 public:
  NodeModule(const sc_core::sc_module_name& name, std::uint32_t slot) : MarkerCell(name, slot) {}

 private:
  bool obey(const Instruction& /*command*/) override { return true; }
};

class LinkModule final : public MarkerCell {
 public:
  LinkModule(const sc_core::sc_module_name& name, std::uint32_t slot) : MarkerCell(name, slot) {}

 private:
  bool obey(const Instruction& command) override;
};

}  // namespace pmpm
