// The broadcast controller as a SystemC module. Its ports are the machine's: those of pmpm_top.sv.
#pragma once

#include <systemc>

#include "hw/controller_model.hpp"
#include "hw/systemc/interconnect.hpp"
#include "hw/systemc/pins.hpp"

namespace pmpm {

class ControllerModule final : public sc_core::sc_module {
 public:
  sc_core::sc_in<bool> clk_i{"clk_i"};
  sc_core::sc_in<bool> rst_ni{"rst_ni"};
  sc_core::sc_in<std::uint32_t> op_i{"op_i"};
  sc_core::sc_in<std::uint32_t> address_i{"address_i"};
  sc_core::sc_in<DataBits> data_i{"data_i"};

  sc_core::sc_out<std::uint32_t> phase_o{"phase_o"};
  sc_core::sc_out<std::uint32_t> pc_o{"pc_o"};
  sc_core::sc_out<bool> changed_o{"changed_o"};
  sc_core::sc_out<bool> bound_o{"bound_o"};
  sc_core::sc_out<std::uint32_t> responder_o{"responder_o"};
  sc_core::sc_out<bool> responder_last_o{"responder_last_o"};
  sc_core::sc_out<std::uint32_t> responder_markers_o{"responder_markers_o"};
  sc_core::sc_out<RepeatBits> repeats_o{"repeats_o"};
  sc_core::sc_out<std::uint64_t> commands_o{"commands_o"};
  sc_core::sc_out<std::uint64_t> array_waits_o{"array_waits_o"};
  sc_core::sc_out<std::uint64_t> read_outs_o{"read_outs_o"};
  sc_core::sc_out<std::uint64_t> host_waits_o{"host_waits_o"};
  sc_core::sc_out<std::uint64_t> cycles_o{"cycles_o"};

  SC_HAS_PROCESS(ControllerModule);
  ControllerModule(const sc_core::sc_module_name& name, Interconnect& interconnect);

 private:
  // The three follow each other by a delta cycle, in which the woken elements run.
  void on_clock();
  void on_tested();
  void on_latched();

  Interconnect& interconnect_;
  ControllerModel model_;
  PortRequest request_;
  bool selecting_ = false;
  sc_core::sc_event tested_{"tested"};
  sc_core::sc_event latched_{"latched"};
};

}  // namespace pmpm
