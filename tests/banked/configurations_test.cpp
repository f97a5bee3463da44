// Parameters, and the configurations that are compiled on demand.
#include <fmt/format.h>

#include <cstdlib>
#include <nlohmann/json.hpp>

#include "tests/support/random_runs.hpp"
#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

using testing::HasSubstr;

TEST(Parameters, TheDefaultsAreThoseOfTheInstructionWord) {
  const Design design;
  EXPECT_EQ(design["Markers"], kMarkers);
  EXPECT_EQ(design["Lanes"], kLanes);
  EXPECT_EQ(design["LinkTypes"], kLinkTypes);
  EXPECT_EQ(design["ProgramWords"], kProgramWords);
  EXPECT_EQ(design["NameRegisters"], kNameRegisters);
  EXPECT_EQ(design["LoopDepth"], kLoopDepth);
  EXPECT_EQ(Design({{"rows", 64}})["ListEntries"], 128);
}

TEST(Parameters, HelpListsEachWithItsRange) {
  const std::string help = Shell().run("pmpm run --help").out;
  const Design design;
  for (const DesignParameter& parameter : design.parameters()) {
    EXPECT_LT(parameter.most, INT32_MAX) << parameter.name << " has no range in its comment";
    EXPECT_THAT(help, testing::AllOf(HasSubstr(parameter.name), HasSubstr(parameter.meaning)));
  }
}

// The lists are too short for the larger nets.
void expect_random_programs_run_on(const api::MachineOptions& machine) {
  unsigned ran = 0;
  for (std::uint32_t seed = 0; seed < 10; ++seed) {
    const oracle::ElementNet net = oracle::random_element_net(8000 + seed, 40);
    Rig rig(net.text(), machine);
    ran += expect_random_programs_run(rig, net, 8000 + 100 * seed, 40);
  }
  EXPECT_GT(ran, 60);
}

// In the loop's first pass, more rows change than the log can hold.
void expect_overrun_log_is_noticed(const api::MachineOptions& machine) {
  std::string chain;
  for (int node = 0; node < 63; ++node) chain += fmt::format("n{} -> n{}\n", node, node + 1);
  Rig rig(chain, machine);
  const Program program = program_of(R"(name["n0"] => set[Up];
    loop link-type["->"], on-tail[Up], off-head[Up] => set-head[Up]; set[A]; set[B] endloop)");
  rig.run(program);
  EXPECT_EQ(rig.bearers(program, "Up").size(), 64);
}

// Every fourth node has three children, so in turn all such would go to one bank.
void expect_full_lists_are_avoided_or_told(api::MachineOptions machine) {
  const auto warning_with = [&](int parents) {
    std::string text;
    for (int node = 0; node < 3 * parents; ++node) {
      text += fmt::format(".kind p{0}\nc{1} -> p{0}\n", node / 3, node);
    }
    Rig rig(text, machine);
    rig.run(program_of("set[M]"));
    return rig.host.take_warning().value_or("");
  };
  machine.placement = "interleaved";
  EXPECT_EQ(warning_with(10), "");
  EXPECT_THAT(warning_with(11), HasSubstr("ListEntries=64"));
}

// Every parameter is off its default. It is one test, so that it is compiled once.
TEST(Configurations, ANarrowOneIsRightWhenItsRamsAreFull) {
  const Shell shell;
  setenv("PMPM_CACHE", shell.cache().c_str(), 1);  // NOLINT(concurrency-mt-unsafe)
  // clang-format off
  const api::MachineOptions narrow{.check = true, .machine = "banked", .set = {
      {"Banks", 2}, {"Rows", 64}, {"ListEntries", 32}, {"QueueDepth", 1}, {"WalkQueue", 4},
      {"HubRows", 3}, {"PullShare", 64}, {"HistoryBits", 3},
      {"DigitBits", 2}, {"Classes", 1}, {"Markers", 19}, {"Lanes", 3}, {"LinkTypes", 8},
      {"ProgramWords", 50}, {"NameRegisters", 3}, {"LoopDepth", 3}, {"CounterBits", 40}},
      .placement = "random"};
  // clang-format on
  expect_random_programs_run_on(narrow);
  expect_overrun_log_is_noticed(narrow);
  expect_full_lists_are_avoided_or_told(narrow);
}

class Compiling : public testing::Test {
 protected:
  Compiling() { shell.run("pmpm examples --out . && pmpm generate chain --depth 40 -o chain.net"); }

  int files_named(const std::string& part) const {
    return std::stoi(shell.run(fmt::format("ls \"$PMPM_CACHE\" | grep -cF '{}'", part)).out);
  }

  const std::string query = " query nets/nixon.net nixon pacifist --machine banked --json ";
  Shell shell;
};

TEST_F(Compiling, WhatDoesNotFitIsRefusedFirstWithWhatItNeeds) {
  for (const auto& [words, need] :
       {std::pair{"run lca chain.net top bottom --set Markers=3", "--set Markers=4"},
        {"run lca chain.net top bottom --set Lanes=1 --set NameRegisters=1",
         "--set Lanes=2 --set NameRegisters=2"},
        {"run closure chain.net top --set ProgramWords=1", "--set ProgramWords="},
        {"run query chain.net bottom top --set LoopDepth=1", "--set LoopDepth="},
        {"upscan chain.net top --banks 2 --set Rows=16", "--banks 8 or --set Rows=64"}}) {
    const Finished run = shell.run(fmt::format("CXX=none pmpm {} --machine banked", words));
    EXPECT_EQ(run.status, 3) << words;
    EXPECT_THAT(run.err, HasSubstr(need));
  }
}

TEST_F(Compiling, OnlyWhatIsNotBuiltInNeedsTools) {
  const std::string bare = "PATH=" + shell_quoted(PMPM_BINARY_DIR) + " pmpm" + query;
  EXPECT_EQ(shell.run(bare + "--banks 16 --set QueueDepth=16 --placement subtree").status, 0);
  for (const auto& [line, cause] : {std::pair{bare, "install verilator"},
                                    {"CXX=none pmpm" + query, "compiler 'none' was not found"}}) {
    const Finished run = shell.run(line + "--set QueueDepth=2");
    EXPECT_EQ(run.status, 2);
    EXPECT_THAT(run.err, HasSubstr(cause));
  }
}

TEST_F(Compiling, AVerilatorThatIsTooOldOrTooDifferentIsNamed) {
  const auto refusal = [&](const std::string& script) {
    shell.write("verilator", "#!/bin/sh\n" + script);
    const Finished run =
        shell.run("chmod +x verilator; PATH=$PWD:$PATH pmpm" + query + "--set QueueDepth=2");
    EXPECT_EQ(run.status, 2);
    return run.err;
  };
  EXPECT_THAT(refusal("echo Verilator 4.228"),
              HasSubstr("Verilator 4.228 is too old; install verilator, version 5.006 or later"));
  EXPECT_THAT(refusal("echo Verilator 10.002; [ $1 = --version ] && exit\n"
                      "mkdir out; echo 'memory.fill(0);' >out/Vmodel__Slow.cpp"),
              HasSubstr("does not know how Verilator 10.002 fills RAMs"));
}

TEST_F(Compiling, TheCacheSurvivesAKillTwoProcessesAndDamage) {
  // This compiler notes each library that it links.
  shell.write("cxx", fmt::format("#!/bin/sh\ncase \"$*\" in *-shared*) echo >>{} ;; esac\n"
                                 "exec g++ \"$@\"\n",
                                 shell_quoted(shell.path("linked"))));
  shell.run("chmod +x cxx");
  const std::string job = "CXX=./cxx pmpm" + query + "--banks 2 --set CounterBits=48";
  shell.run(job + R"( & until ls "$PMPM_CACHE"/*.build.*/out || ! kill -0 $!; do sleep 0.1; done
                      kill -9 $!)");
  ASSERT_EQ(files_named(".build."), 1);

  const nlohmann::json result = shell.run(job + " >other.json & " + job + " && wait $!").json();
  EXPECT_EQ(nlohmann::json::parse(shell.read("other.json")), result);
  EXPECT_EQ(shell.run(job).json(), result);
  EXPECT_EQ(shell.read("linked"), "\n");
  EXPECT_EQ(files_named(".build."), 0);
  // The built-in model has eight banks, of which this uses two.
  EXPECT_EQ(shell.run("pmpm" + query + "--banks 2").json().at("statistics"), result["statistics"]);
  EXPECT_EQ(result.at("settings").at("parameters").at("CounterBits"), 48);

  shell.run(R"(truncate -s 5000 "$PMPM_CACHE"/*.so)");
  EXPECT_EQ(shell.run(job).json(), result);
  EXPECT_EQ(shell.read("linked"), "\n\n");
  EXPECT_EQ(files_named(".so"), 1);
}

}  // namespace
}  // namespace pmpm
