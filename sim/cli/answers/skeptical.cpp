// Replies under skeptical semantics.
#include "sim/cli/answers/questions.hpp"
#include "sim/cli/answers/results.hpp"

namespace pmpm {

Reply answer_skeptical(const Asking& asking) {
  const auto& [host, search, question, output] = asking;
  const Element x = question.nodes.front();
  const Element y = question.nodes.back();
  const QueryResult result = skeptical_query(host, search, x, y);
  if (output.json) return {query_json(host.net(), result)};
  return {.text = answer_text(host.net(), result.answer, x, y),
          .notes = query_notes(host.net(), output, result)};
}

}  // namespace pmpm
