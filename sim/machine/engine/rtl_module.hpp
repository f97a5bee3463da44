// An RtlModel as a SystemC module on the host's pins.
#pragma once

#include <bit>
#include <memory>
#include <stdexcept>

#include "hw/model/model.hpp"
#include "hw/systemc/pins.hpp"

namespace pmpm {

class RtlModule final : public sc_core::sc_module {
 public:
  SC_HAS_PROCESS(RtlModule);
  RtlModule(const sc_core::sc_module_name& name, std::unique_ptr<RtlModel> model, Pins& pins,
            unsigned banks = 1)
      : sc_module(name), model_(std::move(model)), pins_(pins) {
    inputs_.bank_bits = std::countr_zero(banks);
    SC_METHOD(evaluate);
    sensitive << pins.clk << pins.rst_n << pins.op << pins.address << pins.data;
  }

  RtlModel& model() const { return *model_; }
  // For those of the banked machine that are not among the pins.
  const RtlModel::Outputs& outputs() const { return outputs_; }
  // Why the RTL has stopped, if it has.
  const std::string& failure() const { return failure_; }

 private:
  void evaluate() {
    if (!failure_.empty()) return;
    inputs_.clk = pins_.clk.read();
    inputs_.rst_n = pins_.rst_n.read();
    inputs_.op = pins_.op.read();
    inputs_.address = pins_.address.read();
    from_bits(pins_.data.read(), inputs_.data);
    try {
      model_->evaluate(inputs_, outputs_);
    } catch (const std::runtime_error& error) {
      failure_ = error.what();
    }
    // The host looks at them only after a rising edge.
    if (inputs_.clk) show_outputs();
  }

  void show_outputs() {
    pins_.stalled.write(outputs_.stalled);
    if (outputs_.stalled) return;  // the host looks at no others
    pins_.cycles.write(outputs_.cycles);
    pins_.phase.write(outputs_.phase);
    pins_.pc.write(outputs_.pc);
    pins_.changed.write(outputs_.changed);
    pins_.bound.write(outputs_.bound);
    pins_.responder.write(outputs_.responder);
    pins_.responder_last.write(outputs_.responder_last);
    pins_.responder_markers.write(outputs_.responder_markers);
    pins_.repeats.write(to_bits<RepeatBits>(outputs_.repeats));
    pins_.commands.write(outputs_.commands);
    pins_.array_waits.write(outputs_.array_waits);
    pins_.read_outs.write(outputs_.read_outs);
    pins_.host_waits.write(outputs_.host_waits);
    pins_.plans.write(outputs_.plans);
    pins_.walks.write(outputs_.walks);
    pins_.drains.write(outputs_.drains);
    pins_.applies.write(outputs_.applies);
  }

  std::unique_ptr<RtlModel> model_;
  Pins& pins_;
  RtlModel::Inputs inputs_{};
  RtlModel::Outputs outputs_{};
  std::string failure_;
};

}  // namespace pmpm
