// The host port as SystemC signals. They serve the Verilated RTL and the model alike.
#pragma once

#include <systemc>

#include "hw/port.hpp"

namespace pmpm {

using DataBits = sc_dt::sc_bv<kSliceBits>;
using RepeatBits = sc_dt::sc_bv<kLoopDepth * 32>;

template <typename Bits, std::size_t Count>
Bits to_bits(const std::array<std::uint32_t, Count>& words) {
  Bits bits;
  for (std::size_t i = 0; i < Count; ++i) bits.set_word(static_cast<int>(i), words[i]);
  return bits;
}

template <typename Bits, std::size_t Count>
void from_bits(const Bits& bits, std::array<std::uint32_t, Count>& words) {
  for (std::size_t i = 0; i < Count; ++i) words[i] = bits.get_word(static_cast<int>(i));
}

struct Pins {
  sc_core::sc_signal<bool> clk{"clk"};
  sc_core::sc_signal<bool> rst_n{"rst_n"};
  sc_core::sc_signal<std::uint32_t> op{"op"};
  sc_core::sc_signal<std::uint32_t> address{"address"};
  sc_core::sc_signal<DataBits> data{"data"};

  sc_core::sc_signal<std::uint32_t> phase{"phase"};
  sc_core::sc_signal<std::uint32_t> pc{"pc"};
  sc_core::sc_signal<bool> changed{"changed"};
  sc_core::sc_signal<bool> bound{"bound"};
  sc_core::sc_signal<std::uint32_t> responder{"responder"};
  sc_core::sc_signal<bool> responder_last{"responder_last"};
  sc_core::sc_signal<std::uint32_t> responder_markers{"responder_markers"};
  sc_core::sc_signal<RepeatBits> repeats{"repeats"};
  sc_core::sc_signal<std::uint64_t> commands{"commands"};
  sc_core::sc_signal<std::uint64_t> array_waits{"array_waits"};
  sc_core::sc_signal<std::uint64_t> read_outs{"read_outs"};
  sc_core::sc_signal<std::uint64_t> host_waits{"host_waits"};
  sc_core::sc_signal<std::uint64_t> cycles{"cycles"};
  // Only the banked machine has these.
  sc_core::sc_signal<bool> stalled{"stalled"};
  sc_core::sc_signal<std::uint64_t> plans{"plans"};
  sc_core::sc_signal<std::uint64_t> walks{"walks"};
  sc_core::sc_signal<std::uint64_t> drains{"drains"};
  sc_core::sc_signal<std::uint64_t> applies{"applies"};

  // To the ports of a module that is an ideal machine.
  template <typename Machine>
  void bind(Machine& machine) {
    machine.clk_i(clk);
    machine.rst_ni(rst_n);
    machine.op_i(op);
    machine.address_i(address);
    machine.data_i(data);
    machine.phase_o(phase);
    machine.pc_o(pc);
    machine.changed_o(changed);
    machine.bound_o(bound);
    machine.responder_o(responder);
    machine.responder_last_o(responder_last);
    machine.responder_markers_o(responder_markers);
    machine.repeats_o(repeats);
    machine.commands_o(commands);
    machine.array_waits_o(array_waits);
    machine.read_outs_o(read_outs);
    machine.host_waits_o(host_waits);
    machine.cycles_o(cycles);
  }

  void drive(const PortRequest& request) {
    op.write(static_cast<std::uint32_t>(request.op));
    address.write(request.address);
    data.write(to_bits<DataBits>(request.data));
  }

  PortStatus sample() const {
    PortStatus status{
        .phase = static_cast<Phase>(phase.read()),
        .pc = pc.read(),
        .responder = {responder.read()},
        .responder_last = responder_last.read(),
        .responder_markers = responder_markers.read(),
        .changed = changed.read(),
        .bound = bound.read(),
        .counts = {commands.read(), cycles.read(), array_waits.read(), read_outs.read(),
                   host_waits.read(), plans.read(), walks.read(), drains.read(), applies.read()}};
    from_bits(repeats.read(), status.repeats);
    return status;
  }
};

}  // namespace pmpm
