// The faults that tests/CMakeLists.txt plants in a copy of the fast engine.
#pragma once

#include <cstdint>

namespace planted {

enum class Fault { kNone, kLosesSources, kMiscountsPasses, kMiswiresWindow };
inline constexpr std::uint32_t kLostSource = 5;
inline Fault fault = Fault::kNone;

// The first node has only links that have been crossed already.
inline std::uint32_t source(std::uint32_t slot) {
  return fault == Fault::kLosesSources && slot == kLostSource ? 0 : slot;
}

inline std::uint32_t passes(std::uint32_t made) {
  return fault == Fault::kMiscountsPasses ? made + 1 : made;
}

inline std::uint32_t far(std::uint32_t slot) {
  return fault == Fault::kMiswiresWindow && slot == kLostSource ? slot + 1 : slot;
}

}  // namespace planted
