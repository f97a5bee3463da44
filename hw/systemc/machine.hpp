// The SystemC model of the whole machine, with one module for each node and each link.
#pragma once

#include <memory>
#include <systemc>
#include <vector>

#include "hw/systemc/controller.hpp"
#include "hw/systemc/elements.hpp"
#include "hw/systemc/interconnect.hpp"

namespace pmpm {

class MachineModule final : public sc_core::sc_module {
 public:
  MachineModule(const sc_core::sc_module_name& name, Capacity capacity);

  ControllerModule& port() { return controller_; }
  const Interconnect& interconnect() const { return interconnect_; }

 private:
  Interconnect interconnect_;
  ControllerModule controller_;
  std::vector<std::unique_ptr<MarkerCell>> elements_;
};

}  // namespace pmpm
