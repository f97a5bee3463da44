// In which pass a marker would reach each node, kept up to date while links are added.
#pragma once

#include <cstdint>
#include <limits>
#include <vector>

namespace pmpm {

// By node, the nodes one link away.
using Neighbours = std::vector<std::vector<std::uint32_t>>;

class Arrivals {
 public:
  // The neighbours must outlive this.
  explicit Arrivals(const Neighbours& next);

  void clear();
  // Lets the marker reach `node` in that pass, unless it is there by then, and follows it onward.
  // At a node where the marker starts, `from` is the node itself.
  void offer(std::uint32_t node, std::uint32_t pass, std::uint32_t from);
  void start_at(std::uint32_t node);

  std::uint32_t pass(std::uint32_t node) const { return passes_[node]; }
  // In the order in which they were first reached.
  const std::vector<std::uint32_t>& reached() const { return reached_; }
  // Those reached after that pass, earliest first.
  std::vector<std::uint32_t> later_than(std::uint32_t limit) const;
  // Where the marker started, and from there to the node.
  std::uint32_t origin(std::uint32_t node) const { return origins_[node]; }
  std::vector<std::uint32_t> path_to(std::uint32_t node) const;

 private:
  static constexpr std::uint32_t kNever = std::numeric_limits<std::uint32_t>::max();

  void improve(std::uint32_t node, std::uint32_t pass, std::uint32_t from);

  const Neighbours& next_;
  std::vector<std::uint32_t> passes_;
  std::vector<std::uint32_t> from_;
  std::vector<std::uint32_t> origins_;
  std::vector<std::uint32_t> reached_;
  std::vector<std::uint32_t> queue_;
};

}  // namespace pmpm
