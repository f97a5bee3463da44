// Proofs in the sequent calculus of section 4, built from a path as in section 5.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/reason/proof/path.hpp"

namespace pmpm {

// `tail -> head` or `tail -/-> head`. A kind's witness is a new individual, of which nothing is
// known but that it is of that kind.
struct Formula {
  Link link;
  bool about_witness = false;  // of link.tail
};

// What a witness's name has before its kind's: "a_", or longer if a node's name starts so.
std::string witness_prefix(const Net& net);

enum class Rule {
  kAxiom,
  kRightPositive,
  kLeftPositive,
  kLeftPositivePrime,
  kRightNegative,
  kLeftNegative,
  kLeftNegativePrime,
};

// As in the paper: "|- ->", "-/-> |-'".
std::string_view to_string(Rule rule);

// A sequent and its reason. Left of the turnstile stand the proof's first `links` links and
// `assumed`. Sharing the links keeps a proof's size linear in the length of its path.
struct ProofStep {
  std::size_t links = 0;
  std::vector<Formula> assumed;
  Formula conclusion;
  Rule rule = Rule::kAxiom;
  std::vector<std::size_t> premises;  // earlier steps, from 0
};

// The last step derives the path's statement from the path's links.
struct Proof {
  std::vector<Link> links;
  std::vector<ProofStep> steps;
};

Proof prove(const Net& net, const MonotonicPath& path);

}  // namespace pmpm
