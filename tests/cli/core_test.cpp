// upscan, downscan, query, run, compile and info, from the command line.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

class Cli : public testing::Test {
 protected:
  void expect_refusal(const std::string& line, int status, const std::string& words) const {
    const Finished run = shell.run(line);
    EXPECT_EQ(run.status, status) << line;
    EXPECT_EQ(run.out, "") << line;
    EXPECT_THAT(run.err, HasSubstr(words)) << line;
  }

  Shell shell;
  std::string birds = shell.write("birds.net",
                                  "tweety -> penguin\npenguin -> bird\nbird -> flier\n"
                                  "penguin -/-> flier\n");
};

TEST_F(Cli, ScansReportTheContractsKeys) {
  const nlohmann::json up = shell.pmpm({"upscan", birds, "bird", "--json", "--check"}).json();
  EXPECT_EQ(up["engine"], "rtl");
  EXPECT_EQ(up["true"], nlohmann::json({"bird", "flier"}));
  EXPECT_EQ(up["false"], nlohmann::json({"penguin", "tweety"}));
  EXPECT_EQ(up["k"], 3);
  EXPECT_EQ(up["bound"], 18);
  EXPECT_EQ(up["within_bound"], true);
  EXPECT_EQ(up["commands"], up["cycles"]);

  const Finished down = shell.pmpm({"downscan", birds, "bird", "--variant", "published"});
  EXPECT_THAT(down.out, AllOf(StartsWith("What is bird: bird, penguin, tweety\n"),
                              HasSubstr("2k+5"), HasSubstr("can miss negative answers")));
}

TEST_F(Cli, AQueryLeadsWithItsAnswer) {
  EXPECT_THAT(shell.pmpm({"query", birds, "tweety", "flier"}).out,
              AllOf(StartsWith("No: "), HasSubstr("D = 3"), HasSubstr("flier: no, since")));
  const nlohmann::json answer = shell.pmpm({"query", birds, "tweety", "flier", "--json"}).json();
  EXPECT_EQ(answer["answer"], "no");
  EXPECT_EQ(answer["conflicted"], 1);
}

TEST_F(Cli, AnImageRunsLikeItsSource) {
  const std::string source = in_project("programs/upscan.mp");
  EXPECT_THAT(shell.pmpm({"compile", source, "-o", "up.mpi"}).out, HasSubstr("set-head[T]"));
  nlohmann::json direct = shell.pmpm({"run", source, birds, "penguin", "Is", "--json"}).json();
  EXPECT_EQ(direct["markers"]["Is"], nlohmann::json({"bird", "flier", "penguin"}));
  EXPECT_TRUE(direct["markers"].contains("F"));
  direct["settings"]["program"] = "up.mpi";
  EXPECT_EQ(shell.pmpm({"run", "up.mpi", birds, "penguin", "Is", "--json"}).json(), direct);
}

TEST_F(Cli, NamesStayText) {
  shell.write("odd.net", "\"[a,b]\" -> \"Dr. \\\"É\\\"\"\n");
  EXPECT_EQ(shell.pmpm({"run", "closure", "odd.net", "[a,b]", "--json"}).json()["markers"]["T"],
            nlohmann::json({"Dr. \"É\"", "[a,b]"}));
}

TEST_F(Cli, InfoCountsAndFindsCycles) {
  const nlohmann::json info =
      shell.pmpm({"info", "-", "--json"}, "a -> b\nb -/-> a\na -> b\n").json();
  EXPECT_EQ(info["nodes"], 2);
  EXPECT_EQ(info["links"], 2);
  EXPECT_EQ(info["acyclic"], false);
}

TEST_F(Cli, RefusesBadInput) {
  shell.write("bad.mp", "name[\"tweety\"] => sett[T]");
  expect_refusal("pmpm upscan birds.net twety", 2, "'tweety'");
  expect_refusal("pmpm upscan none.net x", 2, "none.net");
  expect_refusal("pmpm run bad.mp birds.net", 2, "bad.mp:1:19: error");
  expect_refusal("pmpm run upscan birds.net", 2, "x");
  expect_refusal("pmpm upscn birds.net bird", 2, "'upscan'");
  expect_refusal("pmpm upscan birds.net bird --jsn", 2, "--json");
  expect_refusal("pmpm upscan birds.net bird --engine rtll", 2, "'rtl'");
  expect_refusal("pmpm", 2, "Usage");
  expect_refusal("pmpm info birds.net >/dev/full", 2, "cannot write");
}

TEST_F(Cli, ANetTooLargeForTheRtlGoesToAnotherEngine) {
  std::string star;
  for (int i = 0; i < 70'000; i += 10) star += fmt::format("n{} -> hub\n", i);
  shell.write("star.net", star);
  expect_refusal("pmpm upscan star.net n0 --engine rtl", 3, "--engine systemc");
  EXPECT_NE(shell.run("pmpm upscan star.net n0 --json").json()["engine"], "rtl");
}

TEST_F(Cli, ARunawayLoopStopsByItself) {
  shell.write("spin.mp", "clear[A];\nloop off[A] => set[A]; on[A] => clear[A] endloop");
  expect_refusal("pmpm run spin.mp birds.net", 3, "spin.mp:2:1: error: runaway loop");
}

// Each example's opening comment gives commands to try.
TEST_F(Cli, TheExampleNetsCommandsRun) {
  const Finished run = shell.run(
      fmt::format("cd {} && sed -n '/^#  *pmpm /{{s/^# *//; s/  .*//p}}' programs/*/*.net | sh -e",
                  shell_quoted(in_project(""))));
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.out, HasSubstr("Neither: "));
}

}  // namespace
}  // namespace pmpm
