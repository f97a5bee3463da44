// One query under every semantics.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/net/graph/graph_search.hpp"
#include "sim/reason/answer.hpp"

namespace pmpm {

struct Opinion {
  std::string semantics;
  std::optional<Answer> answer;
  std::string refusal;  // instead of an answer, where a cycle leaves the semantics undefined
  Counts counts;
};

std::vector<Opinion> compare_semantics(Host& host, GraphSearch& search, Element x, Element y);

}  // namespace pmpm
