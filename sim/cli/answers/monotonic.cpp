// Replies under monotonic semantics.
#include "sim/cli/answers/questions.hpp"
#include "sim/cli/answers/results.hpp"

namespace pmpm {
namespace {

Reply monotonic_scan_reply(const Asking& asking) {
  const auto& [host, search, question, output] = asking;
  const ScanKind& kind = find_scan_kind(question.direction(), question.variant);
  const ScanResult result = monotonic_scan(host, search, kind, question.nodes[0]);
  Reply reply;
  if (!kind.complete) reply.caveat = "the published downscan can miss negative answers";
  if (output.json) {
    reply.json = scan_json(host.net(), kind, result);
  } else {
    reply.text =
        coloring_text(host.net(), output, kind.direction, question.nodes[0], result.coloring);
    reply.notes = bound_text(kind, result);
  }
  return reply;
}

}  // namespace

Reply answer_monotonic(const Asking& asking) { return monotonic_scan_reply(asking); }

}  // namespace pmpm
