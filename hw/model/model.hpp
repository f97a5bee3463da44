// A Verilated machine, behind an interface that is the same for every one.
// The files of this folder, and the two that they include from support/, are built into pmpm, which
// compiles them again for each new configuration of the banked machine.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "pmpm/cost.hpp"

namespace pmpm {

// One of the RTL's own signals, whose bits are at `value`, the lowest first.
struct RawSignal {
  std::string scope;  // from the top module, with dots
  std::string name;
  unsigned bits = 1;
  const unsigned char* value = nullptr;
  std::size_t words = 0;   // if it is an array, of which `bits` and `value` give the first word
  std::size_t stride = 0;  // in bytes, from word to word

  std::string_view bytes() const { return {reinterpret_cast<const char*>(value), (bits + 7) / 8}; }
};

// The AXI4 ports of all banks, as the bytes of their pins.
struct MemoryPins {
  const unsigned char *arvalid, *arid, *araddr, *rready;
  unsigned char *arready, *rvalid, *rid, *rdata;
};

class RtlModel {
 public:
  // The ports of pmpm_banked_top. The ideal machine has some of them, and leaves the rest alone.
  struct Inputs {
    bool clk, rst_n;
    std::uint32_t bank_bits, op, address;
    std::array<std::uint32_t, 4> data;
  };
  struct Outputs {
    bool stalled, changed, bound, responder_last;
    std::uint32_t phase, pc, responder, responder_markers;
    std::array<std::uint32_t, 16> repeats;
    api::Cost counts;
    bool lists_full;
    std::uint32_t markers_in_use, bitmap_node;
    std::uint64_t bitmap;
  };

  virtual ~RtlModel() = default;
  // Throws a std::runtime_error if the RTL stops itself, or never settles.
  virtual void evaluate(const Inputs& inputs, Outputs& outputs) = 0;
  // Those that its .vlt file makes public: all, or those of one name.
  virtual std::vector<RawSignal> signals(std::string_view name = {}) = 0;
  virtual MemoryPins memory_pins() = 0;  // null, unless the lists are off the chip
};

// The pins of pmpm_ulx3s.
class BoardModel {
 public:
  struct Outputs {
    bool serial;
    unsigned leds;
  };

  virtual ~BoardModel() = default;
  virtual Outputs clock(bool reset, bool serial) = 0;  // throws as an RtlModel does
};

// The caller owns the model.
using MakeRtlModel = RtlModel* (*)();
using MakeBoardModel = BoardModel* (*)();

}  // namespace pmpm
