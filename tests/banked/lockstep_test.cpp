// The banked machine against `fast` after every command, and against the notation's interpreter.
#include <fmt/format.h>

#include <random>

#include "sim/reason/builtin.hpp"
#include "tests/support/random_runs.hpp"

namespace pmpm {
namespace {

class AtEveryBankCount : public testing::TestWithParam<int> {
 protected:
  std::string engine() const { return fmt::format("banks{}", GetParam()); }
  std::uint32_t seed(std::uint32_t number) const { return 100'000 * GetParam() + 100 * number; }

  void expect_programs_run(const oracle::ElementNet& net, std::uint32_t number, unsigned programs) {
    Rig rig(net.text(), engine());
    EXPECT_GT(expect_random_programs_run(rig, net, seed(number), programs), programs / 4);
  }

  // `ends` gives the tail and head of each link; a repeated link is left out.
  static oracle::ElementNet shaped(int nodes, int links,
                                   const std::function<std::pair<int, int>(int)>& ends) {
    const std::array<std::string, 3> types = {"->", "-/->", "has"};
    oracle::ElementNet net{nodes};
    std::set<std::tuple<int, int, int>> seen;
    std::mt19937 dice(nodes);
    for (int i = 0; i < links; ++i) {
      const auto [tail, head] = ends(i);
      const int type = dice() % 2 == 0 ? 0 : static_cast<int>(dice() % 3);
      if (seen.emplace(tail, head, type).second) net.links.push_back({tail, head, types[type]});
    }
    return net;
  }
};

TEST_P(AtEveryBankCount, RunsRandomProgramsOnRandomNets) {
  for (std::uint32_t number = 0; number < 10; ++number) {
    expect_programs_run(oracle::random_element_net(seed(number), number < 7 ? 12 : 60), number, 25);
  }
}

TEST_P(AtEveryBankCount, RunsSearchesThatPull) {
  const auto banks = static_cast<unsigned>(GetParam());
  expect_random_programs_pull({.check = true, .machine = "banked", .banks = banks},
                              seed(10) + banks, 90, 900);
}

TEST_P(AtEveryBankCount, RunsThemOnHubs) {
  const auto to_and_from_hubs = [](int i) {
    return i % 3 == 0 ? std::pair(i % 2, i / 2) : std::pair(i / 2, i % 2);
  };
  expect_programs_run(shaped(80, 160, to_and_from_hubs), 20, 20);
}

TEST_P(AtEveryBankCount, RunsThemOnSelfLoops) {
  const auto loops_on_a_ring = [](int i) { return std::pair(i % 20, (i + i / 40) % 20); };
  expect_programs_run(shaped(20, 60, loops_on_a_ring), 21, 30);
}

TEST_P(AtEveryBankCount, RunsThemWithAllLinksIntoOneBank) {
  const auto into_bank_0 = [](int i) { return std::pair(i % 65, i * 7 % 5 * 16); };
  expect_programs_run(shaped(65, 195, into_bank_0), 22, 20);
}

// Every message of the last command is relayed through the hub's bank, by all banks at once.
TEST_P(AtEveryBankCount, SurvivesAFloodOfRelays) {
  std::string text;
  for (int i = 0; i < 3000; ++i) text += fmt::format("n{} -> hub\n", i);
  Rig rig(text, engine());
  const Program flood = program_of(
      "set[A]; on[A], on-tail[A], off-head[B] => set[B], set-tail[B], set-head[B], clear-tail[A]");
  rig.run(flood);
  EXPECT_EQ(rig.bearers(flood, "B").size(), 6001);
}

TEST_P(AtEveryBankCount, PaysBothLatenciesAsTheIdealMachineDoes) {
  std::uint64_t waits = 0;
  const oracle::ElementNet net = oracle::random_element_net(seed(30), 10);
  Rig rig(net.text(), engine());
  for (std::uint32_t i = 0; i < 48; ++i) {
    const auto statements = oracle::random_program(seed(30) + i);
    if (!oracle::interpret(statements, net, 0, 200)) continue;
    rig.host.set_latencies({i % 4, i / 4 % 4});
    const Counts counts = rig.run(program_of(oracle::program_text(statements)), {"n0"});
    waits += std::min(counts.array_waits, counts.host_waits);
  }
  EXPECT_GT(waits, 0);
}

// Markers are kept from run to run, and the host cuts in between the commands of a run.
TEST_P(AtEveryBankCount, GainsAndLosesLinksAmongItsMarkers) {
  oracle::ElementNet whole;
  for (std::uint32_t tried = 0; whole.links.size() < 15; ++tried) {
    whole = oracle::random_element_net(seed(40) + tried, 30);
  }
  const Net finished = net_of(whole.text());
  Net net;
  for (std::uint32_t node = 0; node < finished.node_count(); ++node) {
    net.add_node(finished.node_name(Element::node(node)));
  }
  net.add_type("has");
  Host host(net, engine_of(engine(), capacity_for(finished)));
  const Program meddling = program_of("link-type[\"->\"], off-head[M] => set-head[M], clear[M]");
  auto dice = [bits = std::mt19937(seed(40))]() mutable {
    return static_cast<std::uint32_t>(bits());
  };
  unsigned removed = 0;
  for (const Link& link : finished.links()) {
    net.add_link(link);
    host.load_new_elements();
    const Element other = Element::link(dice() % net.link_count());
    const auto is_end = [&](const Link& it) { return it.tail == other || it.head == other; };
    if (const Element back = Element::link(dice() % net.link_count()); !net.has(back)) {
      net.restate(back, kDefault);
      host.update(back);
    }
    if (std::ranges::none_of(finished.links(), is_end)) {
      net.restate(other, kUnstated);
      host.update(other);
      ++removed;
    }
    const Program program = program_of(oracle::program_text(oracle::random_program(dice())));
    host.start(program, std::array{Element::node(0)}, Markers::kKeep);
    for (int step = 0; step < 100 && host.running(); ++step) {
      host.clock();
      if (host.status().phase == Phase::kBroadcast && dice() % 16 == 0) host.broadcast(meddling, 0);
    }
    host.start(meddling, {}, Markers::kKeep);
    host.clock();
  }
  EXPECT_GT(removed, 0);
}

TEST_P(AtEveryBankCount, TellsApartMoreLinkTypesThanItHas) {
  std::string text;
  for (int i = 0; i < 300; ++i) text += fmt::format("l{0}: hub t{0} n{0}\nw sees l{0}\n", i);
  Rig rig(text, engine());
  for (const int type : {299, 3, 253, 252, 298, 12}) {
    const Program program = program_of(fmt::format(
        R"(name["hub"] => set[M]; link-type["t{}"], on-tail[M] => set[L], set-head[M];
           link-type["sees"], on-head[L] => set-tail[M])",
        type));
    rig.run(program);
    EXPECT_EQ(rig.bearers(program, "M"), (Names{"hub", "w", fmt::format("n{}", type)}));
  }
}

INSTANTIATE_TEST_SUITE_P(Banked, AtEveryBankCount, testing::Values(1, 2, 4, 8, 16),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace pmpm
