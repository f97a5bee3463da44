// The host's copy of one bank's lists of links, as pmpm_list_span.sv and pmpm_walk_queue.sv read
// them.
//
// A row's two lists lie back to back in a block. One that is long has a directory there, and a run
// elsewhere for each type. Whatever outgrows its place moves to the top, with room to spare.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <vector>

namespace pmpm {

// A type, over the link's slot, over that of its far end.
using ListEntry = std::uint64_t;

constexpr ListEntry list_entry(unsigned type, std::uint32_t link, std::uint32_t far_end) {
  return ListEntry{type} << 56 | ListEntry{link} << 28 | far_end;
}

// Entries, and which of them the machine does not have yet.
class Entries {
 public:
  ListEntry operator[](std::uint32_t at) const {
    return at < words_.size() ? words_[at] : kUnknown;
  }
  void store(std::uint32_t at, ListEntry entry);
  void mark_sent(std::uint32_t at) { unsent_[at] = false; }
  // In order, as far as they are below `end`. They then count as sent.
  void for_each_unsent(std::uint32_t end, const std::function<void(std::uint32_t)>& visit);

 private:
  static constexpr ListEntry kUnknown = UINT64_MAX;

  std::vector<ListEntry> words_;
  std::vector<bool> unsent_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> ranges_;  // that cover the unsent ones
};

// As the port takes it: the address at which the lists meet, that by the tail, and that by the
// head.
using ListHead = std::array<std::uint32_t, 3>;

class BankLists {
 public:
  // One end of a link. Owners are small numbers, and side 1 is the list by the head.
  struct Item {
    ListEntry entry = 0;
    std::uint32_t owner = 0;
    std::uint32_t side = 0;
    std::uint32_t* address = nullptr;  // if set, it is told where the entry is laid
  };

  BankLists(std::uint32_t capacity, unsigned link_types);

  // Replaces all lists, from address 0 up. Links of one type keep their order.
  void lay_out(std::vector<Item> items);
  // The entries that the last lay_out needed beyond the capacity. Nothing is of use unless it is 0.
  std::uint32_t excess() const { return top_ > capacity_ ? top_ - capacity_ : 0; }
  bool add(const Item& item);  // says whether it found room
  void remove(const Item& item);

  Entries& entries() { return entries_; }
  ListHead send_head(std::uint32_t owner);
  void for_each_unsent_head(const std::function<void(std::uint32_t owner)>& visit);

 private:
  struct List {
    std::vector<Item> items;
    bool is_directory = false;  // and its items are pairs
  };
  using Block = std::array<List, 2>;
  struct Extent {
    std::uint32_t first = 0;
    std::uint32_t size = 0;
  };

  static Extent extent_of(const ListHead& head);
  Block read_block(std::uint32_t owner) const;
  void write_block(std::uint32_t owner, Block& block);
  std::uint32_t describe(List& list);
  void make_directory(List& list);
  void edit_run(List& directory, const Item& item, bool adds);
  void edit(const Item& item, bool adds);
  std::uint32_t resize(Extent old, std::uint32_t size);
  void store(std::uint32_t at, const Item& item);
  void compact();

  std::uint32_t capacity_, most_taken_;
  unsigned last_group_;
  Entries entries_;
  std::vector<bool> taken_;
  std::uint32_t taken_count_ = 0;
  std::uint32_t top_ = 0;
  double spare_share_ = 0;       // of its size, that each list is given while they are compacted
  std::vector<ListHead> heads_;  // by owner
  std::vector<bool> unsent_;
  std::vector<std::uint32_t> changed_;  // owners, among whom are the unsent ones
};

}  // namespace pmpm
