#include "tests/oracles/monotonic.hpp"

namespace oracle {
namespace {

Nodes heads_of(const Pairs& assertions, int x) {
  Nodes heads;
  for (const auto& [tail, head] : assertions) {
    if (tail == x) heads.insert(head);
  }
  return heads;
}

Nodes tails_of(const Pairs& assertions, int y) {
  Nodes tails;
  for (const auto& [tail, head] : assertions) {
    if (head == y) tails.insert(tail);
  }
  return tails;
}

// As in the paper, p, q and r are kinds, a is an individual and x is either.
Closure apply_conditions(const SmallNet& net, const Closure& known) {
  Closure next = known;
  for (int p = 0; p < net.node_count; ++p) {
    if (net.is_kind(p)) next.positive.insert({p, p});  // 3.1
  }
  for (const auto& [x, q] : known.positive) {
    for (const int r : heads_of(known.positive, q)) next.positive.insert({x, r});  // 3.2
    for (const int r : heads_of(known.negative, q)) next.negative.insert({x, r});  // 3.4
  }
  for (const auto& [p, q] : known.negative) {
    if (net.is_kind(p)) next.negative.insert({q, p});  // 3.3
  }
  for (const auto& [a, q] : known.negative) {
    for (const int p : tails_of(known.positive, q)) {
      if (!net.is_kind(a) && net.is_kind(p)) next.negative.insert({a, p});  // 3.5
    }
  }
  return next;
}

}  // namespace

ScanAnswer Closure::upscan(int x) const { return {heads_of(positive, x), heads_of(negative, x)}; }

ScanAnswer Closure::downscan(int y) const { return {tails_of(positive, y), tails_of(negative, y)}; }

Closure monotonic_closure(const SmallNet& net) {
  Closure known{net.positive, net.negative};
  while (true) {
    Closure next = apply_conditions(net, known);
    if (next.positive == known.positive && next.negative == known.negative) return known;
    known = std::move(next);
  }
}

}  // namespace oracle
