// The banked machine's cycles follow the work, and not the size of the net or what ran before.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "sim/reason/builtin.hpp"
#include "tests/support/rig.hpp"
#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

using testing::HasSubstr;

std::string tree(const char* prefix, int nodes, int fanout) {
  std::string text;
  for (int node = 1; node < nodes; ++node) {
    text += fmt::format("{0}{1} -> {0}{2}\n", prefix, node, (node - 1) / fanout);
  }
  return text;
}

std::uint64_t cycles_of(const std::string& net, const char* engine, const char* program,
                        const char* start) {
  return Rig(net, engine).run(builtin_program(program), {start}).cycles;
}

TEST(BankedCycles, UnrelatedElementsCostAnUpscanNothing) {
  const std::string net = tree("n", 500, 3) + "n4 -/-> n2\n";
  EXPECT_EQ(cycles_of(net + tree("other", 5000, 3), "banks8", "upscan", "n499"),
            cycles_of(net, "banks8", "upscan", "n499"));
}

TEST(BankedCycles, BanksShareADownscan) {
  const std::string net = tree("n", 8000, 5);
  EXPECT_GT(cycles_of(net, "banks1", "downscan", "n0"),
            5 * cycles_of(net, "banks8", "downscan", "n0"));
}

TEST(BankedCycles, ALoopWorksOnlyFromItsNews) {
  for (const char* program : {"upscan", "closure"}) {
    EXPECT_LT(cycles_of(tree("n", 800, 1), "banks1", program, "n799"),
              cycles_of(tree("n", 100, 1), "banks1", program, "n99") * 9);
  }
}

TEST(BankedCycles, LinksOfOtherTypesArePassedOver) {
  std::string net = "a -> b\n";
  for (int i = 0; i < 1000; ++i) net += fmt::format("a {} n{}\n", i % 2 == 0 ? "has" : "eats", i);
  EXPECT_LT(cycles_of(net, "banks8", "closure", "a"), 60);
}

TEST(BankedCycles, DependOnNoEarlierRunOrReadBack) {
  Rig rig(tree("n", 600, 4) + "n9 -/-> n3", "banks4");
  const Program& downscan = builtin_program("downscan");
  const Counts first = rig.run(downscan, {"n0"});
  rig.run(builtin_program("query"), {"n599", "n3"});
  rig.host.start(downscan, std::array{rig["n0"]});
  while (rig.host.running()) {
    rig.host.read_back(~MarkerSet{0});
    rig.host.step();
  }
  EXPECT_EQ(rig.host.status().counts, first);
}

Finished ask_nixon(const std::string& flags) {
  return Shell().run("pmpm query " + shell_quoted(in_project("programs/nets/nixon.net")) +
                     " nixon pacifist " + flags);
}

TEST(BankedCommandLine, GivesTheIdealAnswerAndSaysWhereTheClocksGo) {
  const nlohmann::json ideal = ask_nixon("--json").json();
  const nlohmann::json banked =
      ask_nixon("--json --machine banked --check --host-latency 2").json();
  EXPECT_EQ(ideal["machine"], "ideal");
  EXPECT_EQ(banked["machine"], "banked");
  EXPECT_EQ(banked["banks"], 8);
  EXPECT_EQ(banked["engine"], "rtl");
  for (const char* key : {"answer", "commands", "conflicts", "depth"}) {
    EXPECT_EQ(banked[key], ideal[key]) << key;
  }
  for (const char* parts : {"cycle_breakdown", "phase_cycles"}) {
    int sum = 0;
    for (const nlohmann::json& part : banked[parts]) sum += part.get<int>();
    EXPECT_EQ(sum, banked["cycles"]) << parts;
  }
  EXPECT_EQ(banked["cycle_breakdown"]["plan"], banked["commands"]);
}

TEST(BankedCommandLine, RefusesOptionsThatDoNotGoTogether) {
  for (const auto& [flags, cause] : {std::pair("--banks 4", "needs --machine banked"),
                                     {"--machine banked --banks 3", "1, 2, 4, 8, 16, 32 or 64"},
                                     {"--machine banked --engine fast", "only on the rtl"}}) {
    const Finished run = ask_nixon(flags);
    EXPECT_EQ(run.status, 2);
    EXPECT_THAT(run.err, HasSubstr(cause));
  }
}

TEST(BankedCommandLine, NamesAMachineThatHoldsTheNet) {
  EXPECT_THAT(ask_nixon("--engine rtl --spares 5000").err, HasSubstr("--machine banked"));
  const Finished run = ask_nixon("--machine banked --banks 1 --spares 300000");
  EXPECT_EQ(run.status, 3);
  EXPECT_THAT(run.err, HasSubstr("use --banks 4"));
}

}  // namespace
}  // namespace pmpm
