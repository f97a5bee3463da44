// Turns the bitmaps that the banked machine reads back into bearers.
#pragma once

#include <algorithm>
#include <bit>

#include "sim/machine/engine/banked/addresses.hpp"
#include "sim/machine/engine/engine.hpp"

namespace pmpm {

// Returns false if a bit stands for no element.
inline bool add_bearers(const Addresses& addresses, std::uint32_t node, std::uint64_t bits,
                        unsigned marker, std::vector<Bearer>& bearers) {
  const unsigned banks = addresses.banks();
  for (; bits != 0; bits &= bits - 1) {
    const Element element = addresses.in_row(node % banks, node / banks + std::countr_zero(bits));
    if (element == kNoElement) return false;
    bearers.push_back({element, marker_bit(marker)});
  }
  return true;
}

// Sorts them by element, and joins the later ones of each to its first.
template <typename Item, typename Join>
void join_by_element(std::vector<Item>& items, Join join) {
  std::ranges::stable_sort(items, {}, &Item::element);
  std::size_t kept = 0;
  for (const Item& item : items) {
    if (kept != 0 && items[kept - 1].element == item.element) {
      join(items[kept - 1], item);
    } else {
      items[kept++] = item;
    }
  }
  items.resize(kept);
}

inline void join_bearers(std::vector<Bearer>& bearers) {
  join_by_element(bearers,
                  [](Bearer& first, const Bearer& later) { first.markers |= later.markers; });
}

}  // namespace pmpm
