// Every command that runs the machine, on the banked one.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

// Leaves what is the same on every machine.
void erase_timing(nlohmann::json& result) {
  for (auto item = result.begin(); result.is_structured() && item != result.end();) {
    const std::string key = result.is_object() ? item.key() : "";
    if (key.find("cycle") != std::string::npos || key.starts_with("slowest") || key == "engine" ||
        key == "machine" || key == "banks" || key == "checked_against" || key == "settings" ||
        key == "statistics") {
      item = result.erase(item);
    } else {
      erase_timing(*item++);
    }
  }
}

class BankedCommands : public testing::Test {
 protected:
  BankedCommands() {
    shell.run("cp -r " + shell_quoted(in_project("programs")) + "/*/* .");
    shell.write("ambiguous.net", "A -> B\nB -> C\nB -> D\nC -> E\nD -> E\nE -> F\nD cancel F\n");
  }

  Shell shell;
};

TEST_F(BankedCommands, GiveTheIdealMachinesAnswers) {
  for (const std::string line : {
           "pmpm upscan jumbo.net jumbo",
           "pmpm downscan tweety.net flier --semantics skeptical",
           "pmpm query nested-diamonds.net nixon anti.military --explain",
           "pmpm query jumbo.net jumbo mammal --proof",
           "pmpm theory clyde.net",
           "pmpm extension clyde.net clyde",
           "pmpm compare nixon.net nixon pacifist",
           "pmpm check nixon.net",
           "pmpm check ambiguous.net",
           "pmpm repair ambiguous.net --out legal.net --prefer inherit",
           "pmpm edit nautilus.net --add 'octopus -> mollusc'",
           "pmpm shorten jumbo.net --passes 1 --out short.net",
           "pmpm path animals.net penguin prop --rules animals.paths",
           "pmpm rules aunt.rules",
           "pmpm rules supports.rules",
           "pmpm rules partitions.rules --socratic",
           "echo 'query tweety flier' | pmpm batch tweety.net",
           "pmpm run closure tweety.net tweety",
           "printf 'next 9\\nback 2\\nset[T]\\nstep' | pmpm debug query nixon.net nixon pacifist",
       }) {
    SCOPED_TRACE(line);
    const Finished ideal = shell.run(line + " --json");
    ASSERT_LE(ideal.status, 1) << ideal.err;
    nlohmann::json expected = nlohmann::json::parse(ideal.out);
    const std::uint64_t ideal_cycles = expected.at("cycles");
    EXPECT_EQ(expected.contains("settings"), !expected.contains("request"));
    erase_timing(expected);
    for (const char* flags : {"", " --banks 2 --check", " --placement random --check"}) {
      const Finished banked = shell.run(line + " --json --machine banked" + flags);
      ASSERT_EQ(banked.status, ideal.status) << flags << banked.err;
      nlohmann::json result = nlohmann::json::parse(banked.out);
      EXPECT_EQ(result["machine"], "banked");
      EXPECT_GT(result["cycles"], ideal_cycles);
      erase_timing(result);
      EXPECT_EQ(result, expected) << flags;
    }
  }
}

TEST_F(BankedCommands, TheDebuggerCountsAsAPlainRunDoes) {
  const std::string call = " query nested-diamonds.net nixon anti.military --machine banked --json";
  const nlohmann::json plain = shell.run("pmpm run" + call).json();
  std::string looking;
  for (int step = 0; step < plain["commands"]; ++step) looking += "step\nwho\n";
  for (const std::string& typed :
       {looking, std::string("next 12\nback 5\nwatch T\nc\ndelete\nc\nback 9\nc\nrestart\nc\n")}) {
    const nlohmann::json stepped = shell.run("pmpm debug" + call, typed).json();
    EXPECT_EQ(stepped["cycle_breakdown"], plain["cycle_breakdown"]) << typed.substr(0, 9);
  }
}

TEST_F(BankedCommands, ABreakpointStopsAfterTheCommandThatHasItsCycle) {
  const std::string debug = "pmpm debug upscan jumbo.net jumbo --machine banked --json";
  const int second_ends = shell.run(debug, "step 2\n").json()["cycles"];
  for (const auto& [cycle, commands] :
       {std::pair{second_ends - 1, 2}, {second_ends, 2}, {second_ends + 1, 3}}) {
    EXPECT_EQ(shell.run(debug, fmt::format("break cycle {}\nc\n", cycle)).json()["commands"],
              commands);
  }
}

TEST_F(BankedCommands, ShortenSaysWhenItsLinksCostMoreThanTheySave) {
  // Shortcuts from a chain to all of its many parents, which are walked in every scan.
  std::string net = "a -> b\nb -> c\n";
  for (int parent = 0; parent < 60; ++parent) net += fmt::format("c -> p{}\n", parent);
  shell.write("fan.net", net);
  const std::string line =
      "pmpm shorten fan.net --passes 1 --sample 1 --out short.net --machine banked --banks 1";
  const nlohmann::json result = shell.run(line + " --json").json();
  int lost = 0;
  for (const nlohmann::json& scan : result["scans"]) {
    lost += scan["cycles_after"].get<int>() - scan["cycles_before"].get<int>();
  }
  ASSERT_GT(lost, 0);
  EXPECT_EQ(result["cycles_saved"].dump(), std::to_string(-lost));
  EXPECT_THAT(shell.run(line).out, testing::HasSubstr(fmt::format("lose {} cycles", lost)));
}

}  // namespace
}  // namespace pmpm
