// The fast engine's marker bits, with a log for each marker of who gained it and who lost it.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "sim/machine/engine/fast/link_index.hpp"

namespace pmpm::fast {

// A position in a log counts every entry ever made, so it stays valid when the front is dropped.
struct Log {
  std::unique_ptr<Slot[]> entries;
  std::uint64_t begin = 0;
  std::uint64_t end = 0;

  std::size_t size() const { return end - begin; }
  std::span<const Slot> since(std::uint64_t position) const {
    return {entries.get() + (std::max(position, begin) - begin), entries.get() + size()};
  }
  void append(Slot slot) { entries[end++ - begin] = slot; }
  void drop() { begin = end; }
};

class MarkerStore {
 public:
  struct Marker {
    // Lists every bearer, and `stale` entries more: of elements that have lost the marker since.
    Log gains;
    Log losses;
    std::size_t stale = 0;

    std::size_t bearers() const { return gains.size() - stale; }
  };

  explicit MarkerStore(Capacity capacity);

  MarkerSet operator[](Slot slot) const { return words_[slot]; }
  std::span<const MarkerSet> words() const { return words_; }
  // The markers that some element bears.
  MarkerSet borne() const { return borne_; }
  const Marker& marker(unsigned number) const { return markers_[number]; }

  // A marker must be prepared before it is set. In one clock, a bit changes at most once.
  void prepare(MarkerSet markers);
  [[gnu::always_inline]] void write(Slot slot, MarkerSet after) {
    const MarkerSet before = words_[slot];
    words_[slot] = after;
    borne_ |= after;
    for_each_marker(after & ~before, [&](unsigned number) { markers_[number].gains.append(slot); });
    for_each_marker(before & ~after, [&](unsigned number) {
      markers_[number].losses.append(slot);
      ++markers_[number].stale;
    });
    if (probing_) changes_.push_back({capacity_.element(slot), before, after});
  }
  // Says whether it lacked any of them.
  [[gnu::always_inline]] bool set(Slot slot, MarkerSet markers) {
    const MarkerSet before = words_[slot];
    if ((markers & ~before) == 0) return false;
    write(slot, before | markers);
    return true;
  }
  // Must follow a clock that may have cleared these. It keeps the logs in proportion.
  void tidy(MarkerSet cleared);

  void clear_everywhere(unsigned number);

  // Sets one marker on many elements, and does the bookkeeping once.
  class Spreader {
   public:
    Spreader(MarkerStore& store, unsigned number)
        : store_(store),
          gains_(store.markers_[number].gains),
          bit_(marker_bit(number)),
          words_(store.words_.data()),
          first_(gains_.entries.get() + gains_.size()),
          next_(first_) {}

    void set(Slot slot) {
      const MarkerSet before = words_[slot];
      if ((before & bit_) != 0) return;
      words_[slot] = before | bit_;
      *next_++ = slot;
    }
    // Without a branch.
    void set_if(bool wanted, Slot slot) {
      const MarkerSet gained = ~words_[slot] & bit_ & -static_cast<MarkerSet>(wanted);
      words_[slot] |= gained;
      *next_ = slot;
      next_ += gained != 0 ? 1 : 0;
    }
    // Of the log so far.
    const Slot* end() const { return next_; }
    // Whether any of them lacked it.
    bool finish() {
      if (next_ == first_) return false;
      gains_.end += next_ - first_;
      store_.borne_ |= bit_;
      if (store_.probing_) store_.note_gains({first_, next_}, bit_);
      return true;
    }

   private:
    MarkerStore& store_;
    Log& gains_;
    MarkerSet bit_;
    MarkerSet* words_;
    Slot* first_;
    Slot* next_;
  };

  void attach_probe() { probing_ = true; }
  bool is_probed() const { return probing_; }
  void forget_changes() { changes_.clear(); }
  // Since they were last forgotten: one for each element, in address order.
  std::span<const MarkerChange> changes();

 private:
  void compact(unsigned number);
  void note_gains(std::span<const Slot> slots, MarkerSet bit);

  Capacity capacity_;
  std::size_t most_losses_;
  std::vector<MarkerSet> words_;
  std::array<Marker, kMarkers> markers_;
  MarkerSet borne_ = 0;
  bool probing_ = false;
  std::vector<MarkerChange> changes_;
};

}  // namespace pmpm::fast
