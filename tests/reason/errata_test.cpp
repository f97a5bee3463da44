// Each fault of docs/errata.md, shown by taking its repair out again.
#include "compiler/compile.hpp"
#include "sim/reason/builtin.hpp"
#include "sim/reason/monotonic/scan.hpp"
#include "tests/oracles/skeptical.hpp"
#include "tests/support/rig.hpp"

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

}  // namespace
}  // namespace pmpm
