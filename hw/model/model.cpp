// Wraps the Verilated class PMPM_TOP as an RtlModel, or with PMPM_BOARD as a BoardModel, which
// the function PMPM_MAKE makes.
#include PMPM_TOP_HEADER

#include <cstring>
#include <type_traits>

#include "hw/model/board.hpp"

#ifdef PMPM_BOARD

extern "C" [[gnu::visibility("default")]] pmpm::BoardModel* PMPM_MAKE() {
  return new pmpm::VerilatedBoard<PMPM_TOP>;
}

#else

namespace {

template <typename Pin, typename Field>
void read_pin(const Pin& pin, Field& field) {
  if constexpr (std::is_integral_v<Field>) {
    field = static_cast<Field>(pin);
  } else {
    static_assert(sizeof pin <= sizeof field, "LoopDepth is at most 16");
    std::memcpy(&field, &pin, sizeof pin);
  }
}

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
#define PMPM_OUTPUT(name, Type, place) read_pin(top.name##_o, outputs.place);
// A user's copy of an earlier release lacks the counters that have come since.
#define PMPM_COUNTER(name, key, words, version) \
  if constexpr ((version) == 1 || requires { top.name##_o; }) outputs.counts.name = top.name##_o;
#define PMPM_BANK_COUNTER(...) \
  if constexpr (kBanked) {     \
    PMPM_COUNTER(__VA_ARGS__)  \
  }
#include "pmpm/port.def"
    if constexpr (kBanked) {
      outputs.stalled = top.stalled_o != 0;
      outputs.lists_full = top.lists_full_o != 0;
      outputs.markers_in_use = top.markers_in_use_o;
      outputs.bitmap_node = top.bitmap_node_o;
      outputs.bitmap = top.bitmap_o;
    }
  }

  std::vector<pmpm::RawSignal> signals(std::string_view name) override {
    return verilated_.signals(name);
  }

  pmpm::MemoryPins memory_pins() override {
#ifdef PMPM_OFF_CHIP
    Top& top = verilated_.top();
    const auto bytes = [](auto& pin) { return reinterpret_cast<unsigned char*>(&pin); };
    return {bytes(top.arvalid_o), bytes(top.arid_o),   bytes(top.araddr_o), bytes(top.rready_o),
            bytes(top.arready_i), bytes(top.rvalid_i), bytes(top.rid_i),    bytes(top.rdata_i)};
#else
    return {};
#endif
  }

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
