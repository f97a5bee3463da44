// The lists of links in each of their forms, as they are loaded and as they change.
#include <fmt/format.h>

#include <cstdlib>
#include <nlohmann/json.hpp>
#include <random>

#include "sim/machine/engine/banked/bank_lists.hpp"
#include "sim/reason/builtin.hpp"
#include "tests/support/random_runs.hpp"
#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

using testing::AllOf;
using testing::HasSubstr;

// Where the lists are, and whether links have rows.
class Lists : public testing::TestWithParam<std::tuple<bool, bool>> {
 protected:
  static constexpr int kTypes = 11;

  Lists() {
    setenv("PMPM_CACHE", shell.cache().c_str(), 1);  // NOLINT(concurrency-mt-unsafe)
    shell.write("erratic.csv", "preset,hbm2\njitter_ns,150\nqueue,2\n");
  }

  static bool has_link_rows() { return std::get<1>(GetParam()); }
  api::MachineOptions machine() const {
    return {.check = true,
            .machine = "banked",
            .banks = 2,
            .spares = 900,
            .set = {{"Rows", 2048},
                    {"ListEntries", 2048},
                    {"WalkQueue", 8},
                    {"MemoryReads", 4},
                    {"HubRows", 1},
                    {"LinkMarkers", has_link_rows() ? 1 : 0}},
            .memory = std::get<0>(GetParam()) ? shell.path("erratic.csv") : "on-chip"};
  }

  static std::string type_name(unsigned type) {
    return type == 0 ? "->" : fmt::format("t{}", type);
  }

  // The first nodes have lists on both sides of each limit of a form: all of one type, or so many
  // of type 0 and so many of others.
  static oracle::ElementNet net_of_every_form() {
    oracle::ElementNet net{600};
    int node = 0;
    for (const auto& [plain, others] : {std::pair{16, 16},
                                        {17, 1},
                                        {1, 17},
                                        {0, 16},
                                        {0, 40},
                                        {256, 0},
                                        {257, 0},
                                        {520, 3},
                                        {300, 0}}) {
      for (int i = 0; i < plain + others; ++i) {
        const std::string type = i < plain    ? "->"
                                 : i % 3 == 0 ? "has"
                                 : i % 3 == 1 ? "-/->"
                                              : type_name(i % 10 + 1);
        net.links.push_back({node, 20 + i, type});
        if (node % 2 == 1) std::swap(net.links.back().tail, net.links.back().head);
      }
      ++node;
    }
    net.links.resize(1200);
    return net;
  }

  void expect_programs_run() const {
    unsigned ran = 0;
    for (std::uint32_t seed = 0; seed < 12; ++seed) {
      oracle::ElementNet net =
          seed == 0 ? net_of_every_form() : oracle::random_element_net(9000 + seed, 30);
      if (!has_link_rows()) {
        std::erase_if(net.links, [&](const auto& link) {
          return std::max(link.tail, link.head) >= net.node_count;
        });
      }
      Rig rig(net.text(), machine());
      ran += expect_random_programs_run(rig, net, 9000 + 100 * seed, has_link_rows() ? 20 : 100);
      EXPECT_EQ(rig.host.take_warning(), std::nullopt);
    }
    EXPECT_GT(ran, 60);
  }

  // Each step compares one node's neighbours by one type, both ways, with the net's own links.
  static void expect_neighbours(Rig& rig, std::uint32_t node, unsigned type) {
    const Program step = program_of(fmt::format(
        R"(name["n{0}"] => set[M]; link-type["{1}"], on-tail[M] => set-head[Up];
           link-type["{1}"], on-head[M] => set-tail[Down])",
        node, type_name(type)));
    rig.run(step);
    Names up, down;
    for (std::uint32_t index = 0; index < rig.net.link_count(); ++index) {
      const Link& link = rig.net.link(Element::link(index));
      if (!rig.net.has(Element::link(index)) || rig.net.type_name(link.type) != type_name(type))
        continue;
      if (link.tail == Element::node(node)) up.insert(rig.net.name(link.head));
      if (link.head == Element::node(node)) down.insert(rig.net.name(link.tail));
    }
    EXPECT_EQ(rig.bearers(step, "Up"), up);
    EXPECT_EQ(rig.bearers(step, "Down"), down);
  }

  // Far more entries come and go than there is room for, so the lists must be compacted.
  void expect_changes_are_followed() const {
    Rig rig(net_of_every_form().text(), machine());
    std::mt19937 dice(5);
    const auto below = [&](std::uint32_t limit) {
      return static_cast<std::uint32_t>(dice() % limit);
    };
    std::set<std::tuple<std::uint32_t, std::uint32_t, LinkType>> known;
    for (const Link& link : rig.net.links())
      known.emplace(link.tail.address, link.head.address, link.type);
    for (int round = 0; round < 9000 && !HasFailure(); ++round) {
      const std::uint32_t node = below(12);
      const unsigned type = below(2) * below(kTypes);
      Link link{Element::node(node), Element::node(20 + below(580)),
                rig.net.add_type(type_name(type))};
      if (below(2) == 0) std::swap(link.tail, link.head);
      if (round % 11 == 0 &&
          known.emplace(link.tail.address, link.head.address, link.type).second) {
        rig.net.add_link(link);
        rig.host.load_new_elements();
      }
      const Element other = Element::link(below(rig.net.link_count()));
      rig.net.restate(other, rig.net.has(other) ? kUnstated : kDefault);
      rig.host.update(other);
      if (round % 30 == 0) expect_neighbours(rig, node, type);
    }
    EXPECT_EQ(rig.host.take_warning(), std::nullopt);
  }

  void expect_full_lists_are_told() const {
    Rig rig(net_of_every_form().text(), machine());
    for (std::uint32_t node = 0; node < 880; ++node) {
      rig.net.add_link({Element::node(10 + node % 2), Element::node(20 + node / 2), kPositive});
    }
    rig.host.load_new_elements();
    if (has_link_rows()) {
      EXPECT_THAT(rig.host.take_warning().value_or(""), HasSubstr("ListEntries=4096"));
      return expect_neighbours(rig, 11, 0);
    }
    EXPECT_THAT(error_from(Failure::kLimit, [&] { expect_neighbours(rig, 11, 0); }),
                AllOf(HasSubstr("lists are full"), HasSubstr("ListEntries=4096")));
    for (std::uint32_t index = 1200; index < rig.net.link_count(); ++index) {
      rig.net.restate(Element::link(index), kUnstated);
      rig.host.update(Element::link(index));
    }
    expect_neighbours(rig, 0, 0);
  }

  Shell shell;
};

// It is one test, so that the machine is compiled once.
TEST_P(Lists, AreRightInEveryFormAndThroughChanges) {
  expect_programs_run();
  expect_random_programs_pull(machine(), 500, 70, 900);
  api::MachineOptions crowded = machine();  // so that some links are in no list
  crowded.spares = 0;
  if (has_link_rows()) expect_random_programs_pull(crowded, 510, 140, 2200);
  expect_changes_are_followed();
  expect_full_lists_are_told();
}

INSTANTIATE_TEST_SUITE_P(Banked, Lists, testing::Combine(testing::Bool(), testing::Bool()),
                         [](const auto& given) {
                           return fmt::format("{}Chip{}", std::get<0>(given.param) ? "Off" : "On",
                                              std::get<1>(given.param) ? "" : "WithoutLinkMarkers");
                         });

TEST(ListCycles, LinksThatComeLaterAreAsQuickAsThoseLoadedFirst) {
  constexpr std::uint32_t kNodes = 6000;
  std::string nodes, links;
  const auto parent_of = [](std::uint32_t node) { return node % 2 == 0 ? 0 : node / 5; };
  for (std::uint32_t node = 0; node < kNodes; ++node) nodes += fmt::format(".kind n{}\n", node);
  for (std::uint32_t node = 1; node < kNodes; ++node)
    links += fmt::format("n{} -> n{}\n", node, parent_of(node));
  const api::MachineOptions machine{
      .check = true, .machine = "banked", .banks = 1, .spares = kNodes};
  Rig later(nodes, machine);
  const std::uint64_t loaded = later.host.load_cycles();
  for (std::uint32_t node = 1; node < kNodes; ++node) {
    later.net.add_link({Element::node(node), Element::node(parent_of(node)), kPositive});
    later.host.load_new_elements();
  }
  EXPECT_LT(later.host.load_cycles() - loaded, 12 * kNodes);
  const Program& downscan = builtin_program("downscan");
  EXPECT_LT(later.run(downscan, {"n0"}).cycles,
            Rig(nodes + links, machine).run(downscan, {"n0"}).cycles * 11 / 10);
}

TEST(ListCycles, ALongRunGrowsCheaplyWhereItHasNoRoomToMove) {
  constexpr std::uint32_t kCapacity = 1 << 16, kLinks = 28'000, kLater = 3000;
  const auto ends_of = [](std::uint32_t link) {
    return std::array{BankLists::Item{list_entry(0, link, link + 1), 0, 1},
                      BankLists::Item{list_entry(0, link, 0), link + 1, 0}};
  };
  std::vector<BankLists::Item> items;
  for (std::uint32_t link = 0; link < kLinks; ++link)
    std::ranges::copy(ends_of(link), std::back_inserter(items));
  BankLists lists(kCapacity, kLinkTypes);
  lists.lay_out(items);
  std::uint64_t written = 0;
  for (std::uint32_t link = kLinks; link < kLinks + kLater && written < kCapacity * 10ULL; ++link) {
    for (const BankLists::Item& end : ends_of(link)) ASSERT_TRUE(lists.add(end));
    lists.entries().for_each_unsent(kCapacity, [&](std::uint32_t) { ++written; });
  }
  EXPECT_LT(written, kCapacity * 4);
}

TEST(ListCycles, RewritingAnElementTakesNineClocks) {
  Rig rig("a -> b", "banks2");
  rig.run(program_of("set[M]"));
  const std::uint64_t before = rig.host.load_cycles();
  rig.host.update(rig["a"]);
  EXPECT_EQ(rig.host.load_cycles() - before, 9);
}

TEST(ListCycles, AWalkGoesStraightToItsTypeAmongLongRuns) {
  std::string net;
  for (int type = 0; type < 12; ++type) {
    for (int i = 0; i < (type == 10 ? 1 : 400); ++i) net += fmt::format("a t{} n{}\n", type, i);
  }
  Rig rig(net, api::MachineOptions{.check = true, .machine = "banked", .banks = 1});
  EXPECT_LT(rig.run(program_of(R"(name["a"] => set[M]; link-type["t10"] => pass-up[M])")).cycles,
            70);
}

class WithoutLinkMarkers : public testing::Test {
 protected:
  WithoutLinkMarkers() { shell.run("pmpm examples --out ."); }

  Finished run(const std::string& words) const {
    return shell.run("pmpm " + words +
                     " --machine banked --banks 2 --set Rows=256 --set LinkMarkers=0");
  }

  Shell shell;
};

TEST_F(WithoutLinkMarkers, ThePapersProgramsRunOnMoreLinksThanRows) {
  shell.run("pmpm generate uniform --scale 6 --edge-factor 3 -o graph.net");
  for (const std::string words :
       {"query nets/nixon.net nixon pacifist", "upscan nets/clyde.net clyde",
        "downscan nets/clyde.net elephant", "downscan nets/clyde.net elephant --variant published",
        "run connected-components graph.net"}) {
    const nlohmann::json banked = run(words + " --check --json").json();
    const nlohmann::json ideal = shell.run("pmpm " + words + " --json").json();
    for (const char* key : {"answer", "true", "false", "printed", "commands"})
      EXPECT_EQ(banked.value(key, nlohmann::json()), ideal.value(key, nlohmann::json())) << words;
  }
  shell.run("pmpm generate chain --depth 400 -o chain.net");
  EXPECT_EQ(run("upscan chain.net bottom --check --set ListEntries=512").status, 0);

  shell.write("labelled.net", "l: a -> b\n");
  const Finished named = run("run closure labelled.net l");
  EXPECT_EQ(named.status, 3);
  EXPECT_THAT(named.err, HasSubstr("'l' is a link"));
}

TEST_F(WithoutLinkMarkers, WhatNeedsThemIsRefusedBeforeAnythingIsCompiled) {
  shell.write("marks.mp", "name[\"clyde\"] => set[M];\nlink-type[\"->\"], on-tail[M] => set[L]");
  shell.write("all.mp", "set[M]");
  shell.write("prints.mp", "print <link-type[\"->\"]>");
  shell.write("about.net", "l: a -> b\nc doubts l\n");
  shell.run("pmpm generate chain --depth 600 -o long.net");
  for (const auto& [words, cause] : {std::pair{"run marks.mp nets/clyde.net", "marks.mp:2:1"},
                                     {"run all.mp nets/clyde.net", "marks only nodes"},
                                     {"run prints.mp nets/clyde.net", "reads out links"},
                                     {"upscan about.net a", "points at the link 'l'"},
                                     {"upscan long.net top", "needs 601 nodes"}}) {
    const Finished refused = run(words);
    EXPECT_EQ(refused.status, 3) << words;
    EXPECT_THAT(refused.err, HasSubstr(cause));
  }
  EXPECT_EQ(shell.run("ls \"$PMPM_CACHE\"").out, "");
}

}  // namespace
}  // namespace pmpm
