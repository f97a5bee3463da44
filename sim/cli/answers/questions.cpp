#include "sim/cli/questions.hpp"

#include <fmt/core.h>

#include "compiler/text/error.hpp"
#include "sim/cli/results.hpp"

namespace pmpm {
namespace {

Reply answer_scan(Host& host, GraphSearch& search, const Question& question,
                  const OutputOptions& output) {
  const Direction direction = question.verb == "upscan" ? Direction::kUp : Direction::kDown;
  const ScanKind& kind = find_scan_kind(direction, question.variant);
  const ScanResult result = monotonic_scan(host, search, kind, question.nodes[0]);
  Reply reply;
  if (!kind.complete) reply.caveat = "the published downscan can miss negative answers";
  if (output.json) {
    reply.json = scan_json(host.net(), kind, result);
  } else {
    reply.text = coloring_text(host.net(), output, direction, question.nodes[0], result.coloring);
    reply.notes = bound_text(kind, result);
  }
  return reply;
}

Reply answer_query(Host& host, GraphSearch& search, const Question& question,
                   const OutputOptions& output) {
  if (question.variant != "default") throw bad_input("a query has no variants");
  const Element x = question.nodes[0];
  const Element y = question.nodes[1];
  const QueryResult result = skeptical_query(host, search, x, y);
  if (output.json) return {query_json(host.net(), result)};
  return {.text = answer_text(host.net(), result.answer, x, y),
          .notes = query_notes(host.net(), output, result)};
}

}  // namespace

void Question::set_option(const std::string& option, const std::string& value) {
  if (option != "--variant") throw bad_input(fmt::format("a request has no option {}", option));
  variant = value;
}

Reply answer(Host& host, GraphSearch& search, const Question& question,
             const OutputOptions& output) {
  return (question.verb == "query" ? answer_query : answer_scan)(host, search, question, output);
}

void add_counts(Json& json, const Counts& counts) {
  json["commands"] = counts.commands;
  json["cycles"] = counts.cycles;
}

}  // namespace pmpm
