#include "hw/systemc/elements.hpp"

namespace pmpm {

MarkerCell::MarkerCell(const sc_core::sc_module_name& name, std::uint32_t slot)
    : sc_module(name), slot_(slot) {
  SC_METHOD(on_wake);
  sensitive << wake;
  dont_initialize();
}

void MarkerCell::on_wake() {
  if (bus->step() == Step::kLatch) {
    const Update update = bus->requested(slot_);
    markers_ = (markers_ & ~update.clear) | update.set;
    bus->drive(slot_, markers_);
    return;
  }
  const Instruction& command = bus->command();
  if (!command.self_test().passes(markers_) || !obey(command)) return;
  bus->respond(slot_);
  bus->request(slot_, {command.self_set, command.self_clear});
}

bool LinkModule::obey(const Instruction& command) {
  const std::uint32_t tail = bus->tail(slot());
  const std::uint32_t head = bus->head(slot());
  const MarkerSet at_tail = bus->sense(tail);
  const MarkerSet at_head = bus->sense(head);
  if (!command.tail_test().passes(at_tail) || !command.head_test().passes(at_head)) return false;
  bus->request(
      tail, {command.tail_set | (at_head & lane_markers(command.pass_down)), command.tail_clear});
  bus->request(head,
               {command.head_set | (at_tail & lane_markers(command.pass_up)), command.head_clear});
  return true;
}

}  // namespace pmpm
