#include "sim/reason/monotonic/scan.hpp"

#include <nlohmann/json.hpp>

#include "tests/oracles/monotonic.hpp"
#include "tests/oracles/random_nets.hpp"
#include "tests/support/rig.hpp"

namespace pmpm {
namespace {

ScanResult scan(Rig& rig, const ScanKind& kind, Element start) {
  return monotonic_scan(rig.host, rig.search, kind, start);
}

class Scan : public OnEveryEngine {};

TEST_P(Scan, MatchesTheCases) {
  for (const nlohmann::json& row : read_cases("monotonic.jsonl")) {
    SCOPED_TRACE(row.dump());
    Rig rig(row.at("net"), GetParam());
    const ScanKind& kind =
        find_scan_kind(row.at("scan") == "upscan" ? Direction::kUp : Direction::kDown,
                       row.at("variant").get<std::string>());
    const ScanResult result = scan(rig, kind, rig[row.at("start")]);
    EXPECT_EQ(rig.names(result.coloring.true_nodes), row.at("true").get<Names>());
    EXPECT_EQ(rig.names(result.coloring.false_nodes), row.at("false").get<Names>());
    EXPECT_EQ(result.counts.commands, row.at("commands").get<unsigned>());
    EXPECT_EQ(result.counts.cycles, result.counts.commands);
    EXPECT_EQ(result.bound, row.value("bound", result.bound));
  }
}

TEST_P(Scan, FindsTheClosureWithinItsBound) {
  for (std::uint32_t seed = 0; seed < (GetParam() == "rtl" ? 15 : 400); ++seed) {
    const oracle::SmallNet net = oracle::random_net(seed);
    const oracle::Closure closure = oracle::monotonic_closure(net);
    Rig rig(net.text(), GetParam());
    for (int node = 0; node < net.node_count; ++node) {
      for (const ScanKind& kind : kScanKinds) {
        SCOPED_TRACE(net.text() + std::string(kind.program) + " " + oracle::node_name(node));
        const ScanResult result = scan(rig, kind, Element::node(node));
        const oracle::ScanAnswer expected =
            kind.direction == Direction::kUp ? closure.upscan(node) : closure.downscan(node);
        const oracle::Nodes found_false = numbers(result.coloring.false_nodes);
        ASSERT_EQ(numbers(result.coloring.true_nodes), expected.true_nodes);
        ASSERT_TRUE(kind.complete ? found_false == expected.false_nodes
                                  : std::ranges::includes(expected.false_nodes, found_false));
        ASSERT_TRUE(result.within_bound());
      }
    }
  }
}

TEST_P(Scan, ReachesEachBoundExactly) {
  // From x, three links up, and three down after a negative link that is itself the first.
  Rig rig("x -> a; a -> b; b -> c; p -/-> x; q -> p; r -> q; u -> x; v -> u; w -> v", GetParam());
  for (const ScanKind& kind : kScanKinds) {
    const ScanResult result = scan(rig, kind, rig["x"]);
    EXPECT_EQ(result.k, 3) << kind.program;
    if (kind.program != "upscan") {
      EXPECT_EQ(result.counts.commands, 2 * 3 + 5) << kind.program;
    }
  }
  Rig chain("x -> a; a -> b; b -> c", GetParam());
  EXPECT_EQ(scan(chain, kUpscan, chain["x"]).counts.commands, 4 * 3 + 6);
}

PMPM_ON_EVERY_ENGINE(Scan);

}  // namespace
}  // namespace pmpm
