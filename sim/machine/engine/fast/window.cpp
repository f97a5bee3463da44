#include "sim/machine/engine/fast/window.hpp"

#include <algorithm>
#include <numeric>

namespace pmpm::fast {

Window::Window(const LinkIndex& links, MarkerStore& store) : links_(links), store_(store) {
  planes_[kAllBits] = ~Bits{0};
  std::iota(node_at_[kSelf].begin(), node_at_[kSelf].end(), 0);
}

// The logs serve a program of nothing but lanes better, as they fuse its loops.
void Window::study(std::span<Plan> program) {
  close();
  const auto fits = [](const Plan& plan) {
    return plan.step.fit != Step::Fit::kNever || plan.kind == Plan::Kind::kClear;
  };
  suits_ = std::ranges::all_of(program, fits) &&
           std::ranges::count(program, Plan::Kind::kGeneral, &Plan::kind) != 0 &&
           number_type_sets(program);
  if (!suits_) return;
  numbers_.resize(links_.capacity().elements());
  used_ = 0;
  for (const Plan& plan : program) used_ |= plan.markers;
  find_links_to_follow(program);
}

bool Window::number_type_sets(std::span<Plan> program) {
  type_sets_.clear();
  sets_with_type_ = {};
  for (Plan& plan : program) {
    if (plan.to_nodes || !plan.to_links) continue;
    const std::size_t number = std::ranges::find(type_sets_, plan.type_set) - type_sets_.begin();
    if (number == kTypeSets) return false;
    plan.step.among = kFirstTypeSet + number;
    if (number < type_sets_.size()) continue;
    type_sets_.push_back(plan.type_set);
    for (unsigned type = plan.types.lowest; type <= plan.types.highest; ++type) {
      if (plan.types.admits[type])
        sets_with_type_[type] |= static_cast<std::uint16_t>(1U << number);
    }
  }
  return true;
}

void Window::find_links_to_follow(std::span<const Plan> program) {
  std::array<TypeSet, 2> types;
  for (const Plan& plan : program) {
    for (const Place end : {kTail, kHead}) {
      if (plan.step.marked_end[end] && !plan.step.both_ends_marked) types[end] |= plan.type_set;
    }
  }
  // Either end will do for the rest, and in a taxonomy a tail has fewer links.
  for (const Plan& plan : program) {
    if (plan.step.both_ends_marked) types[kTail] |= plan.type_set & ~types[kHead];
  }
  followed_ = {links_.filter(types[kTail]), links_.filter(types[kHead])};
}

void Window::try_opening() {
  if (!suits_ || borne_ != 0 || (store_.borne() & used_) != 0 || store_.is_probed()) return;
  open_ = true;
  std::fill_n(planes_.begin() + kFirstTypeSet, type_sets_.size(), 0);
  node_count_ = link_count_ = 0;
}

void Window::close() {
  for_each_marker(borne_, [&](unsigned marker) {
    MarkerStore::Spreader spreader(store_, marker);
    for (Bits nodes = planes_[plane_of(marker, kSelf)]; nodes != 0; nodes &= nodes - 1) {
      spreader.set(slots_[std::countr_zero(nodes)]);
    }
    spreader.finish();
  });
  clear(borne_);
  open_ = false;
}

inline unsigned Window::take_node(Slot slot) {
  if (holds(slot)) return numbers_[slot];
  const unsigned node = node_count_++;
  slots_[node] = slot;
  links_at_[kTail][node] = links_at_[kHead][node] = 0;
  numbers_[slot] = static_cast<std::uint8_t>(node);
  return node;
}

template <Place Near>
[[gnu::always_inline]] inline bool Window::take_links(unsigned node) {
  const TypeFilter& types = followed_[Near];
  if (types.admits_none()) return true;
  const Slot slot = slots_[node];
  if (std::max(node_count_, link_count_) + links_.degree(slot, Near, types) > kRoom) return false;
  links_.for_each_link(slot, Near, types, [&](Slot, Slot far_slot, std::uint8_t type) {
    const unsigned far = take_node(far_slot);
    if (Near == kHead && followed_[kTail].admits[type]) return;  // its tail will take it
    const unsigned link = link_count_++;
    const Bits bit = Bits{1} << link;
    links_at_[Near][node] |= bit;
    links_at_[opposite(Near)][far] |= bit;
    for (std::uint32_t sets = sets_with_type_[type]; sets != 0; sets &= sets - 1) {
      planes_[kFirstTypeSet + std::countr_zero(sets)] |= bit;
    }
    node_at_[Near][link] = static_cast<std::uint8_t>(node);
    node_at_[opposite(Near)][link] = static_cast<std::uint8_t>(far);
  });
  return true;
}

bool Window::name(Element element) {
  planes_[kNamedNode] = 0;
  if (!links_.capacity().holds(element)) return true;
  const Slot slot = links_.capacity().slot(element);
  if (!holds(slot)) {
    if (node_count_ == kRoom) return false;
    for (unsigned node = take_node(slot); node < node_count_; ++node) {
      const bool is_node = links_.has_node(Element::node(slots_[node]));
      if (!is_node || !take_links<kTail>(node) || !take_links<kHead>(node)) return false;
    }
    // The new links may end at nodes that are marked already.
    for_each_marker(borne_, [&](unsigned marker) {
      put(marker, nodes_at(kSelf, planes_[plane_of(marker, kSelf)]));
    });
  }
  planes_[kNamedNode] = Bits{1} << numbers_[slot];
  return true;
}

Bits Window::meeting_all_conditions(const Plan& plan) const {
  Bits bits = ~Bits{0};
  for (const Place place : kPlaces) {
    const MarkerTest& test = plan.tests[place];
    const auto with_any = [&](MarkerSet markers, Bits inverted) {
      Bits found = 0;
      for_each_marker(markers,
                      [&](unsigned m) { found |= planes_[plane_of(m, place)] ^ inverted; });
      return found;
    };
    bits &= ~(with_any(test.on, ~Bits{0}) | with_any(test.off, 0));
    if (test.any_on != 0) bits &= with_any(test.any_on, 0);
    if (test.any_off != 0) bits &= with_any(test.any_off, ~Bits{0});
  }
  return bits;
}

void Window::list(Bits nodes, std::vector<Element>& elements) const {
  for (; nodes != 0; nodes &= nodes - 1) {
    elements.push_back(Element::node(slots_[std::countr_zero(nodes)]));
  }
  std::ranges::sort(elements);
}

}  // namespace pmpm::fast
