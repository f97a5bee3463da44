// The library on the banked machine.
#include "tests/api/helpers.hpp"

namespace pmpm::api {
namespace {

class BankedLibrary : public testing::TestWithParam<bool> {
 protected:
  MachineOptions banked{.check = GetParam(), .machine = "banked", .banks = 4};
  Net net = example_net("nixon");
};

TEST_P(BankedLibrary, AnswersAsTheIdealMachineDoes) {
  Machine ideal(net);
  Machine machine = Machine::build(net, banked);
  EXPECT_EQ(machine.query("nixon", "pacifist").answer, ideal.query("nixon", "pacifist").answer);
  EXPECT_EQ(machine.upscan("nixon").true_nodes, ideal.upscan("nixon").true_nodes);
  EXPECT_EQ(machine.theory().statements.size(), ideal.theory().statements.size());
  const Cost cost = machine.total_cost();
  EXPECT_EQ(cost.commands, ideal.total_cost().commands);
  EXPECT_GT(cost.walks, 0);
  EXPECT_EQ(cost.cycles - cost.plans - cost.walks - cost.drains - cost.applies,
            ideal.total_cost().cycles);

  const Rules rules = Rules::read(in_project("programs/rules/aunt.rules"));
  const RulesResult result = rules.run(RulesOptions{.machine = banked});
  EXPECT_EQ(result.queries.at(0).answers, rules.run().queries.at(0).answers);
  EXPECT_GT(result.cost.walks, 0);
}

TEST_P(BankedLibrary, StepsByCommandAndCountsAsARunDoes) {
  const Program query = Program::builtin("query");
  const Names arguments = {"nixon", "pacifist"};
  Stepper ideal(net, query, arguments);
  Stepper stepper(net, query, arguments, banked);
  std::vector<std::uint64_t> cycles = {0};
  while (!ideal.finished()) {
    EXPECT_EQ(stepper.step().size(), ideal.step().size());
    EXPECT_EQ(stepper.line(), ideal.line());
    EXPECT_EQ(stepper.nodes_with("T"), ideal.nodes_with("T"));
    cycles.push_back(stepper.cost().cycles);
  }
  EXPECT_EQ(cycles.back(), Machine::build(net, banked).run(query, arguments).cycles);
  stepper.go_back_to(cycles.size() / 2);
  EXPECT_EQ(stepper.cost().cycles, cycles[cycles.size() / 2]);
}

TEST_P(BankedLibrary, ReportsEachCallsOwnStatisticsAndItsSettings) {
  banked.placement = "random";
  Machine machine = Machine::build(net, banked);
  machine.query("nixon", "pacifist");
  const ScanResult later = machine.upscan("nixon");
  const BankStatistics bank = later.statistics.value_or(Statistics{}).banks.at(3);
  EXPECT_EQ(bank.working + bank.idle + bank.blocked + bank.barrier, later.cost.cycles);
  EXPECT_THAT(to_json(later), testing::HasSubstr(to_json(later.statistics.value_or(Statistics{}))));
  EXPECT_EQ(later.settings->machine.placement, "random:1");
  EXPECT_EQ(Machine::build(net, later.settings->machine).upscan("nixon").cost.cycles,
            later.cost.cycles);
  EXPECT_FALSE(Machine(net).upscan("nixon").statistics.has_value());
}

TEST(Library, NamesTheFieldThatAConfigurationLacks) {
  const MachineOptions narrow{.machine = "banked", .set = {{"Markers", 2}}};
  Machine machine = Machine::on_demand(example_net("nixon"), narrow);
  const Names arguments = {"nixon", "pacifist"};
  EXPECT_THAT([&] { machine.run(Program::builtin("query"), arguments); },
              fails_with<LimitReached>("markers (the machine has 2); use `set"));
}

INSTANTIATE_TEST_SUITE_P(Checked, BankedLibrary, testing::Bool());

}  // namespace
}  // namespace pmpm::api
