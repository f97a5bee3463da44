// Sorts a few numbers without comparing branches, which would be mispredicted half the time.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <limits>

namespace pmpm {

inline constexpr std::size_t kFewToSort = 16;

// Calls `take` with each distinct key(i) for i < count, in rising order. Their count is at most
// kFewToSort, and none is its type's greatest value.
template <std::unsigned_integral Key>
void sort_few(std::size_t count, const auto& key, const auto& take) {
  constexpr Key kNone = std::numeric_limits<Key>::max();
  std::array<Key, kFewToSort> keys;
  keys.fill(kNone);
  std::array<Key, kFewToSort> sorted = keys;
  std::array<Key, kFewToSort> places{};
  for (std::size_t i = 0; i < count; ++i) keys[i] = key(i);
  for (std::size_t i = 0; i < count; ++i) {
    const Key other = keys[i];
#pragma GCC unroll 4
    for (std::size_t j = 0; j < kFewToSort; ++j) places[j] += other < keys[j] ? 1 : 0;
  }
  for (std::size_t i = 0; i < count; ++i) sorted[places[i]] = keys[i];
  for (std::size_t i = 0; i < count; ++i) {
    if (sorted[i] != kNone) take(sorted[i]);
  }
}

}  // namespace pmpm
