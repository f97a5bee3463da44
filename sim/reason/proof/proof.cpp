#include "sim/reason/proof/proof.hpp"

#include <algorithm>
#include <array>

namespace pmpm {

std::string witness_prefix(const Net& net) {
  std::size_t length = 2;
  for (std::uint32_t node = 0; node < net.node_count(); ++node) {
    const std::string_view name = net.node_name(Element::node(node));
    if (!name.starts_with('a')) continue;
    length = std::max(length, std::min(name.find_first_not_of('_', 1), name.size()) + 1);
  }
  return 'a' + std::string(length - 1, '_');
}

std::string_view to_string(Rule rule) {
  static constexpr std::array<std::string_view, 7> kNames = {
      "axiom", "|- ->", "-> |-", "-> |-'", "|- -/->", "-/-> |-", "-/-> |-'"};
  return kNames.at(static_cast<std::size_t>(rule));
}

Proof prove(const Net& net, const MonotonicPath& path) {
  const Element x = path.up.front();
  const bool generic = !net.is_individual(x);
  const auto about_x = [&](Element kind, LinkType sign) {
    return Formula{{x, kind, sign}, generic};
  };
  Proof proof{.links = path.links()};
  std::vector<ProofStep>& steps = proof.steps;

  // An individual's first link is an axiom. A kind's path starts one link earlier, at its witness
  // (Lemmas 11 and 12).
  std::vector<Formula> assumed;
  if (generic) assumed.push_back(about_x(x, kPositive));
  std::size_t used = generic ? 0 : 1;
  steps.push_back({used, assumed, generic ? assumed.front() : Formula{proof.links.front()}});

  // Each further link takes an axiom and a left rule (Lemmas 9 and 10).
  const auto follow = [&](Rule rule, const Formula& reached) {
    const std::size_t so_far = steps.size() - 1;
    steps.push_back({used, assumed, reached});
    steps.back().assumed.push_back(reached);
    steps.push_back({++used, assumed, reached, rule, {so_far, so_far + 1}});
  };
  while (used + 1 < path.up.size()) {
    follow(Rule::kLeftPositive, about_x(path.up[used + 1], kPositive));
  }
  const Rule crossing = path.crosses_backwards ? Rule::kLeftNegativePrime : Rule::kLeftNegative;
  while (used < proof.links.size()) {
    const std::size_t below = used + 1 - path.up.size();
    follow(below == 0 ? crossing : Rule::kLeftPositivePrime, about_x(path.down[below], kNegative));
  }

  if (generic) {
    const Rule rule = path.sign() == kPositive ? Rule::kRightPositive : Rule::kRightNegative;
    steps.push_back({used, {}, {{x, path.end(), path.sign()}}, rule, {steps.size() - 1}});
  }
  return proof;
}

}  // namespace pmpm
