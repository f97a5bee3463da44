#include "sim/machine/engine/fast/step.hpp"

#include <bit>

#include "sim/machine/engine/fast/plan.hpp"

namespace pmpm::fast {

Step::Step(const Plan& plan) {
  fit = find_fit(plan);
  if (fit == Fit::kNever) return;
  if (plan.named) among = kNamedNode;
  if (!plan.to_nodes && !plan.to_links) among = kNoBits;
  add_conditions(plan);
  add_actions(plan);
}

// It fits if only what is marked or named can matter, if no link is marked or read out, and if its
// actions can be made one after another.
Step::Fit Step::find_fit(const Plan& plan) {
  if (!plan.to_nodes && !plan.to_links) return Fit::kAlways;
  const auto needs_marker = [&](Place place) {
    return (plan.tests[place].on | plan.tests[place].any_on) != 0;
  };
  const auto involves = [&](Place place) {
    return (plan.tests[place].mentioned() | plan.sets[place] | plan.clears[place] |
            plan.passes[place]) != 0;
  };
  const MarkerSet sets = plan.sets[kTail] | plan.sets[kHead];
  if (plan.contested || ((plan.passes[kTail] | sets) & plan.passes[kHead]) != 0 ||
      (plan.passes[kTail] & sets) != 0) {
    return Fit::kNever;
  }
  if (plan.to_nodes) {
    if (involves(kTail) || involves(kHead)) return Fit::kNever;
    if (plan.named) return Fit::kIfNamedNodeDoes;
    return needs_marker(kSelf) ? Fit::kAlways : Fit::kNever;
  }
  if (involves(kSelf) || plan.named || plan.kind == Plan::Kind::kSelect) return Fit::kNever;
  marked_end = {needs_marker(kTail), needs_marker(kHead)};
  both_ends_marked = marked_end[kTail] && marked_end[kHead];
  if (marked_end[kTail] || marked_end[kHead]) return Fit::kAlways;
  marked_end = {plan.passes[kHead] != 0, plan.passes[kTail] != 0};
  return (sets | plan.may_clear) == 0 ? Fit::kAlways : Fit::kNever;
}

void Step::add_conditions(const Plan& plan) {
  const auto add = [&](std::array<Plane, 2>& planes, Plane unused, MarkerSet markers, Place place) {
    for_each_marker(markers, [&](unsigned marker) {
      has_more_conditions |= planes[1] != unused;
      planes[planes[0] == unused ? 0 : 1] = plane_of(marker, place);
    });
  };
  for (const Place place : kPlaces) {
    const MarkerTest& test = plan.tests[place];
    add(on, kAllBits, test.on, place);
    add(off, kNoBits, test.off, place);
    if (std::popcount(test.any_on) == 2 && any_on[0] == kAllBits) {
      add(any_on, kAllBits, test.any_on, place);
    } else {
      has_more_conditions |= test.any_on != 0;
    }
    has_more_conditions |= test.any_off != 0;
  }
}

void Step::add_actions(const Plan& plan) {
  for (const Place place : kPlaces) {
    for_each_marker(plan.sets[place] | plan.clears[place] | plan.passes[place], [&](unsigned m) {
      const bool passes = (plan.passes[place] & marker_bit(m)) != 0;
      const bool clears = (plan.clears[place] & marker_bit(m)) != 0;
      actions.push_back({.source = passes ? plane_of(m, opposite(place)) : kAllBits,
                         .target = plane_of(m, place),
                         .place = place,
                         .marker = static_cast<std::uint8_t>(m),
                         .wanted = clears ? 0 : ~Bits{0}});
    });
  }
}

}  // namespace pmpm::fast
