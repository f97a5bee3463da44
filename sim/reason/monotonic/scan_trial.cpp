#include "sim/reason/monotonic/scan_trial.hpp"

#include <algorithm>

#include "sim/reason/builtin.hpp"

namespace pmpm {
namespace {

std::size_t hash_coloring(const Coloring& coloring) {
  constexpr std::size_t kFnvPrime = 0x100000001b3;
  std::size_t hash = coloring.true_nodes.size() + 1;
  for (const Element node : coloring.true_nodes) hash = (hash * kFnvPrime) ^ node.index();
  for (const Element node : coloring.false_nodes) hash = (hash * kFnvPrime) ^ node.index();
  return hash;
}

}  // namespace

std::vector<Element> sample_nodes(const Net& net, std::uint64_t most) {
  const std::uint64_t count = std::min<std::uint64_t>(most, net.node_count());
  std::vector<Element> nodes;
  for (std::uint64_t taken = 0; taken < count; ++taken) {
    nodes.push_back(Element::node(static_cast<std::uint32_t>(taken * net.node_count() / count)));
  }
  return nodes;
}

ScanTrials try_scans(Host& host, std::span<const Element> starts) {
  ScanTrials trials;
  for (std::size_t index = 0; index < trials.size(); ++index) {
    const ScanKind& kind = kScanKinds[index];
    const Program& program = builtin_program(kind.program);
    ScanTrial& trial = trials[index];
    for (const Element start : starts) {
      const std::uint64_t cycles = host.run(program, std::array{start}).cycles;
      trial.cycles += cycles;
      trial.slowest = std::max(trial.slowest, cycles);
      trial.answers.push_back(hash_coloring(read_coloring(host, program, kind.direction, start)));
    }
  }
  return trials;
}

}  // namespace pmpm
