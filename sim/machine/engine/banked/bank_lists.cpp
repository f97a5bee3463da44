#include "sim/machine/engine/banked/bank_lists.hpp"

#include <algorithm>
#include <utility>

namespace pmpm {
namespace {

// A list in a head: this bit, over its groups of types, over a count.
constexpr std::uint32_t kDirectoryBit = 1 << 16;
constexpr unsigned kTypeGroups = 8;
constexpr std::size_t kLongestPlainList = 256;
constexpr std::size_t kLongestPart = 16;  // of a list of several types: type 0, or the others

unsigned type_of(ListEntry entry) { return static_cast<unsigned>(entry >> 56); }
unsigned type_of_item(const BankLists::Item& item) { return type_of(item.entry); }
std::uint32_t number_in(const BankLists::Item& item) {
  return static_cast<std::uint32_t>(item.entry);
}

std::uint32_t entries_in(std::uint32_t list) {
  const std::uint32_t groups = list >> 8 & 0xFF, count = list & 0xFF;
  if (groups == 0) return 0;
  if ((list & kDirectoryBit) != 0) return 2 * (count + 1);
  return groups % 2 == 1 && groups != 1 ? count / 16 + count % 16 + 2 : count + 1;
}

}  // namespace

void Entries::store(std::uint32_t at, ListEntry entry) {
  if ((*this)[at] == entry) return;
  if (words_.size() <= at) {
    words_.resize(at + 1, kUnknown);
    unsent_.resize(at + 1);
  }
  words_[at] = entry;
  unsent_[at] = true;
  if (ranges_.empty() || ranges_.back().second != at) ranges_.emplace_back(at, at);
  ++ranges_.back().second;
}

void Entries::for_each_unsent(std::uint32_t end, const std::function<void(std::uint32_t)>& visit) {
  std::ranges::sort(ranges_);
  for (const auto& [first, beyond] : std::exchange(ranges_, {})) {
    for (std::uint32_t at = first; at < std::min(beyond, end); ++at) {
      if (unsent_[at]) visit(at);
      unsent_[at] = false;
    }
  }
}

BankLists::BankLists(std::uint32_t capacity, unsigned link_types)
    : capacity_(capacity),
      most_taken_(capacity),
      last_group_(std::min(link_types, kTypeGroups) - 1) {}

void BankLists::lay_out(std::vector<Item> items) {
  std::ranges::fill(heads_, ListHead());
  taken_.clear();
  taken_count_ = top_ = 0;
  std::ranges::stable_sort(items, {}, &Item::owner);
  Block block;
  for (auto item = items.begin(); item != items.end();) {
    const std::uint32_t owner = item->owner;
    for (List& list : block) {
      list.items.clear();
      list.is_directory = false;
    }
    for (; item != items.end() && item->owner == owner; ++item)
      block[item->side].items.push_back(*item);
    write_block(owner, block);
  }
  // A bank that grew any fuller would have to be compacted for each link.
  most_taken_ = std::max(capacity_ - capacity_ / 64, std::min(taken_count_, capacity_));
}

bool BankLists::add(const Item& item) {
  if (taken_count_ >= most_taken_) return false;
  edit(item, true);
  if (excess() != 0) compact();
  if (excess() == 0) return true;
  edit(item, false);
  compact();
  return false;
}

void BankLists::remove(const Item& item) { edit(item, false); }

ListHead BankLists::send_head(std::uint32_t owner) {
  if (owner >= heads_.size()) return {};
  unsent_[owner] = false;
  return heads_[owner];
}

void BankLists::for_each_unsent_head(const std::function<void(std::uint32_t)>& visit) {
  for (const std::uint32_t owner : std::exchange(changed_, {})) {
    if (unsent_[owner]) visit(owner);
  }
}

BankLists::Extent BankLists::extent_of(const ListHead& head) {
  return {head[0] - entries_in(head[1]), entries_in(head[1]) + entries_in(head[2])};
}

BankLists::Block BankLists::read_block(std::uint32_t owner) const {
  Block block;
  const ListHead head = owner < heads_.size() ? heads_[owner] : ListHead();
  std::uint32_t at = extent_of(head).first;
  for (std::uint32_t side = 0; side < 2; ++side) {
    block[side].is_directory = (head[1 + side] & kDirectoryBit) != 0;
    for (std::uint32_t left = entries_in(head[1 + side]); left > 0; --left)
      block[side].items.push_back({entries_[at++], owner, side});
  }
  return block;
}

void BankLists::write_block(std::uint32_t owner, Block& block) {
  if (heads_.size() <= owner) {
    heads_.resize(owner + 1);
    unsent_.resize(owner + 1);
  }
  ListHead head{0, describe(block[0]), describe(block[1])};
  std::uint32_t at = resize(extent_of(heads_[owner]), extent_of(head).size);
  head[0] = at + entries_in(head[1]);
  for (const List& list : block) {
    for (const Item& item : list.items) store(at++, item);
  }
  if (std::exchange(heads_[owner], head) == head || unsent_[owner]) return;
  unsent_[owner] = true;
  changed_.push_back(owner);
}

// Puts it in the form and the order in which it is stored, and returns its part of the head.
std::uint32_t BankLists::describe(List& list) {
  std::vector<Item>& items = list.items;
  if (items.empty()) return 0;
  std::size_t count = items.size() - 1;
  if (!list.is_directory) {
    const auto nearer = static_cast<std::size_t>(std::ranges::count(items, 0U, type_of_item));
    const bool is_mixed = std::ranges::any_of(
        items, [&](const Item& item) { return type_of_item(item) != type_of_item(items[0]); });
    if (is_mixed) {
      std::ranges::stable_sort(items, [](const Item& one, const Item& other) {
        return one.side == 0 ? type_of_item(one) > type_of_item(other)
                             : type_of_item(one) < type_of_item(other);
      });
    }
    if (is_mixed && nearer != 0) count = (items.size() - nearer - 1) * 16 + nearer - 1;
    if (is_mixed ? std::max(nearer, items.size() - nearer) > kLongestPart
                 : items.size() > kLongestPlainList) {
      make_directory(list);
    }
  }
  std::uint32_t groups = 0;
  for (std::size_t i = 0; i < items.size(); i += list.is_directory ? 2 : 1)
    groups |= 1U << std::min(type_of_item(items[i]), last_group_);
  if (list.is_directory) count = items.size() / 2 - 1;
  return (list.is_directory ? kDirectoryBit : 0) | groups << 8 | static_cast<std::uint32_t>(count);
}

void BankLists::make_directory(List& list) {
  std::vector<Item> pairs;
  for (auto run = list.items.begin(); run != list.items.end();) {
    const unsigned type = type_of_item(*run);
    const auto end = std::find_if(run, list.items.end(),
                                  [&](const Item& item) { return type_of_item(item) != type; });
    const auto size = static_cast<std::uint32_t>(end - run);
    std::uint32_t at = resize({}, size);
    pairs.insert(pairs.end(), {Item{list_entry(type, 0, size - 1)}, Item{at}});
    while (run != end) store(at++, *run++);
  }
  list = {std::move(pairs), true};
}

void BankLists::edit_run(List& directory, const Item& item, bool adds) {
  const ListEntry entry = item.entry;
  std::vector<Item>& pairs = directory.items;
  auto pair = pairs.begin();
  while (pair != pairs.end() && type_of_item(*pair) != type_of(entry)) pair += 2;
  const Extent old =
      pair == pairs.end() ? Extent() : Extent{number_in(pair[1]), number_in(pair[0]) + 1};
  const bool goes_last = (type_of(entry) == 0) == (item.side == 0);  // type 0 is nearest the head
  if (old.size == 0) pair = pairs.insert(goes_last ? pairs.end() : pairs.begin(), 2, Item());
  const std::uint32_t size = adds ? old.size + 1 : old.size - 1;
  const std::uint32_t first = resize(old, size);
  if (adds) {
    for (std::uint32_t i = 0; first != old.first && i < old.size; ++i)
      entries_.store(first + i, entries_[old.first + i]);
    entries_.store(first + old.size, entry);
  } else {
    std::uint32_t hole = first + size;  // the newest are the likeliest to go
    while (entries_[hole] != entry) --hole;
    entries_.store(hole, entries_[first + size]);
  }
  pair[0].entry = list_entry(type_of(entry), 0, size - 1);
  pair[1].entry = first;
  if (size == 0) pairs.erase(pair, pair + 2);
}

void BankLists::edit(const Item& item, bool adds) {
  Block block = read_block(item.owner);
  List& list = block[item.side];
  if (list.is_directory) {
    edit_run(list, item, adds);
  } else if (adds) {
    list.items.push_back(item);
  } else {
    list.items.erase(std::ranges::find(list.items, item.entry, &Item::entry));
  }
  write_block(item.owner, block);
}

// Returns where it now starts.
std::uint32_t BankLists::resize(Extent old, std::uint32_t size) {
  const auto mark = [&](std::uint32_t first, std::uint32_t end, bool is_taken) {
    if (taken_.size() < end) taken_.resize(end);
    for (std::uint32_t at = first; at < end; ++at) taken_[at] = is_taken;
  };
  const std::uint32_t end = old.first + old.size;
  bool stays = old.size != 0;
  for (std::uint32_t at = end; stays && at < old.first + size; ++at)
    stays = at >= taken_.size() || !taken_[at];
  taken_count_ += size - old.size;
  if (stays) {
    mark(old.first + size, end, false);
    mark(end, old.first + size, true);
    top_ = std::max(top_, old.first + size);
    return old.first;
  }
  const auto spare = old.size / 2 + static_cast<std::uint32_t>(size * spare_share_);
  const std::uint32_t first = std::exchange(top_, top_ + size + spare);
  mark(old.first, end, false);
  mark(first, first + size, true);
  return first;
}

void BankLists::store(std::uint32_t at, const Item& item) {
  entries_.store(at, item.entry);
  if (item.address != nullptr) *item.address = at;
}

// Up to half of the free space goes to the lists, since a long one might find no room to move.
void BankLists::compact() {
  std::vector<Item> items;
  for (std::uint32_t owner = 0; owner < heads_.size(); ++owner) {
    for (const List& list : read_block(owner)) {
      if (!list.is_directory) items.insert(items.end(), list.items.begin(), list.items.end());
      for (std::size_t i = 0; list.is_directory && i < list.items.size(); i += 2) {
        const std::uint32_t first = number_in(list.items[i + 1]);
        for (std::uint32_t at = first; at <= first + number_in(list.items[i]); ++at)
          items.push_back({entries_[at], owner, list.items[i].side});
      }
    }
  }
  const double room = static_cast<double>(capacity_) / std::max(taken_count_, 1U) - 1;
  spare_share_ = std::clamp(room, 0.0, 1.0) / 2;
  lay_out(std::move(items));
  spare_share_ = 0;
}

}  // namespace pmpm
