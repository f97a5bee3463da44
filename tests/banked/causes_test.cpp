// Each cause on a workload that is made to suffer from it, and then with its advice taken.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

class BankCauses : public testing::Test {
 protected:
  static constexpr int kNodes = 3000;

  struct Run {
    double cycles;
    std::string bottleneck;
    nlohmann::json causes;

    double share(const std::string& cause) const {
      return causes.at(cause).get<double>() / cycles / 8;
    }
  };

  BankCauses() {
    std::string lopsided;
    for (int i = 0; i < kNodes; ++i) lopsided += fmt::format("n{} 0\n", i);
    shell.write("lopsided.txt", lopsided);
    write_tree("tree.net", 4);
    write_tree("star.net", kNodes);
    shell.write("step.mp", R"(name["n0"] => set[M]; link-type["->"] => pass-down[M])");
    shell.write("down.mp", R"(name["n0"] => set[M]; loop link-type["->"] => pass-down[M] endloop)");
  }

  // Node i > 0 is below node (i - 1) / branching.
  void write_tree(const std::string& file, int branching) const {
    std::string text;
    for (int i = 1; i < kNodes; ++i) text += fmt::format("n{} -> n{}\n", i, (i - 1) / branching);
    shell.write(file, text);
  }

  Run run(const std::string& words) const {
    const nlohmann::json result = shell.run("pmpm " + words + " --machine banked --json").json();
    return {result.at("cycles"), result.at("statistics").at("bottleneck"),
            result["statistics"].at("causes")};
  }

  // The advice must win back at least half of what the cause was said to cost.
  void expect_helps(const std::string& cause, const std::string& suffering,
                    const std::string& advised) const {
    SCOPED_TRACE(advised);
    const Run before = run(suffering);
    EXPECT_EQ(before.bottleneck, cause) << before.causes;
    EXPECT_GT(1 - run(advised).cycles / before.cycles, before.share(cause) / 2) << before.causes;
  }

  Shell shell;
};

TEST_F(BankCauses, Imbalance) {
  expect_helps("imbalance", "run down.mp tree.net --placement lopsided.txt",
               "run down.mp tree.net --placement random");
}

TEST_F(BankCauses, HubsAndTheirAnnouncement) {
  expect_helps("hub", "run step.mp star.net --placement lopsided.txt", "run step.mp star.net");
  expect_helps("hub", "run step.mp star.net --set HubRows=0", "run step.mp star.net");

  shell.run("pmpm generate kronecker --scale 10 -o graph.net");
  shell.write(
      "mark.mp",
      R"(name["1"] => set[T]; loop link-type["->"], on-tail[T] => set-head[T], clear-head[U] endloop)");
  const std::string search = "run mark.mp graph.net";
  expect_helps("announce", search + " --set WalkQueue=4", search);
  // The banks that it makes late are not to be taken for an uneven placement.
  EXPECT_LT(run(search + " --set WalkQueue=4").share("imbalance"), 0.05);
  EXPECT_LT(run(search).share("announce"), 0.01);
}

TEST_F(BankCauses, TheSwitch) {
  expect_helps("switch", "run down.mp tree.net --set QueueDepth=2", "run down.mp tree.net");
}

TEST_F(BankCauses, OneReceiverIsNotTakenForShortQueues) {
  write_tree("bushes.net", 12);
  std::string parents;
  for (int i = 0; i < kNodes / 12; ++i) parents += fmt::format("n{} 0\n", i);
  shell.write("parents.txt", parents);
  shell.write(
      "flood.mp",
      R"(set[A]; repeat 9 do begin link-type["->"], on-tail[A] => set-head[B]; clear[B] end)");
  const std::string flood = "run flood.mp bushes.net --placement ";
  expect_helps("receiver", flood + "parents.txt", flood + "random");
  EXPECT_LT(run(flood + "parents.txt").share("switch"), 0.05);
}

TEST_F(BankCauses, Relays) {
  shell.run("pmpm generate uniform --scale 9 -o graph.net");
  shell.write("mark.mp", R"(name["0"] => set[T];
      loop link-type["->"], on-tail[T] => set-head[T], set[Crossed] endloop)");
  const std::string search = "run mark.mp graph.net";
  expect_helps("relay", search + " --set QueueDepth=2", search);
  EXPECT_LT(run(search).share("relay"), 0.01);
}

TEST_F(BankCauses, Repeats) {
  // Without a marker that it needs, a command tries every link in each pass.
  shell.write("all.mp", R"(off[Far] => set[Far]; name["n0"] => clear[Far], set[Near];
      loop link-type["->"], off-head[Far] => clear-tail[Far], set-tail[Near] endloop)");
  shell.write("frontier.mp", R"(off[Far] => set[Far]; name["n0"] => clear[Far], set[Near];
      loop link-type["->"], on-head[Near] => clear-tail[Far], set-tail[Near] endloop)");
  expect_helps("repeat", "run all.mp tree.net", "run frontier.mp tree.net");
}

TEST_F(BankCauses, AWalkThatMustBeDoneAgainIsNoRepeat) {
  shell.write("again.mp", R"(repeat 3 do begin
      clear[M]; name["n0"] => set[M]; loop link-type["->"] => pass-down[M] endloop; print <on[M]> end)");
  EXPECT_EQ(run("run again.mp tree.net").share("repeat"), 0);
}

TEST_F(BankCauses, FixedCostsAndTheHost) {
  shell.write("lanes.mp",
              R"(name["n2999"] => set[A, B, C]; loop link-type["->"] => pass-up[A, B, C] endloop)");
  shell.write("turns.mp",
              R"(use bfs; procedure turns(x: node) = begin bfs(x, A); bfs(x, B); bfs(x, C) end)");
  expect_helps("fixed", "run turns.mp tree.net n2999", "run lanes.mp tree.net");
  expect_helps("host", "upscan tree.net n2999 --array-latency 100", "upscan tree.net n2999");
}

TEST_F(BankCauses, ASmallLossIsNoBottleneckAndMoreBanksHelp) {
  shell.run("pmpm generate uniform --scale 12 --edge-factor 6 -o graph.net");
  const std::string search = "run bfs graph.net 0 --banks ";
  const Run two = run(search + "2");
  EXPECT_EQ(two.bottleneck, "work");
  EXPECT_LT(run(search + "4").cycles, 0.6 * two.cycles);
  EXPECT_THAT(shell.run("pmpm " + search + "2 --machine banked --profile").out,
              testing::HasSubstr("No bottleneck: no loss takes 10% of it.\nTry more banks."));
  EXPECT_THAT(
      shell.run("pmpm run step.mp star.net --machine banked --profile --placement lopsided.txt")
          .out,
      testing::ContainsRegex("Bottleneck: a hub.*Try more HubRows"));
}

}  // namespace
}  // namespace pmpm
