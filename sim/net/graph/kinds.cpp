#include "sim/net/graph/kinds.hpp"

#include <set>

namespace pmpm {
namespace {

std::vector<Link> links_between_kinds(const Net& net, const EquivalenceClasses& classes,
                                      bool disjointness) {
  std::vector<Link> links;
  std::set<std::tuple<Element, Element, LinkType>> merged;  // only these can be repeated
  for (std::uint32_t index = 0; index < net.link_count(); ++index) {
    const Element own = Element::link(index);
    const Link& link = net.link(own);
    const bool is_default = link.type == kPositive
                                ? !classes.is_inner(link)
                                : net.is_exception(own) && !net.is_repeated_exception(own);
    if (disjointness ? !net.is_disjointness(own) : !is_default) continue;
    const Link moved{classes.kind(link.tail), classes.kind(link.head),
                     std::min(link.type, kNegative)};
    const bool alone = classes.members(link.tail).empty() && classes.members(link.head).empty();
    if (!alone && !merged.emplace(moved.tail, moved.head, moved.type).second) continue;
    links.push_back(moved);
    if (disjointness) links.push_back({moved.head, moved.tail, kNegative});
  }
  return links;
}

}  // namespace

Kinds::Kinds(const Net& net)
    : classes(net),
      defaults(net.node_count(), links_between_kinds(net, classes, false)),
      disjoint(net.node_count(), links_between_kinds(net, classes, true)) {}

}  // namespace pmpm
