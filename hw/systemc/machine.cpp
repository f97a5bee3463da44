#include "hw/systemc/machine.hpp"

#include <string>

namespace pmpm {

MachineModule::MachineModule(const sc_core::sc_module_name& name, Capacity capacity)
    : sc_module(name),
      interconnect_("interconnect", capacity),
      controller_("controller", interconnect_) {
  elements_.reserve(capacity.elements());
  for (std::uint32_t slot = 0; slot < capacity.elements(); ++slot) {
    const Element element = capacity.element(slot);
    const std::string index = std::to_string(element.index());
    if (element.is_link()) {
      elements_.push_back(std::make_unique<LinkModule>(("link" + index).c_str(), slot));
    } else {
      elements_.push_back(std::make_unique<NodeModule>(("node" + index).c_str(), slot));
    }
    elements_.back()->bus(interconnect_);
    interconnect_.attach(elements_.back()->wake);
  }
}

}  // namespace pmpm
