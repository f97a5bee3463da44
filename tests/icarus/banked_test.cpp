// The banked machine in four-valued logic, with RAMs that start unknown and are small enough to
// fill.
#include <fmt/format.h>

#include <random>

#include "sim/reason/skeptical/programs.hpp"
#include "tests/icarus/replay.hpp"

namespace pmpm {
namespace {

using testing::HasSubstr;
using testing::Not;

class IcarusBanked : public Icarus {
 protected:
  // A chain of `->`, and then links of any type between any earlier elements.
  static oracle::ElementNet tangle(int nodes, int links) {
    const std::array<std::string, 3> types = {"->", "-/->", "has"};
    oracle::ElementNet net{nodes};
    for (int node = 1; node < nodes; ++node) net.links.push_back({node - 1, node, "->"});
    std::mt19937 dice(links);
    while (std::ssize(net.links) < links) {
      const int tail = static_cast<int>(dice() % nodes);
      const int head = static_cast<int>(dice() % net.size());
      const auto same_ends = [&](const auto& link) {
        return link.tail == tail && link.head == head;
      };
      if (std::ranges::none_of(net.links, same_ends))
        net.links.push_back({tail, head, types[dice() % 3]});
    }
    return net;
  }

  // Marks what can be reached from the first node, and the links on the way, up and then down.
  static void scan_both_ways(Host& host) {
    run_image(host, program_of(R"(name["n0"] => set[Up];
      loop on-tail[Up], off[Crossed] => set[Crossed], set-head[Up] endloop;
      on[Up] => set[Down]; name["n0"] => clear[Down];
      on-head[Down] => set[Back], set-tail[Below])"),
              {});
  }
};

TEST_F(IcarusBanked, RunsTheQueryAndNoticesAWrongMarker) {
  const Net net = net_of("x -> p; p -> q; q -> y; p -/-> y; x -> r; r -/-> q");
  Host host(net, recorder(capacity_for(net)));
  host.set_latencies({2, 3});
  run_image(host, skeptical_program(host.net(), "query", {1}),
            std::array{Element::node(0), Element::node(3)});
  expect_same({.banks = 2});

  steps.clear();
  Host again(net, recorder(capacity_for(net)));
  run_image(again, program_of("set[M]"), {});
  steps[steps.size() - 3].status.responder_markers |= marker_bit(31);
  EXPECT_THAT(replay({.banks = 2}).out, HasSubstr("differs"));
}

TEST_F(IcarusBanked, RunsRandomProgramsOnFourBanksOfFourLevels) {
  const oracle::ElementNet elements = tangle(8, 18);
  const Net net = net_of(elements.text());
  Host host(net, recorder(capacity_for(net)));
  run_random_programs(host, elements, 100, 8);
  EXPECT_THAT(expect_same({.banks = 4, .levels = 4, .digit_bits = 1}),
              testing::AllOf(HasSubstr("a message was relayed"), HasSubstr("a hub was announced")));
}

TEST_F(IcarusBanked, RunsRandomProgramsOnOneFullBank) {
  const oracle::ElementNet elements = tangle(6, 10);
  const Net net = net_of(elements.text());
  Host host(net, recorder(capacity_for(net)));
  run_random_programs(host, elements, 200, 12);
  EXPECT_THAT(expect_same({.banks = 1, .entry_bits = 5, .hub_rows = 0}),
              HasSubstr("the log wrapped"));
}

TEST_F(IcarusBanked, FindsLinksThatNoListHadRoomFor) {
  const oracle::ElementNet elements = tangle(7, 13);
  const Net net = net_of(elements.text());
  Host host(net, recorder(capacity_for(net)));
  scan_both_ways(host);
  run_random_programs(host, elements, 300, 8);
  EXPECT_THAT(expect_same({.banks = 2, .entry_bits = 3}), HasSubstr("a link spilled"));
  EXPECT_THAT(expect_same({.banks = 2, .lists = false}), HasSubstr("a link spilled"));
}

TEST_F(IcarusBanked, RemovesAndRewritesLinksAndUsesTheirEntriesAgain) {
  const Net net = net_of(tangle(5, 6).text() + "a -> b\nb -> a\na has n0\n");
  Host host(net, recorder(capacity_for(net)));
  std::mt19937 dice(net.link_count());
  const auto below = [&](std::uint32_t limit) {
    return static_cast<std::uint32_t>(dice() % limit);
  };
  for (int round = 0; round < 6; ++round) {
    for (int write = 0; write < 4; ++write) {
      host.engine().clock(PortRequest::write_link(
          Element::link(6 + below(3)), Element::node(below(3)), Element::node(below(7)), below(3)));
    }
    host.engine().clock(PortRequest::remove(Element::link(6 + below(3))));
    scan_both_ways(host);
  }
  EXPECT_THAT(expect_same({.banks = 2, .entry_bits = 4}), Not(HasSubstr("a link spilled")));
  expect_same({.banks = 2, .lists = false});
  expect_same({.banks = 2, .entry_bits = 4, .off_chip = true});
}

// The links of n0 need a directory.
TEST_F(IcarusBanked, ReadsItsListsFromAMemoryThatStallsAndReorders) {
  oracle::ElementNet elements = tangle(20, 28);
  for (int node = 2; node < 20; ++node)
    elements.links.push_back({0, node, node % 2 == 0 ? "eats" : "sees"});
  const Net net = net_of(elements.text());
  Host host(net, recorder(capacity_for(net)));
  scan_both_ways(host);
  run_random_programs(host, elements, 400, 4);
  Testbench testbench{.banks = 2, .levels = 3, .entry_bits = 7, .hub_rows = 0};
  EXPECT_THAT(expect_same(testbench), HasSubstr("a run was walked"));
  testbench.off_chip = true;
  EXPECT_THAT(expect_same(testbench),
              testing::AllOf(HasSubstr("a run was walked"), HasSubstr("a read was overtaken")));
}

// The second layer is heavy enough to be pulled from. The third has too few links of its own to
// repay that, and its latest are from nodes that the marker never reaches.
TEST_F(IcarusBanked, PullsAndGivesUpPulling) {
  std::string text;
  for (int node = 0; node < 14; ++node) {
    text += fmt::format("root -> b{}\n", node);
    for (int link = 0; link < 6; ++link)
      text += fmt::format("b{} -> c{}\n", node, (node + link) % 8);
  }
  for (int node = 0; node < 8; ++node)
    text += fmt::format("c{0} -> root\nstray -> c{1}\n", node, node / 2 + 4);
  const Net net = net_of(text);
  Host host(net, recorder(capacity_for(net)));
  run_image(host,
            program_of(R"(name["root"] => set[A]; loop link-type["->"] => pass-up[A] endloop)"),
            {});
  for (const bool off_chip : {false, true}) {
    EXPECT_THAT(expect_same({.banks = 2, .levels = 4, .entry_bits = 8, .off_chip = off_chip}),
                testing::AllOf(HasSubstr("a pull tried again"), HasSubstr("a pull was abandoned")));
  }
}

TEST_F(IcarusBanked, RunsTheQueryWithoutRowsForLinks) {
  const Net net = net_of("x -> p; p -> q; q -> y; p -/-> y; x -> r; r -/-> q");
  Host host(net, recorder(capacity_for(net)));
  run_image(host, skeptical_program(host.net(), "query", {1}),
            std::array{Element::node(0), Element::node(3)});
  for (const bool off_chip : {false, true})
    expect_same({.banks = 2, .off_chip = off_chip, .link_markers = false});
}

// The first pass buries the one node that it reaches under more changes to links than there are
// rows.
TEST_F(IcarusBanked, ScansAgainWhenMoreRowsChangeThanTheLogHolds) {
  const Net net = net_of(tangle(4, 4).text());
  Host host(net, recorder(capacity_for(net)));
  run_image(host, program_of(R"(name["n0"] => set[Up];
    loop link-type["->"], on-tail[Up], off-head[Up] => set-head[Up];
         link-type["->"] => set[A]; link-type["->"] => set[B];
         link-type["->"] => set[C]; link-type["->"] => set[D] endloop)"),
            {});
  EXPECT_THAT(expect_same({.banks = 1, .levels = 1, .digit_bits = 3, .lists = false}),
              HasSubstr("the log was overrun"));
}

}  // namespace
}  // namespace pmpm
