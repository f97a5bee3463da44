// One query under every theory, and where each parts from the skeptical one.
#pragma once

#include "sim/reason/ask.hpp"

namespace pmpm {

struct Opinion {
  std::string theory;  // a semantics, or "on-path"
  std::optional<Answer> answer;
  std::string error;  // why there is none
  Counts counts;
  // If its answer is not the skeptical one: the lowest node that they differ about, and why.
  Element parts_at = kNoElement;
  std::string because;
};

std::vector<std::string> theory_names();
api::QueryOptions options_of_theory(const std::string& theory);
std::vector<Opinion> compare_theories(Host& host, GraphSearch& search, Element x, Element y);

}  // namespace pmpm
