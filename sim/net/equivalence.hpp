// Which of a net's nodes count as one kind.
#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "sim/net/net.hpp"

namespace pmpm {

// A snapshot of the net's equivalences, closed under transitivity.
class EquivalenceClasses {
 public:
  explicit EquivalenceClasses(const Net& net);

  // The nodes of a kind in address order, or nothing for a node that is equivalent to no other.
  std::span<const Element> members(Element node) const;
  // The first of them stands for the kind.
  Element kind(Element node) const { return members(node).empty() ? node : members(node).front(); }
  // Whether it is a -> link that stays within one kind, as that from a node to itself does.
  bool is_inner(const Link& link) const {
    return link.type == kPositive && kind(link.tail) == kind(link.head);
  }
  // The same between two nodes, which makes the link part of an equivalence.
  bool equates(const Link& link) const { return link.tail != link.head && is_inner(link); }
  // Those of more than one node, in the order of their first.
  std::span<const std::vector<Element>> all() const { return classes_; }

 private:
  std::vector<std::vector<Element>> classes_;
  std::unordered_map<std::uint32_t, std::size_t> class_of_;  // by address
};

// Whether the skeptical reasoner must leave any of the net's -> and -/-> links aside.
bool has_links_apart(const Net& net);

}  // namespace pmpm
