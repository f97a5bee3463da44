// The baseline for wide scans: one pass over the links in topological order does 32 downscans.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "sim/net/net.hpp"

namespace pmpm {

// The net must be acyclic. Its nodes are renumbered so that each comes after its parents.
class LinkSweep {
 public:
  static constexpr unsigned kScans = 32;

  explicit LinkSweep(const Net& net) : places_(net.node_count()), marks_(net.node_count()) {
    std::vector<std::vector<std::uint32_t>> children(net.node_count());
    std::vector<std::uint32_t> parents_left(net.node_count());
    for (const Link& link : net.links()) {
      children[link.head.index()].push_back(link.tail.index());
      ++parents_left[link.tail.index()];
    }
    std::vector<std::uint32_t> order;
    for (std::uint32_t node = 0; node < net.node_count(); ++node) {
      if (parents_left[node] == 0) order.push_back(node);
    }
    for (std::uint32_t place = 0; place < order.size(); ++place) {
      places_[order[place]] = place;
      for (const std::uint32_t child : children[order[place]]) {
        if (--parents_left[child] == 0) order.push_back(child);
      }
    }
    for (const Link& link : net.links()) {
      links_.emplace_back(places_[link.tail.index()], places_[link.head.index()]);
    }
    std::ranges::sort(links_);
  }

  void scan(std::span<const std::uint32_t, kScans> starts) {
    std::ranges::fill(marks_, 0);
    for (unsigned i = 0; i < kScans; ++i) marks_[places_[starts[i]]] |= 1U << i;
    std::uint32_t* const marks = marks_.data();
    for (const auto& [child, parent] : links_) marks[child] |= marks[parent];
  }
  bool reached(unsigned scan, std::uint32_t node) const {
    return (marks_[places_[node]] >> scan & 1) != 0;
  }

 private:
  std::vector<std::uint32_t> places_;
  std::vector<std::uint32_t> marks_;  // by place, a bit for each scan
  std::vector<std::pair<std::uint32_t, std::uint32_t>> links_;
};

}  // namespace pmpm
