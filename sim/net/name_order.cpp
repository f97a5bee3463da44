#include "sim/net/name_order.hpp"

#include <endian.h>
#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <numeric>
#include <utility>

#include "support/sort_few.hpp"

namespace pmpm {
namespace {

// Comparing eight bytes held beside the element spares a cache miss for each comparison.
struct Keyed {
  std::uint64_t key;
  Element element;
};

std::uint64_t key_at(std::string_view name, std::size_t offset) {
  std::uint64_t key = 0;
  if (offset + sizeof key <= name.size()) {
    std::memcpy(&key, name.data() + offset, sizeof key);
    return be64toh(key);
  }
  for (std::size_t i = offset; i < offset + sizeof key; ++i) {
    key = key << 8 | (i < name.size() ? static_cast<unsigned char>(name[i]) : 0U);
  }
  return key;
}

// A long run is first dealt out by its leading bytes, which takes no comparisons.
void sort_by_key(std::span<Keyed> run, std::span<Keyed> spare, int shift = 56) {
  constexpr std::size_t kFewToCompare = 48;
  if (run.size() <= kFewToCompare) {
    std::ranges::sort(run, {}, &Keyed::key);
    return;
  }
  const auto byte_of = [&](const Keyed& node) { return node.key >> shift & 0xFF; };
  std::array<std::uint32_t, 257> starts{};
  for (const Keyed& node : run) ++starts[byte_of(node) + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (const Keyed& node : run) spare[starts[byte_of(node)]++] = node;
  std::ranges::copy(spare.first(run.size()), run.begin());
  if (shift == 0) return;
  for (std::uint32_t begin = 0; const std::uint32_t end : starts) {
    if (end - begin > 1) sort_by_key(run.subspan(begin, end - begin), spare, shift - 8);
    begin = end;
  }
}

// The first 27 bits of the names mostly settle it. The lowest bits of a key say whose it is.
std::vector<Element> few_in_name_order(const Net& net, std::span<const Element> nodes) {
  std::vector<Element> sorted(nodes.size());
  Element* next = sorted.data();
  std::uint32_t before = UINT32_MAX;
  bool tied = false;
  sort_few<std::uint32_t>(
      nodes.size(),
      [&](std::size_t i) {
        return static_cast<std::uint32_t>((key_at(net.node_name(nodes[i]), 0) >> 37) * kFewToSort +
                                          i);
      },
      [&](std::uint32_t key) {
        *next++ = nodes[key % kFewToSort];
        tied |= std::exchange(before, key / kFewToSort) == key / kFewToSort;
      });
  if (tied) std::ranges::sort(sorted, {}, [&](Element node) { return net.node_name(node); });
  return sorted;
}

}  // namespace

std::vector<Element> in_name_order(const Net& net, std::span<const Element> elements) {
  if (elements.size() <= kFewToSort) return few_in_name_order(net, elements);
  std::vector<Keyed> nodes;
  nodes.reserve(elements.size());
  for (const Element element : elements) nodes.push_back({0, element});

  std::vector<Keyed> spare(nodes.size());

  // Each entry is a run of names that agree up to an offset.
  std::vector<std::pair<std::span<Keyed>, std::size_t>> ties = {{nodes, 0}};
  while (!ties.empty()) {
    const auto [run, offset] = ties.back();
    ties.pop_back();
    for (Keyed& node : run) node.key = key_at(net.node_name(node.element), offset);
    sort_by_key(run, spare);
    for (std::size_t begin = 0, end = 0; begin < run.size(); begin = end) {
      while (end < run.size() && run[end].key == run[begin].key) ++end;
      if (end - begin > 1 && (run[begin].key & 0xFF) != 0) {
        ties.emplace_back(run.subspan(begin, end - begin), offset + sizeof(Keyed::key));
      }
    }
  }

  std::vector<Element> sorted;
  sorted.reserve(elements.size());
  for (const Keyed& node : nodes) sorted.push_back(node.element);
  return sorted;
}

}  // namespace pmpm
