// Sections 4 and 6 of "A Calculus for Inheritance in Monotonic Semantic Nets": the rules of the
// sequent calculus, and truth in a four-valued model. Neither knows of paths.
#pragma once

#include <compare>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace oracle {

using Terms = std::set<std::string>;

struct Assertion {
  std::string tail;
  bool positive = true;
  std::string head;

  auto operator<=>(const Assertion&) const = default;
};

using Assertions = std::set<Assertion>;

struct Inference {
  Assertions left;
  Assertion right;
  std::string rule;
  std::vector<std::size_t> premises;
};

// Whether each line follows by its rule from earlier ones, and the last derives the goal from links
// of the net. A term that is no kind is an individual.
bool proves(const std::vector<Inference>& lines, const Terms& kinds, const Assertions& net,
            const Assertion& goal);

struct Valuation {
  // A member of the domain, as the kinds whose value for it contains T, and contains F.
  struct Member {
    Terms with_t;
    Terms with_f;
  };

  std::vector<Member> domain;
  std::map<std::string, std::size_t> individuals;

  // Whether T is in the assertion's value, by 6.1 to 6.4.
  bool satisfies(const Assertion& assertion, const Terms& kinds) const;
};

}  // namespace oracle
