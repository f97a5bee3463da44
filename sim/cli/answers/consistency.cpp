#include "sim/cli/answers/consistency.hpp"

#include <fmt/core.h>

#include "sim/reason/monotonic/contradictions.hpp"
#include "support/spelling.hpp"

namespace pmpm {

ConsistencyReport check_monotonic(Host& host, const Program& program, const OutputOptions& output) {
  const std::vector<Element> nodes = find_contradictory(host, program);
  ConsistencyReport report;
  report.consistent = nodes.empty();
  if (output.json) {
    report.reply.json["consistent"] = report.consistent;
    report.reply.json["contradictory"] = json_names(host.net(), nodes);
  } else if (report.consistent) {
    report.reply.text = "Consistent: no node has contradictory conclusions.";
  } else {
    report.reply.text = fmt::format("Inconsistent: {} contradictory conclusions: {}",
                                    counted(nodes.size(), "node has", "nodes have"),
                                    output.list(host.net(), nodes));
    report.reply.notes = "`pmpm upscan NET NODE` shows what such a node both is and is not.";
  }
  return report;
}

}  // namespace pmpm
