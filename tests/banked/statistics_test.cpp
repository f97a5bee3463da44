// What the banks are counted to do, against the controller's counters and the net.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

using nlohmann::json;

class BankStatistics : public testing::Test {
 protected:
  // Node i > 0 is below node (i - 1) / branching.
  BankStatistics() {
    for (const auto& [file, branching] : {std::pair{"tree.net", 4}, {"star.net", kNodes}}) {
      std::string text;
      for (int i = 1; i < kNodes; ++i) text += fmt::format("n{} -> n{}\n", i, (i - 1) / branching);
      shell.write(file, text);
    }
    shell.write("down.mp", R"(name["n0"] => set[M];
                              loop link-type["->"], on-head[M], off-tail[M] => set-tail[M] endloop)");
  }

  json run(const std::string& words) const {
    return shell.run("pmpm " + words + " --machine banked --json").json();
  }

  static constexpr int kNodes = 3000;
  Shell shell;
};

int sum_of(const json& numbers) {
  int sum = 0;
  for (const json& number : numbers) sum += number.get<int>();
  return sum;
}

int over_banks(const json& result, const char* pointer) {
  int sum = 0;
  for (const json& bank : result.at("statistics").at("banks")) {
    sum += bank.at(json::json_pointer(pointer)).get<int>();
  }
  return sum;
}

TEST_F(BankStatistics, AddUp) {
  shell.run("pmpm examples nixon >nixon.net");
  for (const char* words :
       {"run down.mp tree.net --banks 1", "run lca tree.net n70 n99 --array-latency 3",
        "query tree.net n2999 n0 --banks 16 --host-latency 5", "downscan star.net n0 --check",
        "theory nixon.net --banks 4"}) {
    SCOPED_TRACE(words);
    const json result = run(words);
    const int cycles = result.at("cycles");
    const int banks = result.at("banks");
    ASSERT_EQ(result.at("statistics").at("banks").size(), banks);
    EXPECT_EQ(sum_of(result["statistics"].at("causes")), cycles * banks);
    EXPECT_EQ(over_banks(result, "/messages_sent"), over_banks(result, "/messages_received"));
    for (const json& bank : result["statistics"]["banks"]) {
      EXPECT_EQ(sum_of(bank.at("clocks")), cycles);
      EXPECT_EQ(sum_of(bank.at("queue_occupancy")), cycles);
      EXPECT_EQ(bank.at("rams").at("switch.inbox").at("writes"), bank.at("messages_received"));
      EXPECT_LE(bank.at("links_walked"), bank.at("messages_sent"));
      const json& stages = result.at("cycle_breakdown");
      EXPECT_LE(bank["clocks"].at("blocked"), stages.at("walk"));
      EXPECT_GE(bank["clocks"].at("idle"), stages.at("plan"));
    }
  }
}

TEST_F(BankStatistics, ADownscanWalksEachLinkAndWritesEachNodeOnce) {
  const json result = run("run down.mp tree.net");
  EXPECT_EQ(over_banks(result, "/links_walked"), kNodes - 1);
  EXPECT_EQ(over_banks(result, "/rams/visitor.rows/writes"), kNodes);
  EXPECT_EQ(over_banks(result, "/rams/walker.chip.lists.entries/reads"), kNodes - 1);
  EXPECT_EQ(over_banks(result, "/rams/walker.chip.lists.entries/writes"), 0);
}

TEST_F(BankStatistics, ALinkIsWalkedByTheBankOfItsNearEndOrElseOfAHubsFarEnd) {
  std::string banks = "node,bank\nn0,5\n";
  for (int i = 1; i <= 4; ++i) banks += fmt::format("n{},2\n", i);
  shell.write("banks.csv", banks);
  shell.write("step.mp", R"(name["n0"] => set[M]; link-type["->"] => pass-down[M])");
  const auto walked = [&](const std::string& net, int bank) -> int {
    return run("run step.mp --placement banks.csv " +
               net)["statistics"]["banks"][bank]["links_walked"];
  };
  EXPECT_EQ(walked("tree.net", 5), 4);
  EXPECT_EQ(walked("star.net", 5), kNodes / 8);
}

}  // namespace
}  // namespace pmpm
