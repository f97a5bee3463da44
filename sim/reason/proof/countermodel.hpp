// The four-valued valuation of Lemma 14, in which a net's links hold and nothing unsupported does.
#pragma once

#include <vector>

#include "sim/reason/proof/path.hpp"

namespace pmpm {

struct Countermodel {
  // An individual, or a kind's witness, with the kinds whose value for it has T, and has F.
  struct Member {
    Element node;
    Coloring values;
  };

  // The first is the one that the question is about.
  std::vector<Member> domain;
  // Whether one more member stands for all that are left out. Every kind is {T, F} of it, so it
  // satisfies every link.
  bool merged = false;
};

// The whole valuation has a member for each node, and can be quadratic in size. The merged one
// keeps only x's, and still refutes every unsupported statement about x.
Countermodel whole_countermodel(const Net& net, const Taxonomy& taxonomy, Element x);
Countermodel merged_countermodel(const Net& net, const Taxonomy& taxonomy, Element x);

}  // namespace pmpm
