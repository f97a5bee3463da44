// Random programs: the engines against each other at every clock, and against the definition.
#include "tests/oracles/machine.hpp"
#include "tests/support/rig.hpp"

namespace pmpm {
namespace {

constexpr std::uint64_t kMaxCommands = 600;

std::vector<oracle::MarkerNames> markers_in(Rig& rig, const Program& program) {
  const Capacity size = capacity_for(rig.net);
  std::vector<oracle::MarkerNames> markers(size.elements());
  for (const Bearer& bearer : rig.host.read_back(~MarkerSet{0})) {
    for_each_marker(bearer.markers, [&](unsigned marker) {
      markers[size.slot(bearer.element)].insert(std::stoi(program.markers.at(marker).substr(1)));
    });
  }
  return markers;
}

// Many programs run on one loaded net, so nothing may be left over from one to the next.
void expect_defined_behaviour(const std::string& engine, unsigned nets, int max_nodes) {
  constexpr unsigned kProgramsPerNet = 20;
  unsigned ran = 0;
  for (std::uint32_t net_seed = 0; net_seed < nets; ++net_seed) {
    const oracle::ElementNet net = oracle::random_element_net(net_seed, max_nodes);
    Rig rig(net.text(), engine);
    for (std::uint32_t i = 0; i < kProgramsPerNet; ++i) {
      const auto statements = oracle::random_program(net_seed * kProgramsPerNet + i + max_nodes);
      const int start = static_cast<int>(i) % net.node_count;
      const auto expected = oracle::interpret(statements, net, start, kMaxCommands);
      if (!expected) continue;
      const std::string text = oracle::program_text(statements);
      SCOPED_TRACE(net.text() + text + net.name(start));
      const Program program = program_of(text);
      const Counts counts = rig.run(program, {net.name(start)});
      ASSERT_EQ(markers_in(rig, program), expected->markers);
      ASSERT_EQ(counts.commands, expected->commands);
      ASSERT_EQ(counts.cycles, expected->commands + expected->responders);
      ++ran;
    }
  }
  EXPECT_GT(ran, nets * kProgramsPerNet / 2);
}

TEST(RandomPrograms, RunInLockstep) { expect_defined_behaviour("lockstep", 20, 12); }

TEST(RandomPrograms, RunInLockstepAcrossBanks) { expect_defined_behaviour("lockstep", 4, 90); }

class RandomProgramsAlone : public OnEveryEngine {};

TEST_P(RandomProgramsAlone, DoWhatTheNotationSays) {
  expect_defined_behaviour(GetParam(),
                           GetParam() == "rtl"    ? 3
                           : GetParam() == "fast" ? 300
                                                  : 60,
                           13);
  if (GetParam() != "rtl") expect_defined_behaviour(GetParam(), 10, 100);
}

PMPM_ON_EVERY_ENGINE(RandomProgramsAlone);

}  // namespace
}  // namespace pmpm
