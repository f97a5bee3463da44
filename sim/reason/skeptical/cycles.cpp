#include "sim/reason/skeptical/cycles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "sim/net/graph/kinds.hpp"
#include "support/error.hpp"
#include "support/option_names.hpp"

namespace pmpm {

void refuse_cycle(const Net& net, std::span<const Link> cycle, const std::string& question) {
  if (cycle.empty()) return;
  const bool all_positive = std::ranges::count(cycle, kNegative, &Link::type) == 0;
  throw bad_input(fmt::format(
      "{} runs into the cycle {}; skeptical inheritance is defined only where links of either sign "
      "form no cycle\nhelp: {}; or remove a link; or use {}, which allows cycles",
      question, describe_cycle(net, cycle),
      all_positive ? "if these are one kind, say so with '.equivalent A B', in the net or a " +
                         option("with") + " file"
                   : "if 'A -/-> B' has no exceptions, write '.disjoint A B' in its place",
      option("semantics", "monotonic")));
}

void refuse_cycles_of_query(const Net& net, GraphSearch& search, Element x, Element y) {
  const auto refuse = [&](const std::vector<Link>& cycle) {
    if (cycle.empty()) return;
    refuse_cycle(net, cycle, fmt::format("the query from {} to {}", net.shown(x), net.shown(y)));
  };
  if (net.has_axioms()) {
    refuse(cycle_on_the_way(search, x, y));
    refuse(cycle_on_the_way(search, y));
  } else {
    refuse(search.among_kinds().cycle_in_query(x, y));
  }
}

std::vector<Link> cycle_on_the_way(GraphSearch& search, Element x, Element y) {
  const Kinds& kinds = *search.taxonomy().kinds();
  GraphSearch& defaults = search.among_kinds();
  const Element start = kinds.classes.kind(x);
  const std::vector<Element> above = defaults.nodes_from(start);
  const Element goal = kinds.classes.kind(y);
  if (goal == start) return defaults.cycle_among(above, true);
  std::unordered_set<std::uint32_t> unused;
  for (const Element node : above) unused.insert(node.address);
  unused.erase(start.address);

  std::vector<Element> relevant;
  const auto use = [&](Element node) {
    if (unused.erase(node.address) != 0) relevant.push_back(node);
  };
  for (const Element node : above) {
    // No path goes on from a y that is not above x, so it only makes what denies it relevant.
    const bool denies = std::ranges::count(kinds.defaults.heads(node, kNegative), goal) != 0;
    if (node == goal || denies || !kinds.opposites(node).empty()) use(node);
  }
  // Links are followed from their tails, since a head may have a great many.
  std::unordered_multimap<std::uint32_t, Element> tails;
  bool returns_to_start = false;
  for (const Element tail : above) {
    for (const LinkType sign : {kPositive, kNegative}) {
      for (const Element head : kinds.defaults.heads(tail, sign)) {
        tails.emplace(head.address, tail);
        returns_to_start |= head == start && sign == kPositive;
      }
    }
  }
  for (std::size_t next = 0; next < relevant.size();) {
    const auto [first, last] = tails.equal_range(relevant[next++].address);
    for (auto link = first; link != last; ++link) use(link->second);
  }
  if (returns_to_start && !relevant.empty()) relevant.push_back(start);
  return defaults.cycle_among(relevant, true);
}

}  // namespace pmpm
