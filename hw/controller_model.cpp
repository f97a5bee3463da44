#include "hw/controller_model.hpp"

namespace pmpm {

ControllerModel::ControllerModel() : memory_(kSpareWord + 1), instructions_(kSpareWord + 1) {}

void ControllerModel::advance(const PortRequest& request, bool changed) {
  const Instruction& current = instruction(sequencer_.pc());
  switch (sequencer_.phase()) {
    case Phase::kIdle:
      break;
    case Phase::kBroadcast:
      sequencer_.broadcast(Flow(current), changed,
                           current.select ? pending() > 0 : current.asks() && responded_);
      break;
    case Phase::kReadOut:
      ++read_;
      sequencer_.read_out(Flow(current), pending() == 0);
      break;
    case Phase::kWaitArray:
      sequencer_.wait_for_array(Flow(current));
      break;
    case Phase::kWaitHost:
      sequencer_.wait_for_host();
      break;
  }
  bound_ = sequencer_.wants_binding() && request.op == Op::kBind;
  if (bound_) {
    write_names(names_, request);
    sequencer_.bind(request.more());
  }
}

}  // namespace pmpm
