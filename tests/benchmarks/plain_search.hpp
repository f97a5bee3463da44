// The baseline: breadth-first search over compressed rows.
#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "sim/net/net.hpp"

namespace pmpm {

class PlainSearch {
 public:
  PlainSearch(const Net& net, Element Link::*from, Element Link::*to)
      : starts_(net.node_count() + 1),
        targets_(net.link_count()),
        queue_(net.node_count()),
        seen_(net.node_count()) {
    for (const Link& link : net.links()) ++starts_[(link.*from).index()];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (const Link& link : net.links()) {
      targets_[--starts_[(link.*from).index()]] = (link.*to).index();
    }
  }

  // Valid until the next search.
  std::span<const std::uint32_t> reach(std::uint32_t start) {
    const std::uint32_t stamp = ++searches_;
    std::size_t size = 0;
    queue_[size++] = start;
    seen_[start] = stamp;
    for (std::size_t next = 0; next < size; ++next) {
      const std::uint32_t node = queue_[next];
      for (std::uint32_t at = starts_[node], end = starts_[node + 1]; at < end; ++at) {
        const std::uint32_t target = targets_[at];
        if (seen_[target] == stamp) continue;
        seen_[target] = stamp;
        queue_[size++] = target;
      }
    }
    return {queue_.data(), size};
  }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<std::uint32_t> targets_;
  std::vector<std::uint32_t> queue_;
  std::vector<std::uint32_t> seen_;  // the last search that reached each node
  std::uint32_t searches_ = 0;
};

}  // namespace pmpm
