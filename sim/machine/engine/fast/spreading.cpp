// The Array's commands that only carry markers across links, and the loops of them.
#include <algorithm>

#include "sim/machine/engine/fast/array.hpp"

namespace pmpm::fast {
namespace {

// From this many sources on, a lane is crossed by cross_wide.
constexpr std::ptrdiff_t kWide = 32;

}  // namespace

// Calls walk(cross), where cross(slot, spreader) sets the marker at the far end of each of that
// slot's links. Each kind of row gets a copy of the walk, whose spreader can stay in registers.
template <typename Walk>
[[gnu::always_inline]] inline auto Array::with_crossing(const Plan& plan, const Lane& lane,
                                                        Walk walk) const {
  using Spreader = MarkerStore::Spreader;
  const std::uint32_t* const starts = lane.starts;
  const Slot* const others = lane.others;
  if (starts == nullptr) {
    return walk([&](Slot slot, Spreader& spreader) {
      links_.for_each_link(slot, lane.near, plan.types,
                           [&](Slot, Slot far, std::uint8_t) { spreader.set(far); });
    });
  }
  if (plan.types.admits_all) {
    return walk([=](Slot slot, Spreader& spreader) {
      const std::uint32_t* const row = starts + slot;
      for (std::size_t i = row[0], end = row[1]; i != end; ++i) spreader.set(others[i]);
    });
  }
  const std::uint8_t* const types = links_.side(lane.near).types.data();
  const std::uint8_t highest = plan.types.highest;
  return walk([=](Slot slot, Spreader& spreader) {
    const std::uint32_t* const row = starts + slot;
    for (std::size_t i = row[0], end = row[1]; i != end && types[i] <= highest; ++i) {
      spreader.set(others[i]);
    }
  });
}

// The same for many slots. Most rows are short and uneven, so a loop over each would end in a
// mispredicted branch. Instead their places are listed without one, and then crossed without one.
bool Array::cross_wide(const Plan& plan, const Lane& lane, std::span<const Slot> slots) {
  constexpr std::uint32_t kShortRow = 8;
  constexpr std::size_t kBatch = 128;
  const std::uint32_t* const starts = lane.starts;
  const Slot* const others = lane.others;
  const std::uint8_t* const types = links_.side(lane.near).types.data();
  const std::uint8_t highest = plan.types.highest;
  std::array<std::uint32_t, kBatch * kShortRow> places;
  MarkerStore::Spreader spreader(store_, lane.to);
  while (!slots.empty()) {
    const std::span<const Slot> batch = slots.first(std::min(kBatch, slots.size()));
    slots = slots.subspan(batch.size());
    std::uint32_t* listed = places.data();
    for (const Slot slot : batch) {
      const std::uint32_t first = starts[slot];
      const std::uint32_t end = starts[slot + 1];
      if (end - first > kShortRow) {
        for (std::uint32_t i = first; i < end && types[i] <= highest; ++i) spreader.set(others[i]);
        continue;
      }
      for (std::uint32_t i = 0; i < kShortRow; ++i) listed[i] = first + i;
      listed += end - first;
    }
    for (const std::uint32_t i : std::span(places.data(), listed)) {
      spreader.set_if(types[i] <= highest, others[i]);
    }
  }
  return spreader.finish();
}

// The unread gains must all be bearers, and must lead to every far end that has lost the marker.
inline bool Array::can_spread(const Plan& plan, std::size_t lane) const {
  const Source& gained = plan.news[2 * lane];
  const Source& lost = plan.news[2 * lane + 1];
  return store_.marker(plan.lanes[lane].from).stale == 0 &&
         (lost.position == lost.log->end || gained.position <= gained.log->begin);
}

// The commonest commands. They can write while they read, since the sources are taken from logs
// that end where the clock began, and a lane's writes are all the same.
bool Array::spread(Plan& plan) {
  const std::size_t lanes = plan.lanes.size();
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    if (!can_spread(plan, lane)) return obey_generally(plan);
  }
  std::array<const Slot*, 2 * kMarkers> sources;  // each lane's first, and its end
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    const Source& gained = plan.news[2 * lane];
    const std::span<const Slot> unread = gained.log->since(gained.position);
    sources[2 * lane] = unread.data();
    sources[2 * lane + 1] = unread.data() + unread.size();
  }
  for (Source& source : plan.news) source.position = source.log->end;
  plan.obeyed = true;
  bool changed = false;
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    const std::span<const Slot> unread(sources[2 * lane], sources[2 * lane + 1]);
    if (unread.empty()) continue;
    if (std::ssize(unread) >= kWide && plan.lanes[lane].starts != nullptr) {
      changed |= cross_wide(plan, plan.lanes[lane], unread);
      continue;
    }
    changed |= with_crossing(plan, plan.lanes[lane], [&](auto cross) {
      MarkerStore::Spreader spreader(store_, plan.lanes[lane].to);
      for (const Slot slot : unread) cross(slot, spreader);
      return spreader.finish();
    });
  }
  return changed;
}

// The other commands stay idle, as no marker that they need can appear. It is one search, in which
// a pass ends where the sources that it began with do. A wide pass is left to the caller.
Array::Passes Array::make_passes(std::span<Plan> body, std::uint32_t most) {
  Plan* lone = nullptr;
  for (Plan& plan : body) {
    if (is_idle(plan)) continue;
    if (lone != nullptr) return {};
    lone = &plan;
  }
  if (lone == nullptr || lone->lanes.size() != 1 || !can_spread(*lone, 0)) return {};
  const Lane& lane = lone->lanes.front();
  Source& gained = lone->news[0];
  const std::span<const Slot> unread = gained.log->since(gained.position);
  if (lane.from != lane.to || unread.empty()) return {};

  lone->news[1].position = lone->news[1].log->end;
  lone->obeyed = true;
  return with_crossing(*lone, lane, [&](auto cross) {
    MarkerStore::Spreader spreader(store_, lane.to);
    const Slot* next = unread.data();
    std::uint32_t passes = 0;
    for (; next != spreader.end() && spreader.end() - next < kWide && passes != most; ++passes) {
      const Slot* const pass_end = spreader.end();
      do {
        cross(*next++, spreader);
      } while (next != pass_end);
    }
    spreader.finish();
    gained.position = gained.log->end - (spreader.end() - next);
    return Passes{passes, next == spreader.end()};
  });
}

}  // namespace pmpm::fast
