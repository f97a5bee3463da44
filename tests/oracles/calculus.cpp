#include "tests/oracles/calculus.hpp"

#include <algorithm>

namespace oracle {
namespace {

Assertions together(Assertions assertions, const Assertion& one) {
  assertions.insert(one);
  return assertions;
}

// From G, a -> p |- a -> q infer G |- p -> q, where G does not contain a. Likewise for -/->.
bool follows_on_right(const Inference& line, const Inference& premise, bool positive,
                      const Terms& kinds) {
  const std::string& a = premise.right.tail;
  const auto& [p, sign, q] = line.right;
  return sign == positive && kinds.contains(p) && !kinds.contains(a) &&
         std::ranges::count(line.left, a, &Assertion::tail) == 0 &&
         premise.right == Assertion{a, positive, q} &&
         premise.left == together(line.left, {a, true, p});
}

// From G |- known and G, gained |- A infer G, link |- A.
bool follows_on_left(const Inference& line, const Inference& first, const Inference& second,
                     const Terms& kinds) {
  const std::string& a = first.right.tail;
  if (kinds.contains(a) || second.right != line.right) return false;
  return std::ranges::any_of(line.left, [&](const Assertion& link) {
    const auto fits = [&](const Assertion& known, const Assertion& gained) {
      return first.right == known && second.left == together(first.left, gained) &&
             line.left == together(first.left, link);
    };
    const std::string& p = link.tail;
    const std::string& q = link.head;
    if (!kinds.contains(p)) return false;
    if (link.positive) {
      return (line.rule == "-> |-" && fits({a, true, p}, {a, true, q})) ||
             (line.rule == "-> |-'" && fits({a, false, q}, {a, false, p}));
    }
    return (line.rule == "-/-> |-" && fits({a, true, p}, {a, false, q})) ||
           (line.rule == "-/-> |-'" && fits({a, true, q}, {a, false, p}));
  });
}

bool follows(const std::vector<Inference>& lines, std::size_t at, const Terms& kinds) {
  const Inference& line = lines[at];
  const std::vector<std::size_t>& from = line.premises;
  const auto well_formed = [&](const Assertion& one) { return kinds.contains(one.head); };
  if (!std::ranges::all_of(together(line.left, line.right), well_formed)) return false;
  if (std::ranges::any_of(from, [&](std::size_t premise) { return premise >= at; })) return false;
  if (line.rule == "axiom") {
    return from.empty() && !kinds.contains(line.right.tail) && line.left.contains(line.right);
  }
  if (line.rule == "|- ->" || line.rule == "|- -/->") {
    return from.size() == 1 && follows_on_right(line, lines[from[0]], line.rule == "|- ->", kinds);
  }
  return from.size() == 2 && follows_on_left(line, lines[from[0]], lines[from[1]], kinds);
}

}  // namespace

bool proves(const std::vector<Inference>& lines, const Terms& kinds, const Assertions& net,
            const Assertion& goal) {
  for (std::size_t at = 0; at < lines.size(); ++at) {
    if (!follows(lines, at, kinds)) return false;
  }
  return !lines.empty() && lines.back().right == goal &&
         std::ranges::includes(net, lines.back().left);
}

bool Valuation::satisfies(const Assertion& assertion, const Terms& kinds) const {
  const std::string& p = assertion.tail;
  const std::string& q = assertion.head;
  if (!kinds.contains(p)) {
    const Member& d = domain.at(individuals.at(p));
    return (assertion.positive ? d.with_t : d.with_f).contains(q);  // 6.1 and 6.2
  }
  return std::ranges::all_of(domain, [&](const Member& d) {
    if (assertion.positive) {  // 6.3
      return (!d.with_t.contains(p) || d.with_t.contains(q)) &&
             (!d.with_f.contains(q) || d.with_f.contains(p));
    }
    return (!d.with_t.contains(p) || d.with_f.contains(q)) &&  // 6.4
           (!d.with_t.contains(q) || d.with_f.contains(p));
  });
}

}  // namespace oracle
