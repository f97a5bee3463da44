// The ideal machine on a second simulator, which has four-valued logic.
#include "sim/reason/skeptical/programs.hpp"
#include "tests/icarus/replay.hpp"

namespace pmpm {
namespace {

constexpr Capacity kIdealSize{8, 16};

TEST_F(Icarus, RunsTheQueryAndNoticesAWrongCount) {
  const Net net = net_of("x -> p; p -> q; q -> y; p -/-> y; x -> r; r -/-> q");
  Host host(net, recorder(kIdealSize));
  const std::array arguments = {Element::node(0), Element::node(3)};
  run_image(host, skeptical_program(host.net(), "query", {1}), arguments);
  host.set_latencies({2, 3});
  run_image(host, skeptical_program(host.net(), "query", {3}), arguments);
  expect_same();

  steps.resize(30);
  steps.back().status.counts.host_waits = 7;
  EXPECT_THAT(replay().out, testing::HasSubstr("clock 30 gave"));
}

TEST_F(Icarus, RunsRandomPrograms) {
  const oracle::ElementNet elements = oracle::random_element_net(3, 8);
  const Net net = net_of(elements.text());
  Host host(net, recorder(kIdealSize));
  run_random_programs(host, elements, 0, 12);
  EXPECT_GT(steps.size(), 500);
  expect_same();
}

}  // namespace
}  // namespace pmpm
