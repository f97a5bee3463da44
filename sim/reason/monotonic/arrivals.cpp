#include "sim/reason/monotonic/arrivals.hpp"

#include <algorithm>

namespace pmpm {

Arrivals::Arrivals(const Neighbours& next)
    : next_(next), passes_(next.size(), kNever), from_(next.size()), origins_(next.size()) {}

void Arrivals::clear() {
  for (const std::uint32_t node : reached_) passes_[node] = kNever;
  reached_.clear();
}

void Arrivals::improve(std::uint32_t node, std::uint32_t pass, std::uint32_t from) {
  if (passes_[node] <= pass) return;
  if (passes_[node] == kNever) reached_.push_back(node);
  passes_[node] = pass;
  from_[node] = from;
  origins_[node] = from == node ? node : origins_[from];
  queue_.push_back(node);
}

void Arrivals::offer(std::uint32_t node, std::uint32_t pass, std::uint32_t from) {
  queue_.clear();
  improve(node, pass, from);
  std::size_t done = 0;
  while (done < queue_.size()) {
    const std::uint32_t near = queue_[done++];
    for (const std::uint32_t far : next_[near]) improve(far, passes_[near] + 1, near);
  }
}

void Arrivals::start_at(std::uint32_t node) {
  clear();
  offer(node, 0, node);
}

std::vector<std::uint32_t> Arrivals::later_than(std::uint32_t limit) const {
  std::vector<std::uint32_t> late;
  for (const std::uint32_t node : reached_) {
    if (passes_[node] > limit) late.push_back(node);
  }
  std::ranges::sort(late, {}, [&](std::uint32_t node) { return std::pair(passes_[node], node); });
  return late;
}

std::vector<std::uint32_t> Arrivals::path_to(std::uint32_t node) const {
  std::vector<std::uint32_t> path = {node};
  while (from_[path.back()] != path.back()) path.push_back(from_[path.back()]);
  std::ranges::reverse(path);
  return path;
}

}  // namespace pmpm
