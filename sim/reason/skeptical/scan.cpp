#include "sim/reason/skeptical/scan.hpp"

#include <algorithm>
#include <array>

#include "sim/reason/skeptical/lanes.hpp"
#include "sim/reason/skeptical/ontology.hpp"

namespace pmpm {

SkepticalScan skeptical_upscan(Host& host, GraphSearch& search, Element x, unsigned lanes,
                               Disjointness disjointness) {
  if (host.net().has_axioms()) return ontology_upscan(host, search, x, lanes, disjointness);
  GraphSearch& defaults = search.among_kinds();
  refuse_cycle(host.net(), defaults.cycle_among(defaults.nodes_from(x), true),
               "the upscan of " + host.net().shown(x));
  QueryResult run = run_by_degree(host, skeptical_program("upscan", lanes), std::array{x});
  return {std::move(run.coloring), run.counts, run.depth, std::move(run.conflicts),
          run.serial_cycles};
}

SkepticalScan skeptical_downscan(Host& host, GraphSearch& search, Element y, unsigned lanes,
                                 Intersection* intersection) {
  if (host.net().has_axioms()) return ontology_downscan(host, search, y, lanes, intersection);
  GraphSearch& defaults = search.among_kinds();
  const Program& program = skeptical_program("skeptical-downscan", 1, "skeptical-downscan");
  SkepticalScan scan;
  scan.counts = host.run(program, std::array{y});
  Coloring& coloring = scan.coloring = read_coloring(host, program, Direction::kDown, y);
  for (const Bearer& suspect : host.read_back(program.marker("Suspect"))) {
    if (!suspect.element.is_link()) scan.conflicts.push_back({suspect.element});
  }

  if (intersection != nullptr) intersection->take_markers(program, y);
  std::vector<Element> below = coloring.true_nodes;
  below.insert(below.end(), coloring.false_nodes.begin(), coloring.false_nodes.end());
  for (const Conflict& conflict : scan.conflicts) below.push_back(conflict.node);
  // If y has a path to itself, it is among them already.
  const bool denies_itself = coloring.answer(y) != Answer::kNeither;
  refuse_cycle(host.net(),
               denies_itself ? defaults.cycle_in_query(y, y) : defaults.cycle_among(below, false),
               "the downscan of " + host.net().shown(y));

  query_singly(host, search, y, lanes, scan);
  return scan;
}

void query_singly(Host& host, GraphSearch& search, Element y, unsigned lanes, SkepticalScan& scan) {
  Coloring& coloring = scan.coloring;
  const auto were_true = std::ssize(coloring.true_nodes);
  const auto were_false = std::ssize(coloring.false_nodes);
  for (Conflict& conflict : scan.conflicts) {
    const auto [answer, counts] = skeptical_answer(host, search, conflict.node, y, lanes);
    scan.counts = scan.counts + counts;
    conflict.outcome = answer;
    const bool both = answer == Answer::kBoth;
    if (both || answer == Answer::kYes) coloring.true_nodes.push_back(conflict.node);
    if (both || answer == Answer::kNo) coloring.false_nodes.push_back(conflict.node);
  }
  std::ranges::inplace_merge(coloring.true_nodes, coloring.true_nodes.begin() + were_true);
  std::ranges::inplace_merge(coloring.false_nodes, coloring.false_nodes.begin() + were_false);
}

}  // namespace pmpm
