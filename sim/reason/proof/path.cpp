#include "sim/reason/proof/path.hpp"

#include <algorithm>

namespace pmpm {
namespace {

std::uint64_t arrival_key(Element node, LinkType sign) {
  return std::uint64_t{node.index()} * 2 + sign;
}

}  // namespace

std::vector<Link> MonotonicPath::links() const {
  std::vector<Link> links;
  for (std::size_t i = 1; i < up.size(); ++i) links.push_back({up[i - 1], up[i]});
  if (down.empty()) return links;
  links.push_back(crosses_backwards ? Link{down.front(), up.back(), kNegative}
                                    : Link{up.back(), down.front(), kNegative});
  for (std::size_t i = 1; i < down.size(); ++i) links.push_back({down[i], down[i - 1]});
  return links;
}

PathsFrom::PathsFrom(const Net& net, const Taxonomy& taxonomy, Element start)
    : arrivals_{{start, kPositive, 0, false}}, net_(net) {
  places_[arrival_key(start, kPositive)] = 0;
  for (std::size_t at = 0; at < arrivals_.size(); ++at) {
    const auto reach = [&](std::span<const Element> nodes, LinkType sign, bool backwards) {
      for (const Element node : nodes) {
        if (places_.try_emplace(arrival_key(node, sign), arrivals_.size()).second) {
          arrivals_.push_back({node, sign, at, backwards});
        }
      }
    };
    const Arrival here = arrivals_[at];
    if (here.sign == kPositive) {
      reach(taxonomy.heads(here.node, kPositive), kPositive, false);
      reach(taxonomy.heads(here.node, kNegative), kNegative, false);
      reach(taxonomy.tails(here.node, kNegative), kNegative, true);
    } else {
      reach(taxonomy.tails(here.node, kPositive), kNegative, false);
    }
  }
}

std::optional<MonotonicPath> PathsFrom::to(Element kind, LinkType sign) const {
  const auto place = places_.find(arrival_key(kind, sign));
  if (place == places_.end() || net_.is_individual(kind)) return std::nullopt;
  MonotonicPath path;
  for (std::size_t at = place->second; at != 0; at = arrivals_[at].from) {
    const Arrival& arrival = arrivals_[at];
    (arrival.sign == kPositive ? path.up : path.down).push_back(arrival.node);
    path.crosses_backwards |= arrival.backwards;
  }
  path.up.push_back(arrivals_.front().node);
  std::ranges::reverse(path.up);
  std::ranges::reverse(path.down);
  return path;
}

Coloring PathsFrom::ends() const {
  Coloring ends;
  for (const Arrival& arrival : arrivals_) {
    if (net_.is_individual(arrival.node)) continue;
    (arrival.sign == kPositive ? ends.true_nodes : ends.false_nodes).push_back(arrival.node);
  }
  std::ranges::sort(ends.true_nodes);
  std::ranges::sort(ends.false_nodes);
  return ends;
}

}  // namespace pmpm
