// The search for contradictions, and the links that shorten scans.
#include <fmt/format.h>

#include "sim/reason/builtin.hpp"
#include "sim/reason/monotonic/contradictions.hpp"
#include "sim/reason/monotonic/scan.hpp"
#include "sim/reason/monotonic/shortcuts.hpp"
#include "tests/oracles/monotonic.hpp"
#include "tests/oracles/random_nets.hpp"
#include "tests/support/rig.hpp"

namespace pmpm {
namespace {

// Mostly a tree, and so deeper than the oracles' random nets, with a few of their links mixed in.
oracle::SmallNet deep_net(std::uint32_t seed) {
  oracle::SmallNet net = oracle::random_net(seed, 14);
  std::uint32_t turn = seed;
  std::erase_if(net.positive, [&](const auto&) { return ++turn % 6 != 0; });
  std::erase_if(net.negative, [&](const auto&) { return ++turn % 2 != 0; });
  for (int node = 1; node < net.node_count; ++node) {
    const int parent = node - 1 - static_cast<int>(++turn % 5 == 0);
    if (parent >= 0 && net.is_kind(parent)) net.positive.emplace(node, parent);
  }
  return net;
}

oracle::SmallNet mixed_net(std::uint32_t seed) {
  return seed % 2 == 0 ? deep_net(seed) : oracle::random_net(seed);
}

// The paper's simple method, by stepping its upscan: the answers that come after that many passes.
std::size_t late_answers_of(const oracle::SmallNet& net, int x, std::uint32_t passes) {
  oracle::Nodes t = {x};
  oracle::Nodes f;
  const auto answers = [&] {
    return t.size() + std::ranges::count_if(f, [&](int y) { return net.is_kind(y); });
  };
  std::size_t in_time = 0;
  for (std::uint32_t pass = 1; pass <= passes + 2 * net.node_count; ++pass) {
    const oracle::Nodes old_t = t;
    const oracle::Nodes old_f = f;
    for (const auto& [tail, head] : net.positive) {
      if (old_t.contains(tail)) t.insert(head);
      if (old_f.contains(head)) f.insert(tail);
    }
    for (const auto& [tail, head] : net.negative) {
      if (t.contains(tail)) f.insert(head);
      if (t.contains(head)) f.insert(tail);
    }
    if (pass == passes) in_time = answers();
  }
  return answers() - in_time;
}

std::string chain_text(int links) {
  std::string text;
  for (int n = 0; n < links; ++n) {
    text += oracle::node_name(n) + " -> " + oracle::node_name(n + 1) + ";";
  }
  return text;
}

class Consistency : public OnEveryEngine {};

TEST_P(Consistency, FindsTheContradictionsOfTheClosure) {
  std::set<bool> verdicts;
  for (std::uint32_t seed = 0; seed < (GetParam() == "rtl" ? 20 : 300); ++seed) {
    const oracle::SmallNet net = mixed_net(seed);
    const oracle::Closure closure = oracle::monotonic_closure(net);
    oracle::Nodes expected;
    for (const auto& statement : closure.positive) {
      if (closure.negative.contains(statement)) expected.insert(statement.first);
    }
    Rig rig(net.text(), GetParam());
    for (const char* program : {"contradictions", "contradictions-pruned"}) {
      ASSERT_EQ(numbers(find_contradictory(rig.host, builtin_program(program))), expected)
          << program << net.text();
    }
    verdicts.insert(expected.empty());
  }
  EXPECT_EQ(verdicts.size(), 2);
}

PMPM_ON_EVERY_ENGINE(Consistency);

TEST(ConsistencyCost, IsLessThanTwoUpscansForOneNegativeLink) {
  Rig rig(chain_text(50) + "n10 -/-> n40");
  EXPECT_EQ(find_contradictory(rig.host, builtin_program("contradictions")).size(), 11);
  const std::uint64_t cycles = rig.host.totals().cycles;
  EXPECT_LT(cycles, 2 * monotonic_scan(rig.host, rig.search, kUpscan, rig["n0"]).counts.cycles);
}

// Nodes are tried in the order of their first mention, so the stack is written both ways.
TEST(ConsistencyCost, IsLinearInAStackOfDiamondsIfPruned) {
  for (const bool from_top : {false, true}) {
    const auto cycles = [&](int height) {
      std::string text;
      for (int i = 0; i < height; ++i) {
        const int at = from_top ? height - 1 - i : i;
        text +=
            fmt::format("n{0} -> q{0}; n{0} -> r{0}; q{0} -> n{1}; r{0} -/-> n{1};", at, at + 1);
      }
      Rig rig(text);
      EXPECT_EQ(find_contradictory(rig.host, builtin_program("contradictions-pruned")).size(),
                2 * height - 1);
      return rig.host.totals().cycles;
    };
    EXPECT_LE(cycles(200), 11 * cycles(20));
  }
}

class Shortening : public OnEveryEngine {};

TEST_P(Shortening, KeepsTheAnswersAndMeetsThePasses) {
  for (std::uint32_t seed = 0; seed < (GetParam() == "rtl" ? 4 : 160); ++seed) {
    const oracle::SmallNet net = mixed_net(seed);
    const oracle::Closure closure = oracle::monotonic_closure(net);
    const std::uint32_t passes = 1 + seed / 2 % 4;
    SCOPED_TRACE(net.text() + "passes " + std::to_string(passes));
    const Shortcuts shortcuts = plan_shortcuts(net_of(net.text()), passes);
    ASSERT_TRUE(shortcuts.exact || passes == 1);
    oracle::SmallNet longer = net;
    for (const Link& link : shortcuts.links) {
      ASSERT_TRUE(link.type == kPositive || passes == 1);
      oracle::Pairs& links = link.type == kPositive ? longer.positive : longer.negative;
      ASSERT_TRUE(links.emplace(link.tail.index(), link.head.index()).second);
    }
    Rig rig(longer.text(), GetParam());
    for (int node = 0; node < net.node_count; ++node) {
      ASSERT_EQ(late_answers_of(longer, node, passes), 0);
      for (const ScanKind& kind : kScanKinds) {
        const ScanResult result = monotonic_scan(rig.host, rig.search, kind, Element::node(node));
        const oracle::ScanAnswer expected =
            kind.direction == Direction::kUp ? closure.upscan(node) : closure.downscan(node);
        ASSERT_EQ(numbers(result.coloring.true_nodes), expected.true_nodes);
        ASSERT_TRUE(!kind.complete || numbers(result.coloring.false_nodes) == expected.false_nodes);
        const std::uint32_t allowed = passes + (shortcuts.exact || net.is_kind(node) ? 0 : 1);
        const bool two_loops = kind.complete && kind.per_level == 2;
        ASSERT_LE(result.counts.commands,
                  kind.per_level * allowed + kind.overhead + (two_loops ? 1 : 0));
      }
    }
  }
}

PMPM_ON_EVERY_ENGINE(Shortening);

TEST(ShortcutCount, IsNoMoreThanTheSimpleMethods) {
  std::size_t ours = 0;
  std::size_t simple = 0;
  for (std::uint32_t seed = 0; seed < 200; ++seed) {
    const oracle::SmallNet net = mixed_net(seed);
    const std::uint32_t passes = 1 + seed / 2 % 4;
    std::size_t late = 0;
    for (int x = 0; x < net.node_count; ++x) late += late_answers_of(net, x, passes);
    const Shortcuts shortcuts = plan_shortcuts(net_of(net.text()), passes);
    ASSERT_EQ(shortcuts.simple_method_links, late) << net.text();
    ASSERT_TRUE(shortcuts.links.size() <= late || !net.individuals.empty()) << net.text();
    ours += shortcuts.links.size();
    simple += late;
  }
  EXPECT_LT(ours, simple);
}

TEST(ShortcutCount, GrowsSlowlyOnAChain) {
  const Shortcuts shortcuts = plan_shortcuts(net_of(chain_text(255)), 2);
  EXPECT_EQ(shortcuts.simple_method_links, 253 * 254 / 2);
  EXPECT_LE(shortcuts.links.size(), 256 * 8);
}

}  // namespace
}  // namespace pmpm
