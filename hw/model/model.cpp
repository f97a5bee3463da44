// Wraps the Verilated class PMPM_TOP as an RtlModel, or with PMPM_BOARD as a BoardModel, which
// the function PMPM_MAKE makes.
#include PMPM_TOP_HEADER

#include <cstring>

#include "hw/model/board.hpp"

#ifdef PMPM_BOARD

extern "C" [[gnu::visibility("default")]] pmpm::BoardModel* PMPM_MAKE() {
  return new pmpm::VerilatedBoard<PMPM_TOP>;
}

#else

namespace {

template <typename Top>
class Model final : public pmpm::RtlModel {
 public:
  void evaluate(const Inputs& inputs, Outputs& outputs) override {
    Top& top = verilated_.top();
    top.clk_i = inputs.clk ? 1 : 0;
    top.rst_ni = inputs.rst_n ? 1 : 0;
    if constexpr (kBanked) top.bank_bits_i = static_cast<CData>(inputs.bank_bits);
    top.op_i = static_cast<CData>(inputs.op);
    top.address_i = inputs.address;
    std::memcpy(top.data_i.data(), inputs.data.data(), sizeof inputs.data);
    top.eval();
    outputs.changed = top.changed_o != 0;
    outputs.bound = top.bound_o != 0;
    outputs.responder_last = top.responder_last_o != 0;
    outputs.phase = top.phase_o;
    outputs.pc = top.pc_o;
    outputs.responder = top.responder_o;
    outputs.responder_markers = top.responder_markers_o;
    static_assert(sizeof top.repeats_o <= sizeof outputs.repeats, "LoopDepth is at most 16");
    std::memcpy(outputs.repeats.data(), &top.repeats_o, sizeof top.repeats_o);
    outputs.commands = top.commands_o;
    outputs.array_waits = top.array_waits_o;
    outputs.read_outs = top.read_outs_o;
    outputs.host_waits = top.host_waits_o;
    outputs.cycles = top.cycles_o;
    if constexpr (kBanked) {
      outputs.stalled = top.stalled_o != 0;
      outputs.plans = top.plans_o;
      outputs.walks = top.walks_o;
      outputs.drains = top.drains_o;
      outputs.applies = top.applies_o;
      outputs.lists_full = top.lists_full_o != 0;
      outputs.markers_in_use = top.markers_in_use_o;
      outputs.bitmap_node = top.bitmap_node_o;
      outputs.bitmap = top.bitmap_o;
    }
  }

  std::vector<pmpm::RawSignal> signals() override { return verilated_.signals(); }

 private:
#ifdef PMPM_IDEAL
  static constexpr bool kBanked = false;
#else
  static constexpr bool kBanked = true;
#endif

  pmpm::VerilatedTop<Top> verilated_;
};

}  // namespace

extern "C" [[gnu::visibility("default")]] pmpm::RtlModel* PMPM_MAKE() {
  return new Model<PMPM_TOP>;
}

#endif
