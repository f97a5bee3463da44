#include "tests/oracles/netl.hpp"

#include <fmt/format.h>

#include <random>

namespace oracle {
namespace {

struct CancelMarks {
  Nodes m1;
  Nodes m2;
  Pairs m3;
};

void alternate_steps(const CancelNet& net, const Nodes& barred, CancelMarks& marks) {
  for (std::size_t before = 0; before != marks.m1.size();) {
    before = marks.m1.size();
    for (const auto& [node, cancel] : net.uncancel) {
      if (marks.m1.contains(node) && marks.m3.insert(cancel).second) marks.m2.erase(cancel.second);
    }
    for (const auto& cancel : net.cancel) {
      if (marks.m1.contains(cancel.first) && !marks.m3.contains(cancel))
        marks.m2.insert(cancel.second);
    }
    Nodes entered;
    for (const auto& [tail, head] : net.is_a) {
      if (marks.m1.contains(tail) && !marks.m2.contains(head) && !barred.contains(head))
        entered.insert(head);
    }
    marks.m1.merge(entered);
  }
}

}  // namespace

CancelNet CancelNet::upside_down() const {
  CancelNet turned{node_count};
  for (const auto& [tail, head] : is_a) turned.is_a.emplace(head, tail);
  for (const auto& [tail, head] : cancel) turned.cancel.emplace(head, tail);
  for (const auto& [node, link] : unexclude)
    turned.uncancel.insert({node, {link.second, link.first}});
  for (const auto& [node, link] : uncancel)
    turned.unexclude.insert({node, {link.second, link.first}});
  return turned;
}

std::string CancelNet::text() const {
  std::string lines = SmallNet{.node_count = node_count, .positive = is_a}.text();
  for (const auto& [tail, head] : cancel)
    lines += fmt::format("c{0}_{1}: n{0} cancel n{1}\n", tail, head);
  for (const auto& [node, link] : uncancel)
    lines += fmt::format("n{} uncancel c{}_{}\n", node, link.first, link.second);
  for (const auto& [node, link] : unexclude)
    lines += fmt::format("c{}_{} unexclude n{}\n", link.first, link.second, node);
  return lines;
}

Activation cancelling_upscan(const CancelNet& net, int start, const Nodes& barred) {
  CancelMarks marks{{start}};
  alternate_steps(net, barred, marks);
  bool raced = false;
  for (const int node : marks.m1) raced |= marks.m2.contains(node);
  if (raced) {
    marks.m1 = {start};
    alternate_steps(net, barred, marks);
  }
  return {marks.m1, raced};
}

Nodes merge_points_above(const CancelNet& net, CancelNet::Pair cancel) {
  Nodes found;
  while (true) {
    const Nodes from_head = cancelling_upscan(net, cancel.second, found).active;
    Nodes both;
    for (const int node : cancelling_upscan(net, cancel.first, found).active) {
      if (from_head.contains(node)) both.insert(node);
    }
    Nodes lowermost = both;
    for (const auto& [tail, head] : net.is_a) {
      if (both.contains(tail)) lowermost.erase(head);
    }
    if (lowermost.empty()) return found;
    found.merge(lowermost);
  }
}

CancelNet random_cancel_net(std::uint32_t seed, int max_nodes, int max_cancels) {
  std::mt19937 bits(seed);
  const auto below = [&](int limit) { return static_cast<int>(bits() % limit); };
  CancelNet net{3 + below(max_nodes - 2)};
  const auto rising_pair = [&](int reach) {
    const int tail = below(net.node_count - 1);
    return std::pair(tail, tail + 1 + below(std::min(reach, net.node_count - 1 - tail)));
  };
  for (int left = net.node_count + below(net.node_count); left > 0; --left)
    net.is_a.insert(rising_pair(3));
  for (int left = 1 + below(max_cancels); left > 0; --left) net.cancel.insert(rising_pair(5));
  return net;
}

}  // namespace oracle
