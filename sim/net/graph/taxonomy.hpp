// The -> and -/-> links between a net's nodes, indexed for graph searches on the host.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "sim/net/net.hpp"

namespace pmpm {

struct Kinds;

// A snapshot: it does not follow later changes to the net.
class Taxonomy {
 public:
  // Its CANCEL links count as -/-> links.
  explicit Taxonomy(const Net& net);
  // Links of other types, and links that point at links, are left out.
  Taxonomy(std::uint32_t node_count, std::span<const Link> links);

  std::uint32_t node_count() const { return node_count_; }
  bool has_links(LinkType sign) const { return !heads_[sign].ends.empty(); }
  // The far ends of a node's links of one sign, kPositive or kNegative, in the net's order.
  std::span<const Element> heads(Element tail, LinkType sign) const { return heads_[sign][tail]; }
  std::span<const Element> tails(Element head, LinkType sign) const { return tails_[sign][head]; }
  // What can stop a shortest path: `neutral` links as the positive ones, if the net has any or has
  // disjoint kinds, and exceptions as the negative ones.
  const Taxonomy* obstacles() const { return obstacles_.get(); }
  // With the net's shortcuts, as the monotonic scans see it.
  const Taxonomy& shortened() const { return shortened_ ? *shortened_ : *this; }
  // How the skeptical reasoner sees the net, if that is not just this.
  const Kinds* kinds() const { return kinds_.get(); }

 private:
  // Compressed sparse rows.
  struct Rows {
    std::vector<std::uint32_t> starts;
    std::vector<Element> ends;

    std::span<const Element> operator[](Element node) const {
      return {ends.data() + starts[node.index()], ends.data() + starts[node.index() + 1]};
    }
  };

  void index(std::span<const Link> links);
  Rows make_rows(std::span<const Link> links, LinkType sign, Element Link::*from,
                 Element Link::*to) const;

  std::uint32_t node_count_;
  std::array<Rows, 2> heads_;
  std::array<Rows, 2> tails_;
  std::shared_ptr<const Kinds> kinds_;
  std::shared_ptr<const Taxonomy> obstacles_;
  std::shared_ptr<const Taxonomy> shortened_;
};

}  // namespace pmpm
