// The part of the array that a program can reach from the nodes that it names, while that part is
// small enough for a bit each in a word. All its nodes or links then obey a command at once.
#pragma once

#include <array>
#include <bit>
#include <span>
#include <vector>

#include "sim/machine/engine/fast/plan.hpp"

namespace pmpm::fast {

// While it is open, the program's markers are here and not in the store.
class Window {
 public:
  Window(const LinkIndex& links, MarkerStore& store);

  // Closes, and works out whether it can open for this program, and which links it must hold.
  void study(std::span<Plan> program);
  // Opens afresh, if it suits the program and nothing bears the program's markers.
  void try_opening();
  // Hands its markers to the store.
  void close();
  bool is_open() const { return open_; }

  // Takes in the element, if there is one, with all that it leads to. Says whether that fitted.
  bool name(Element element);

  // These two say whether a bit changed.
  [[gnu::always_inline]] bool obey(const Plan& plan) {
    const Bits responding = responders(plan);
    if (responding == 0) return false;
    bool changed = false;
    for (const Step::Action& action : plan.step.actions) {
      const Bits acting =
          responding & planes_[action.source] & (planes_[action.target] ^ action.wanted);
      if (acting == 0) continue;
      flip(action.marker, nodes_at(action.place, acting));
      changed = true;
    }
    return changed;
  }
  bool clear(MarkerSet markers) {
    Bits bearers = 0;
    for_each_marker(markers & borne_, [&](unsigned marker) {
      bearers |= planes_[plane_of(marker, kSelf)];
      put(marker, {});
    });
    borne_ &= ~markers;
    return bearers != 0;
  }

  [[gnu::always_inline]] Bits responders(const Plan& plan) const {
    const Step& step = plan.step;
    const Bits bits = planes_[step.among] & planes_[step.on[0]] & planes_[step.on[1]] &
                      ~(planes_[step.off[0]] | planes_[step.off[1]]) &
                      (planes_[step.any_on[0]] | planes_[step.any_on[1]]);
    return bits != 0 && step.has_more_conditions ? bits & meeting_all_conditions(plan) : bits;
  }
  // In address order.
  void list(Bits nodes, std::vector<Element>& elements) const;
  // Those of `among` that the element bears here.
  MarkerSet markers(Slot slot, MarkerSet among) const {
    MarkerSet markers = 0;
    if ((among & borne_) == 0 || !holds(slot)) return markers;
    for_each_marker(among & borne_, [&](unsigned marker) {
      const Bits bearers = planes_[plane_of(marker, kSelf)];
      markers |= static_cast<MarkerSet>(bearers >> numbers_[slot] & 1) << marker;
    });
    return markers;
  }

 private:
  static constexpr unsigned kRoom = 64;  // for nodes, and for links
  static constexpr unsigned kTypeSets = 16;

  // Some nodes, and the links that have one of them at each end. By Place.
  using Patch = std::array<Bits, 3>;

  Patch nodes_at(Place place, Bits bits) const {
    Patch patch{};
    for (; bits != 0; bits &= bits - 1) {
      const unsigned node = node_at_[place][std::countr_zero(bits)];
      patch[kTail] |= links_at_[kTail][node];
      patch[kHead] |= links_at_[kHead][node];
      patch[kSelf] |= Bits{1} << node;
    }
    return patch;
  }
  void put(unsigned marker, const Patch& patch) {
    planes_[plane_of(marker, kTail)] = patch[kTail];
    planes_[plane_of(marker, kHead)] = patch[kHead];
    planes_[plane_of(marker, kSelf)] = patch[kSelf];
  }
  void flip(unsigned marker, const Patch& patch) {
    planes_[plane_of(marker, kTail)] ^= patch[kTail];
    planes_[plane_of(marker, kHead)] ^= patch[kHead];
    planes_[plane_of(marker, kSelf)] ^= patch[kSelf];
    borne_ |= marker_bit(marker);
  }

  Bits meeting_all_conditions(const Plan& plan) const;
  bool number_type_sets(std::span<Plan> program);
  void find_links_to_follow(std::span<const Plan> program);
  bool holds(Slot slot) const {
    return numbers_[slot] < node_count_ && slots_[numbers_[slot]] == slot;
  }
  unsigned take_node(Slot slot);
  template <Place Near>
  bool take_links(unsigned node);

  const LinkIndex& links_;
  MarkerStore& store_;

  bool suits_ = false;
  MarkerSet used_ = 0;                  // by the program
  std::array<TypeFilter, 2> followed_;  // from each end
  std::vector<TypeSet> type_sets_;
  std::array<std::uint16_t, kLinkTypes> sets_with_type_{};

  bool open_ = false;
  MarkerSet borne_ = 0;  // or borne since it was last cleared everywhere
  std::array<Bits, kFirstTypeSet + kTypeSets> planes_{};
  unsigned node_count_ = 0;
  unsigned link_count_ = 0;
  std::array<Slot, kRoom> slots_{};
  std::array<std::array<Bits, kRoom>, 2> links_at_{};         // by end, and by node
  std::array<std::array<std::uint8_t, kRoom>, 3> node_at_{};  // by Place; a node is at itself
  std::vector<std::uint8_t> numbers_;  // by slot; never cleared, so `slots_` must confirm it
};

}  // namespace pmpm::fast
