// The controller's instruction, as fields and as bits. word.def is the table behind both.
#pragma once

#include <array>
#include <bit>
#include <bitset>
#include <cstdint>
#include <string_view>
#include <type_traits>

namespace pmpm {

inline constexpr unsigned kMarkers = 32;
inline constexpr unsigned kLinkTypes = 256;
inline constexpr unsigned kLanes = 4;  // each way
inline constexpr unsigned kNameRegisters = 32;
inline constexpr unsigned kBindWidth = 4;   // how many of those one `for` can bind
inline constexpr unsigned kLoopDepth = 16;  // loops of every kind together
inline constexpr unsigned kCountBits = 16;  // of a `repeat`
inline constexpr unsigned kMostRepeats = (1U << kCountBits) - 1;
inline constexpr unsigned kProgramWords = 1024;

inline constexpr unsigned kLaneBits = std::bit_width(kMarkers - 1) + 1;
inline constexpr unsigned kNameRegisterBits = std::bit_width(kNameRegisters - 1);
inline constexpr unsigned kDepthBits = std::bit_width(kLoopDepth);
inline constexpr unsigned kPcBits = std::bit_width(kProgramWords);

// The values of an instruction's `branch`.
enum Branch : std::uint32_t { kNoBranch, kEnterIfAny, kEnterIfNone, kNeverEnter };

using MarkerSet = std::uint32_t;
using TypeSet = std::bitset<kLinkTypes>;

constexpr MarkerSet marker_bit(unsigned marker) { return MarkerSet{1} << marker; }

template <typename Visit>
constexpr void for_each_marker(MarkerSet markers, Visit visit) {
  for (; markers != 0; markers &= markers - 1) {
    visit(static_cast<unsigned>(std::countr_zero(markers)));
  }
}

// The conditions that a command puts on one element's markers.
struct MarkerTest {
  MarkerSet on = 0;
  MarkerSet off = 0;
  MarkerSet any_on = 0;
  MarkerSet any_off = 0;

  constexpr bool passes(MarkerSet markers) const {
    const MarkerSet none_on = (any_on & markers) == 0 ? any_on : 0;
    const MarkerSet none_off = (any_off & ~markers) == 0 ? any_off : 0;
    return ((on & ~markers) | (off & markers) | none_on | none_off) == 0;
  }
  constexpr MarkerSet mentioned() const { return on | off | any_on | any_off; }
};

// The markers that a pass_up or pass_down field carries, and the field for up to kLanes markers.
MarkerSet lane_markers(std::uint32_t lanes);
std::uint32_t lanes_for(MarkerSet markers);

template <unsigned Bits>
using FieldType =
    std::conditional_t<Bits == 1, bool,
                       std::conditional_t<Bits <= 32, std::uint32_t, std::bitset<Bits>>>;

struct Instruction {
// NOLINTNEXTLINE(bugprone-macro-parentheses): a member's name takes none
#define PMPM_FIELD(name, bits, meaning) FieldType<(bits)> name{};
#include "compiler/isa/word.def"
#undef PMPM_FIELD

  bool operator==(const Instruction&) const = default;

  // A `break` holds an address but is never fetched: the words before it lead past it.
  bool is_break() const { return !to_nodes && !to_links; }
  // A bare condition: it has no action, and the controller needs its responders.
  bool asks() const { return select || branch != kNoBranch; }

  MarkerTest self_test() const { return {self_on, self_off, self_any_on, self_any_off}; }
  MarkerTest tail_test() const { return {tail_on, tail_off, tail_any_on, tail_any_off}; }
  MarkerTest head_test() const { return {head_on, head_off, head_any_on, head_any_off}; }
  MarkerSet tested() const {
    return self_test().mentioned() | tail_test().mentioned() | head_test().mentioned();
  }
  MarkerSet passed() const { return lane_markers(pass_up) | lane_markers(pass_down); }
  MarkerSet may_set() const { return self_set | tail_set | head_set | passed(); }
  MarkerSet may_clear() const { return self_clear | tail_clear | head_clear; }
};

struct Field {
  std::string_view name;
  unsigned bits;
  std::string_view meaning;
};

inline constexpr std::array kFields = {
#define PMPM_FIELD(name, bits, meaning) Field{#name, (bits), meaning},
#include "compiler/isa/word.def"
#undef PMPM_FIELD
};

inline constexpr unsigned kWordBits = [] {
  unsigned bits = 0;
  for (const Field& field : kFields) bits += field.bits;
  return bits;
}();

// The word crosses the host port in slices of this many bits.
inline constexpr unsigned kSliceBits = 128;
inline constexpr unsigned kSlices = (kWordBits + kSliceBits - 1) / kSliceBits;
// The slices beyond these hold nothing but `counts`, so a word without `counted` can do without
// them.
inline constexpr unsigned kPlainSlices = 8;
static_assert(kWordBits - kLoopDepth * kCountBits <= kPlainSlices * kSliceBits);

// The lowest 32 bits come first; bits above kWordBits are zero.
using Word = std::array<std::uint32_t, kSlices * kSliceBits / 32>;

Word encode(const Instruction& instruction);
Instruction decode(const Word& word);

}  // namespace pmpm
