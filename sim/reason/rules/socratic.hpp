// Finds the leading questions that Socratic completeness promises.
#pragma once

#include "sim/reason/rules/knowledge_base.hpp"

namespace pmpm::rules {

// Queries after which `query` gives every answer that follows from the knowledge base; none if it
// does so already. The search runs on copies of the machine, and changes nothing.
std::vector<Fact> preliminary_queries(const KnowledgeBase& base, const Statement& query);

}  // namespace pmpm::rules
