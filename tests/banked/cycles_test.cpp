// The banked machine's cycles follow the work, and not the size of the net or what ran before.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "sim/machine/engine/banked/statistics.hpp"
#include "sim/net/lookup.hpp"
#include "sim/reason/builtin.hpp"
#include "tests/benchmarks/random_nets.hpp"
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

api::MachineOptions on_banks(unsigned banks) {
  return {.check = true, .machine = "banked", .banks = banks};
}

std::uint64_t cycles_of(const std::string& net, unsigned banks, const char* program,
                        const char* start) {
  return Rig(net, on_banks(banks)).run(builtin_program(program), {start}).cycles;
}

TEST(BankedCycles, UnrelatedElementsCostAnUpscanNothing) {
  const std::string net = tree("n", 500, 3) + "n4 -/-> n2\n";
  EXPECT_EQ(cycles_of(net + tree("other", 5000, 3), 8, "upscan", "n499"),
            cycles_of(net, 8, "upscan", "n499"));
}

TEST(BankedCycles, BanksShareADownscan) {
  const std::string net = tree("n", 8000, 5);
  EXPECT_GT(cycles_of(net, 1, "downscan", "n0"), 5 * cycles_of(net, 8, "downscan", "n0"));
}

TEST(BankedCycles, ALoopWorksOnlyFromItsNews) {
  for (const char* program : {"upscan", "closure"}) {
    EXPECT_LT(cycles_of(tree("n", 800, 1), 1, program, "n799"),
              cycles_of(tree("n", 100, 1), 1, program, "n99") * 9);
  }
}

TEST(BankedCycles, LinksOfOtherTypesArePassedOver) {
  std::string net = "a -> b\n";
  for (int i = 0; i < 1000; ++i) net += fmt::format("a {} n{}\n", i % 2 == 0 ? "has" : "eats", i);
  EXPECT_LT(cycles_of(net, 8, "closure", "a"), 80);
}

TEST(BankedCycles, AWideDownscanIsNearALinkPerBankPerClock) {
  const Net hubs = random_net(10'000, 2, Parents::kByLinks);
  Host host(hubs, MachineSpec(on_banks(8)).make(hubs));
  const Element root = resolve_node(hubs, "n0");
  EXPECT_LT(host.run(builtin_program("downscan"), {&root, 1}).cycles, 20'000 / 8 * 13 / 10);
}

// Four fifths of this tree are leaves, on the side that the marker goes to.
TEST(BankedCycles, LeavesAreNoPartOfTheFrontier) {
  EXPECT_LT(cycles_of(tree("n", 20'000, 5), 8, "downscan", "n0"), 20'000 / 8 * 13 / 10);
  std::string upside_down;
  for (int node = 1; node < 20'000; ++node)
    upside_down += fmt::format("n{} -> n{}\n", (node - 1) / 5, node);
  EXPECT_LT(cycles_of(upside_down, 8, "closure", "n0"), 20'000 / 8 * 13 / 10);
}

TEST(BankedCycles, ALeafIsStillWalkedForItsOtherLinks) {
  std::string net = tree("n", 41, 40);
  for (int node = 1; node <= 40; ++node) net += fmt::format("part{0} of n{0}\n", node);
  Rig rig(net, on_banks(2));
  const Program program =
      program_of(R"(name["n0"] => set[M]; loop link-type["->", "of"] => pass-down[M] endloop)");
  rig.run(program);
  EXPECT_EQ(rig.bearers(program, "M").size(), 81);
}

TEST(BankedCycles, NoCommandWalksAgainForAnothersMarkers) {
  Rig rig(tree("n", 3000, 3), on_banks(2));
  const auto links_walked = [&](const std::string& loops) {
    const api::Statistics before = rig.host.statistics();
    rig.run(program_of(R"(name["n0"] => set[A]; name["n1"] => set[B];)" + loops));
    const api::Statistics run = rig.host.statistics() - before;
    return run.banks[0].links_walked + run.banks[1].links_walked;
  };
  const std::string a = R"(link-type["->"] => pass-down[A];)",
                    b = R"(link-type["->"] => pass-down[B];)";
  EXPECT_EQ(links_walked("loop " + a + b + " endloop"),
            links_walked("loop " + a + " endloop; loop " + b + " endloop"));
}

// The outer command's news is one node, behind more segments of the log than are kept.
TEST(BankedCycles, NewsOutlastsALongInnerLoop) {
  Rig rig(tree("n", 600, 1) + tree("m", 4, 1), on_banks(2));
  const Program program = program_of(R"(name["m0"] => set[Outer];
    repeat 3 do begin
      link-type["->"] => pass-down[Outer];
      clear[Inner]; name["n0"] => set[Inner]; loop link-type["->"] => pass-down[Inner] endloop
    end)");
  rig.run(program);
  EXPECT_EQ(rig.bearers(program, "Outer").size(), 4);
}

TEST(BankedCycles, AllBanksShareTheLinksOfAHub) {
  Rig rig(tree("n", 8001, 8000), on_banks(8));
  const Program step = program_of(R"(name["n0"] => set[M]; link-type["->"] => pass-down[M])");
  EXPECT_LT(rig.run(step).cycles, 1100);
}

TEST(BankedCycles, FourMarkersCostNoMoreThanOne) {
  Rig rig(tree("n", 3000, 4), on_banks(8));
  const auto passing = [&](const char* markers) {
    return rig.run(program_of(fmt::format(
        R"(clear[A, b, c, d, E, f, g, h, I, j, k, l, M];
           name["n0"] => set[{0}]; loop link-type["->"] => pass-down[{0}] endloop)",
        markers)));
  };
  EXPECT_EQ(passing("A, E, I, M").cycles, passing("A").cycles);
}

TEST(BankedCycles, LoadingAndReadingBackTakeFewClocks) {
  Rig rig(tree("n", 8000, 4), on_banks(8));
  EXPECT_LT(rig.host.load_cycles(), 16'000 * 5 / 4);
  rig.run(builtin_program("downscan"), {"n0"});
  EXPECT_EQ(rig.bearers(builtin_program("downscan"), "T").size(), 8000);
  EXPECT_LT(rig.host.read_back_cycles(), 8000 / 32);
}

TEST(BankedCycles, ATestStopsAtItsFirstResponder) {
  Rig rig(tree("n", 4000, 4), on_banks(2));
  const auto after_marking_all = [&](const std::string& rest) {
    return rig.run(program_of("set[T]; " + rest)).cycles;
  };
  const std::uint64_t marking = after_marking_all("clear[Y]");
  for (const char* test : {"if <on[T]> then clear[Y]", "while not <on[T]> do clear[Y]",
                           R"(if <link-type["->"], on-tail[T], on-head[T]> then clear[Y])"}) {
    EXPECT_LT(after_marking_all(test), marking + 40) << test;
  }
}

TEST(BankedCycles, NoControlStatementMakesALoopRescan) {
  constexpr int kLinks = 400;
  Rig rig(tree("n", kLinks + 1, 1), on_banks(2));
  const std::string step = R"(link-type["->"], on-head[T], off-tail[T] => set-tail[T])";
  const auto looping = [&](const std::string& first, const std::string& second) {
    const std::string text = R"(name["n0"] => set[T, One]; loop {}; {} endloop)";
    return rig.run(program_of(fmt::format(fmt::runtime(text), first, second))).cycles;
  };
  const std::uint64_t alone = looping(step, "clear[Y]");
  for (const char* other :
       {"if <on[Z]> then set[Y]", "if not <on[Z]> then clear[Y] else set[Y]",
        "while <on[Z]> do set[Y]", "for v in <on[Z]> do set[Y]", "for v in <on[One]> do clear[Y]",
        "repeat 3 do clear[Y]", "loop on[Z] => set[Y] endloop",
        "repeat 2 do begin clear[Y]; break end", "print <on[One]>",
        "if <on[T], on-head[T], off-tail[T], on[Z]> then break"}) {
    const std::uint64_t before = looping(other, step);
    const std::uint64_t after = looping(step, other);
    EXPECT_LT(std::max(before, after), alone + kLinks * 40) << other;
    EXPECT_LT(std::max(before, after) - std::min(before, after), 2 * kLinks) << other;
  }
}

TEST(BankedCycles, DependOnNoEarlierRunOrReadBack) {
  Rig rig(tree("n", 600, 4) + "n9 -/-> n3", on_banks(4));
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
  EXPECT_GT(banked["cycle_breakdown"]["plan"], banked["commands"]);
  EXPECT_LE(banked["cycle_breakdown"]["plan"], 3 * banked["commands"].get<int>());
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
