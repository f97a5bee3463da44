// An instruction as operations on the window's planes: words with a bit for each node or link.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "sim/machine/engine/fast/link_index.hpp"

namespace pmpm::fast {

struct Plan;

using Bits = std::uint64_t;
using Plane = std::size_t;

// The nodes that bear the marker, or the links that have such a node at that end.
constexpr Plane plane_of(unsigned marker, Place place) { return kMarkers * place + marker; }
inline constexpr Plane kNoBits = 3 * kMarkers;
inline constexpr Plane kAllBits = kNoBits + 1;
inline constexpr Plane kNamedNode = kNoBits + 2;
inline constexpr Plane kFirstTypeSet = kNoBits + 3;  // the links of each set of types follow

struct Step {
  enum class Fit : std::uint8_t { kNever, kAlways, kIfNamedNodeDoes };

  // Flips the marker at the responders that are in `source`, where `target` differs from `wanted`.
  struct Action {
    Plane source = kAllBits;
    Plane target = kNoBits;
    Place place = kSelf;
    std::uint8_t marker = 0;
    Bits wanted = 0;
  };

  Step() = default;
  explicit Step(const Plan& plan);

  Fit fit = Fit::kNever;
  // A fixed number of conditions takes no branch. If there are more, they are tested afterwards.
  Plane among = kAllBits;
  std::array<Plane, 2> on = {kAllBits, kAllBits};
  std::array<Plane, 2> off = {kNoBits, kNoBits};
  std::array<Plane, 2> any_on = {kAllBits, kAllBits};
  bool has_more_conditions = false;
  std::vector<Action> actions;

  // A link matters only if one of these ends is marked, and perhaps only if both are.
  std::array<bool, 2> marked_end{};
  bool both_ends_marked = false;

 private:
  Fit find_fit(const Plan& plan);
  void add_conditions(const Plan& plan);
  void add_actions(const Plan& plan);
};

}  // namespace pmpm::fast
