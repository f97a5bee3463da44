// The array, simulated at a cost that follows what changes.
#pragma once

#include <vector>

#include "sim/engine/fast/plan.hpp"

namespace pmpm::fast {

class Array {
 public:
  explicit Array(Capacity capacity) : links_(capacity), store_(capacity) {}

  // A kWriteElement or a kRemoveElement. Plans that were made before it no longer hold.
  void write(const PortRequest& request);
  void settle() { links_.settle(); }
  Plan plan(const Instruction& instruction) { return {instruction, links_, store_}; }

  // Any plan but a kSelect. Says whether a bit changed.
  [[gnu::always_inline]] bool obey(Plan& plan, const NameRegisters& names) {
    if ((plan.needs & ~std::uint64_t{store_.borne()}) != 0) return false;
    if (plan.kind == Plan::Kind::kSpread) return spread(plan);
    return obey_otherwise(plan, names);
  }
  // In address order.
  void select(const Plan& plan, const NameRegisters& names, std::vector<Element>& responders);

  MarkerSet markers(Element element) const {
    return links_.capacity().holds(element) ? store_[links_.capacity().slot(element)] : 0;
  }
  MarkerStore& store() { return store_; }

 private:
  struct Update {
    Slot slot;
    MarkerSet set;
    MarkerSet clear;
  };

  bool spread(Plan& plan);
  bool spread_by_type(const Plan& plan, std::span<const Slot> sources);
  bool obey_otherwise(Plan& plan, const NameRegisters& names);
  bool obey_generally(Plan& plan);

  const Sources* cheapest(const Plan& plan, bool news_suffice) const;
  bool costs_at_most(const Plan& plan, const Sources& sources, std::size_t limit) const;
  // Each calls respond(slot, tail, head) for the responders that it finds; a node is its own ends.
  template <typename Respond>
  void try_element(const Plan& plan, Slot slot, Respond respond) const;
  template <typename Respond>
  void try_sources(const Plan& plan, const Sources* sources, Respond respond) const;

  void request(const Plan& plan, Slot slot, Slot tail, Slot head);
  bool apply_updates(const Plan& plan);

  LinkIndex links_;
  MarkerStore store_;
  std::vector<Update> updates_;
};

// The commonest command, in one pass. It can write while it reads, since the sources are taken from
// a log that ends where the clock began, and every write is the same.
[[gnu::always_inline]] inline bool Array::spread(Plan& plan) {
  Source& gained = plan.news[0];
  Source& lost = plan.news[1];
  const Log& gains = *gained.log;
  const bool all_unread = gained.position <= gains.begin;
  if (store_.marker(plan.from).stale != 0 || (!all_unread && lost.position != lost.log->end)) {
    return obey_generally(plan);
  }
  const std::span<const Slot> sources = gains.since(gained.position);
  gained.position = gains.end;
  lost.position = lost.log->end;
  plan.obeyed = true;
  if (plan.starts == nullptr) return spread_by_type(plan, sources);
  const std::uint32_t* const starts = plan.starts;
  const Slot* const others = plan.others;
  MarkerStore::Spreader spreader(store_, plan.to);
  for (const Slot slot : sources) {
    for (std::uint32_t i = starts[slot], end = starts[slot + 1]; i < end; ++i)
      spreader.set(others[i]);
  }
  return spreader.finish();
}

}  // namespace pmpm::fast
