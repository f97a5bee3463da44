// Why a skeptical query came out as it did, in terms of paths.
#pragma once

#include <optional>
#include <vector>

#include "sim/reason/skeptical/paths.hpp"
#include "sim/reason/skeptical/query.hpp"

namespace pmpm {

// A permitted path to some v, extended by a link from v to y, and why that is not permitted. The
// reason is the same for every path to v, so a shortest one stands for them all.
struct DefeatedArgument {
  InheritancePath path;
  // Preempted by: a path to y of the other sign, whose last link leaves x or a node below v.
  // Otherwise neutralized by: an argument of the other sign that nothing preempts.
  InheritancePath by;
  bool preempted = false;
  // If preempted by a link from z other than x: a permitted path from x through z to v.
  std::vector<Element> through;
};

// The first of a list. A net may have very many, each with paths as long as the net is deep.
template <typename Item>
struct FirstFew {
  std::vector<Item> items;
  std::size_t more = 0;

  template <typename Make>
  void add(std::size_t most, const Make& make) {
    if (most == 0 || items.size() < most) return items.push_back(make());
    ++more;
  }
};

// A node where chains of links from x to y break off, because x -> node is not supported.
struct BlockedNode {
  Answer answer = Answer::kNeither;
  InheritancePath onward;                // from the node to y
  FirstFew<DefeatedArgument> arguments;  // for x -> node
};

// x is one kind and y another, and the two are disjoint. A path may be a single node.
struct DisjointKinds {
  InheritancePath from_x;
  InheritancePath from_y;
};

// A path passes through a kind of several equivalent nodes as one step, and names one of them.
struct SkepticalExplanation {
  std::vector<InheritancePath> paths;  // a shortest permitted path for each supported statement
  // These two cover the signs that oppose the answer: both signs for "neither" and "both".
  FirstFew<DefeatedArgument> rivals;
  FirstFew<BlockedNode> blocked;
  std::optional<DisjointKinds> disjoint;          // if the "no" comes from there
  std::vector<std::vector<Element>> equivalents;  // the kinds of several nodes on those paths
};

// Each list has at most `most_listed` items, unless that is 0.
SkepticalExplanation explain_skeptical(const Net& net, GraphSearch& search, Element x, Element y,
                                       const QueryResult& query, std::size_t most_listed = 0);

}  // namespace pmpm
