// What the fast engine works out about one instruction, from its fields alone, before it runs.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "hw/sequencer.hpp"
#include "sim/machine/engine/fast/marker_store.hpp"
#include "sim/machine/engine/fast/step.hpp"

namespace pmpm::fast {

// The elements that have, at one place, an element that is in a log from some position on.
struct Source {
  const Log* log = nullptr;
  Place place = kSelf;
  bool is_losses = false;
  std::uint64_t position = 0;
};

using Sources = std::vector<Source>;

inline constexpr std::uint64_t kAlwaysBorne = std::uint64_t{1} << kMarkers;

// Links carry the presence of a marker at one end to their other end, as another or the same.
struct Lane {
  Place near = kTail;
  std::uint8_t from = 0;
  std::uint8_t to = 0;
  // The rows at that end, if each starts with just the links that respond.
  const std::uint32_t* starts = nullptr;
  const Slot* others = nullptr;
};

struct Plan {
  enum class Kind : std::uint8_t {
    kGeneral,
    kNothing,  // no link has the type
    kClear,    // unconditional
    kSpread,   // it is nothing but lanes
    kNamed,
    kMark,    // name[x] => set[…]
    kSelect,  // the condition of a `for` or an `if`
  };

  Plan() = default;
  Plan(const Instruction& instruction, const LinkIndex& links, MarkerStore& store);

  Flow flow;
  Kind kind = Kind::kNothing;
  // It does nothing unless each of the first is borne by some element, and one of the second.
  // The bit above the markers is always borne, and no higher one is.
  std::uint64_t needs = 0;
  std::uint64_t needs_one_of = kAlwaysBorne;
  // How many instructions are sure to be broadcast in turn from here, with no loop opening among
  // them, and whether they are the whole of a loop unless the last is a `for` that has responders.
  std::uint32_t stretch = 1;
  bool loops = false;
  bool prints = false;  // it is a read-out with no body, whose broadcast the host must see

  Step step;

  // Of kSpread. For each lane its `news` are the gains at that end, then the losses at the other.
  std::vector<Lane> lanes;

  // Once a command has been obeyed, obeying it again can change a bit only next to one of these
  // changes. That fails where set and clear compete, as a set that stops lets a clear through.
  Sources news;
  bool obeyed = false;
  bool contested = false;
  // Each of these, read from its start, leads to every element that could matter.
  std::vector<Sources> covers;

  MarkerSet markers = 0;  // all that it mentions
  TypeSet type_set;
  TypeFilter types;
  bool to_nodes = false;
  bool to_links = false;
  bool named = false;
  std::uint32_t name_register = 0;
  // By Place. An end also receives what `passes` to it from the other.
  std::array<MarkerTest, 3> tests;
  std::array<MarkerSet, 3> sets{};
  std::array<MarkerSet, 3> clears{};
  std::array<MarkerSet, 3> passes{};
  MarkerSet may_clear = 0;

 private:
  void add_covers(const MarkerStore& store, bool selects);
  void add_news(const MarkerStore& store);
  void find_lanes();
  void prepare_lanes(const LinkIndex& links, const MarkerStore& store);
};

void find_stretches(std::span<Plan> program);

}  // namespace pmpm::fast
