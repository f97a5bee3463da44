// An RtlModel as a SystemC module on the host's pins.
#pragma once

#include <bit>
#include <functional>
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
    sensitive << pins.clk_i << pins.rst_ni << pins.op_i << pins.address_i << pins.data_i;
  }

  RtlModel& model() const { return *model_; }
  // For those of the banked machine that are not among the pins.
  const RtlModel::Outputs& outputs() const { return outputs_; }
  // Why the RTL has stopped, if it has.
  const std::string& failure() const { return failure_; }

  std::function<void()> on_falling_edge;

 private:
  void evaluate() {
    if (!failure_.empty()) return;
    if (on_falling_edge && inputs_.clk && !pins_.clk_i.read()) on_falling_edge();
    inputs_.clk = pins_.clk_i.read();
    inputs_.rst_n = pins_.rst_ni.read();
    read_inputs(pins_, inputs_);
    try {
      model_->evaluate(inputs_, outputs_);
    } catch (const std::runtime_error& error) {
      failure_ = error.what();
    }
    // The host looks at them only after a rising edge, and in a stall at no others.
    if (!inputs_.clk) return;
    pins_.stalled_o.write(outputs_.stalled);
    if (!outputs_.stalled) write_outputs(pins_, outputs_);
  }

  std::unique_ptr<RtlModel> model_;
  Pins& pins_;
  RtlModel::Inputs inputs_{};
  RtlModel::Outputs outputs_{};
  std::string failure_;
};

}  // namespace pmpm
