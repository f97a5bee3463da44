#include "sim/net/formats/table/path_tree.hpp"

#include <fmt/format.h>

#include "support/diagnostic.hpp"

namespace pmpm {

void PathTree::add(Span where, std::span<const std::string_view> steps, std::string_view id) {
  // Every node keeps its whole path, which takes room by the square of the depth.
  constexpr std::size_t kDeepest = 100;
  if (steps.size() > kDeepest) {
    throw error_at<LimitReached>(source_, where,
                                 fmt::format("this path has more than {} steps", kDeepest),
                                 "give a child and a parent in each row");
  }
  std::string path;
  std::uint32_t parent = kRoot;
  for (const std::string_view step : steps) {
    if (step.empty()) throw error_at(source_, where, "this path has a step without a name");
    path.append(path.empty() ? "" : " > ").append(step);
    const std::uint32_t place = paths_.add(path);
    if (place == places_.size()) places_.push_back({parent, steps_.add(step)});
    parent = place;
  }
  if (!id.empty() && parent != kRoot) ids_.emplace_back(parent, id);
}

void PathTree::build(Net& net) const {
  std::vector<std::uint32_t> uses(steps_.size());
  for (const Place& place : places_) ++uses[place.step];
  std::vector<Element> nodes;
  for (std::uint32_t i = 0; i < places_.size(); ++i) {
    const auto [parent, step] = places_[i];
    const bool shared = uses[step] > 1;
    const Element node = net.add_node(shared ? paths_[i] : steps_[step]);
    nodes.push_back(node);
    net.aliases().add(node, steps_[step]);
    if (parent == kRoot) continue;
    net.add_link({node, nodes[parent]});
    std::string ending(steps_[step]);
    for (std::uint32_t above = parent; above != kRoot; above = places_[above].parent) {
      ending = fmt::format("{} > {}", steps_[places_[above].step], ending);
      if (ending != net.node_name(node)) net.aliases().add(node, ending);
    }
  }
  for (const auto& [place, id] : ids_) net.aliases().add(nodes[place], id);
}

}  // namespace pmpm
