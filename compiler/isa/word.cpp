#include "compiler/isa/word.hpp"

#include <algorithm>

namespace pmpm {
namespace {

constexpr std::uint32_t kLaneEnable = 1U << (kLaneBits - 1);

// Each of the two walks the word from its lowest bit, one field a call.
class Packer {
 public:
  void put(std::uint32_t value, unsigned bits) {
    const std::uint64_t placed = (value & ((std::uint64_t{1} << bits) - 1)) << (at_ % 32);
    word_[at_ / 32] |= static_cast<std::uint32_t>(placed);
    if ((placed >> 32) != 0) word_[at_ / 32 + 1] |= static_cast<std::uint32_t>(placed >> 32);
    at_ += bits;
  }
  void put(const TypeSet& value, unsigned bits) {
    // The host's own words, run after run, have all types and no counts.
    const bool any_type = value.all();
    if (value.none()) {
      at_ += bits;
      return;
    }
#pragma GCC unroll 8
    for (unsigned low = 0; low < bits; low += 32) {
      put(any_type ? ~0U
                   : static_cast<std::uint32_t>(((value >> low) & TypeSet(0xFFFFFFFF)).to_ulong()),
          32);
    }
  }
  const Word& word() const { return word_; }

 private:
  Word word_{};
  unsigned at_ = 0;
};

class Unpacker {
 public:
  explicit Unpacker(const Word& word) : word_(word) {}

  void get(bool& value, unsigned bits) { value = take(bits) != 0; }
  void get(std::uint32_t& value, unsigned bits) { value = take(bits); }
  void get(TypeSet& value, unsigned bits) {
    std::array<std::uint32_t, kLinkTypes / 32> parts{};
#pragma GCC unroll 8
    for (unsigned low = 0; low < bits; low += 32) parts[low / 32] = take(32);
    if (std::ranges::count(parts, ~0U) == std::ssize(parts)) {
      value.set();
      return;
    }
    for (unsigned low = 0; low < bits; low += 32) value |= TypeSet(parts[low / 32]) << low;
  }

 private:
  std::uint32_t take(unsigned bits) {
    std::uint64_t window = word_[at_ / 32];
    if (at_ % 32 + bits > 32) window |= std::uint64_t{word_[at_ / 32 + 1]} << 32;
    window >>= at_ % 32;
    at_ += bits;
    return static_cast<std::uint32_t>(window & ((std::uint64_t{1} << bits) - 1));
  }

  const Word& word_;
  unsigned at_ = 0;
};

}  // namespace

MarkerSet lane_markers(std::uint32_t lanes) {
  MarkerSet markers = 0;
  for (; lanes != 0; lanes >>= kLaneBits) {
    if ((lanes & kLaneEnable) != 0) markers |= marker_bit(lanes & (kLaneEnable - 1));
  }
  return markers;
}

std::uint32_t lanes_for(MarkerSet markers) {
  std::uint32_t lanes = 0;
  unsigned lane = 0;
  for_each_marker(markers, [&](unsigned marker) {
    if (lane < kLanes) lanes |= (kLaneEnable | marker) << (lane++ * kLaneBits);
  });
  return lanes;
}

// Flattened, every field's place is a constant.
[[gnu::flatten]] Word encode(const Instruction& instruction) {
  Packer packer;
#define PMPM_FIELD(name, bits, meaning) packer.put(instruction.name, (bits));
#include "compiler/isa/word.def"
#undef PMPM_FIELD
  return packer.word();
}

[[gnu::flatten]] Instruction decode(const Word& word) {
  Instruction instruction;
  Unpacker unpacker(word);
#define PMPM_FIELD(name, bits, meaning) unpacker.get(instruction.name, (bits));
#include "compiler/isa/word.def"
#undef PMPM_FIELD
  return instruction;
}

}  // namespace pmpm
