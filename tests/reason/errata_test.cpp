// Each fault of docs/design/papers.md, shown on its net, with any repair taken out again.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "compiler/compile.hpp"
#include "sim/reason/builtin.hpp"
#include "sim/reason/monotonic/scan.hpp"
#include "sim/reason/netl/legality.hpp"
#include "tests/oracles/skeptical.hpp"
#include "tests/support/rig.hpp"
#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

Program query_without(const std::string& repair, const std::string& as_printed) {
  std::string text = builtin_program("query").source->text;
  EXPECT_THAT(text, testing::HasSubstr(repair));
  for (auto at = text.find(repair); at != std::string::npos; at = text.find(repair)) {
    text.replace(at, repair.size(), as_printed);
  }
  return choose_entry(compile({"query.mp", text}).programs);
}

Answer ask(Rig& rig, const Program& program) {
  rig.run(program, {"x", "y"});
  return read_coloring(rig.host, program, Direction::kUp, rig["x"]).answer(rig["y"]);
}

TEST(Erratum1, ThePublishedDownscanMissesANegativeAnswer) {
  Rig rig("a -> p; p -/-> q; y -> q", "lockstep");
  const auto excluded = [&](const ScanKind& kind) {
    return rig.names(monotonic_scan(rig.host, rig.search, kind, rig["y"]).coloring.false_nodes);
  };
  EXPECT_EQ(excluded(kPublishedDownscan), Names{});
  EXPECT_EQ(excluded(kDownscan), (Names{"a", "p"}));
}

TEST(Erratum2, PrintedTrimmingLosesADirectLink) {
  Rig rig("x -> y", "lockstep");
  EXPECT_EQ(ask(rig, query_without("any-on-tail[Start, Above], on-head[Goal]",
                                   "on-tail[Above], on-head[Goal]")),
            Answer::kNeither);
  EXPECT_EQ(ask(rig, builtin_program("query")), Answer::kYes);
}

TEST(Erratum3, ThePrintedCheckMarksBystanders) {
  Rig rig("x -> p; p -> c; p -/-> c; p -> y; c -> y; x -/-> y", "lockstep");
  EXPECT_EQ(
      ask(rig, query_without("off-tail[Preempted], on-head[Conflicted]", "off-tail[Preempted]")),
      Answer::kBoth);
  EXPECT_EQ(ask(rig, builtin_program("query")), Answer::kNo);
}

TEST(Erratum4, TheQueryEndsThoughACommandStillHasAResponder) {
  Rig rig("x -> p; p -> y", "lockstep");
  const Program& query = builtin_program("query");
  EXPECT_EQ(ask(rig, query), Answer::kYes);
  EXPECT_EQ(rig.bearers(query, "For"), Names{"y"});
  EXPECT_EQ(rig.bearers(query, "Against"), Names{});
}

TEST(Erratum5, TheStartNodeItselfCanPreempt) {
  const std::string links = "x -> p; p -> y; p -/-> y; x -> y";
  const oracle::NamedNet named = oracle::parse_case_net(links);
  const oracle::Path path = {named.nodes.at("x"), named.nodes.at("p"), named.nodes.at("y")};
  EXPECT_TRUE(oracle::PermittedPaths(named.net, path.front()).positive().contains(path));
  Rig rig(links, "lockstep");
  EXPECT_EQ(ask(rig, builtin_program("query")), Answer::kYes);
}

TEST(Erratum6, ARootedNetWithEveryMergePointCoveredStillClashes) {
  const std::vector<nlohmann::json> rows = read_cases("netl.jsonl");
  const auto row = std::ranges::find_if(
      rows, [](const nlohmann::json& each) { return each["name"] == "erratum6-rooted"; });
  ASSERT_NE(row, rows.end());
  Rig rig(row->at("net").get<std::string>());
  const Findings findings = check_cancel_links(rig.host, cancel_links(rig.host));
  EXPECT_TRUE(findings.merge_points.empty() && findings.stale.empty());
  ASSERT_EQ(findings.clashes.size(), 3U);
  for (const Clash& clash : findings.clashes)
    EXPECT_EQ(clash, (Clash{clash.cancel, rig["a"], rig["g"], Clash::Kind::kOnlyDownscan}));
}

// The query from x to y, where x also has a link to every node of the chain c1 ... cn.
nlohmann::json query_over_chain(int n, std::string links) {
  for (int i = 1; i <= n; ++i) links += fmt::format("x -> c{}\n", i);
  for (int i = 1; i < n; ++i) links += fmt::format("c{} -> c{}\n", i, i + 1);
  const Shell shell;
  return shell.pmpm({"query", shell.write("n.net", links), "x", "y", "--engine", "fast", "--json"})
      .json();
}

TEST(Erratum7, TheQueryIsQuadraticWhereThePapersBoundIsLinear) {
  for (const auto& [n, cycles] : {std::pair{10, 353}, {20, 863}, {40, 2483}}) {
    std::string links;
    for (int i = 1; i <= n; ++i)
      links += fmt::format("c1 -> w{0}\nc{1} -/-> w{0}\nw{0} -> y\n", i, n);
    const nlohmann::json result = query_over_chain(n, links);
    EXPECT_EQ(result["cycles"], cycles);
    EXPECT_EQ(result["depth"], n + 2);
    EXPECT_EQ(result["conflicted"], n);
  }
}

TEST(Erratum7, TrimmingGrowsThoughNoNodeIsMoreThanTwoLinksAway) {
  for (const int n : {10, 20, 40}) {
    const nlohmann::json result = query_over_chain(n, fmt::format("c1 -/-> y\nc{} -> y\n", n));
    EXPECT_EQ(result["phase_cycles"]["trim"], n + 8);
  }
}

}  // namespace
}  // namespace pmpm
