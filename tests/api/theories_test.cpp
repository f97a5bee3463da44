// Strict links, on-path preemption and credulous extensions, through the library.
#include "tests/oracles/theories.hpp"

#include <fmt/format.h>

#include <regex>

#include "tests/api/helpers.hpp"
#include "tests/oracles/monotonic.hpp"
#include "tests/oracles/random_nets.hpp"
#include "tests/oracles/skeptical.hpp"
#include "tests/support/rig.hpp"

namespace pmpm::api {
namespace {

using oracle::node_name;

constexpr std::array<oracle::Theory, 4> kTheories = {
    {{false, false}, {true, false}, {false, true}, {true, true}}};

template <typename Options>
Options under(oracle::Theory theory) {
  return {.semantics = theory.ideal ? "ideal" : "skeptical",
          .preemption = theory.on_path ? "on-path" : "off-path"};
}

Net net_with(std::string lines) {
  std::ranges::replace(lines, ';', '\n');
  return Net::parse(lines);
}

oracle::Nodes numbered(const Texts& names) {
  oracle::Nodes nodes;
  for (const std::string& name : names) nodes.insert(std::stoi(name.substr(1)));
  return nodes;
}

// As pmpm writes it, and not as it was typed.
std::string written(const Net& net) { return Net::from_parts(net.parts()).text(); }

// Empty if a cycle is refused.
template <typename Ask>
auto unless_refused(const Ask& ask) -> std::optional<decltype(ask())> {
  try {
    return ask();
  } catch (const BadInput& error) {
    EXPECT_TRUE(
        std::regex_search(error.what(), std::regex("runs into the cycle (n[0-9]+) .* \\1[,;]")))
        << error.what();
    return {};
  }
}

// Asks every scan and query about one net, and counts what it meets.
class Trial {
 public:
  Trial(const oracle::Ontology& net, oracle::Theory theory, Machine& machine,
        std::map<std::string, int>& met)
      : net_(net), theory_(theory), rules_(net, theory), machine_(machine), met_(met) {
    for (int x = 0; x < net.net.node_count; ++x) any_circular_ |= rules_.is_circular(x);
  }

  void run() {
    // The paper's programs refuse any cycle, and other tests hold them to that.
    const InfoResult facts = info(Net::parse(net_.text()));
    const bool by_paper = !theory_.on_path && !theory_.ideal &&
                          facts.strict_links + facts.equivalent_sets + facts.disjoint_pairs == 0;
    if (by_paper && !facts.cycle.empty()) return;
    for (int node = 0; node < net_.net.node_count; ++node) {
      SCOPED_TRACE(fmt::format("n{}, on-path {}, ideal {}", node, theory_.on_path, theory_.ideal));
      upscan(node);
      downscan(node);
      for (int y = 0; y < net_.net.node_count; ++y) query(node, y);
    }
  }

 private:
  void note_refusal() {
    EXPECT_TRUE(any_circular_);
    ++met_["refused"];
  }

  // Where a cycle leaves the rules several solutions, an answer must hold in all of them.
  void expect_answer(int x, int y, const std::string& answer) {
    const std::set<oracle::Conclusions> all = rules_.extensions(x);
    if (any_circular_ && (all.empty() || rules_.extensions(y).empty())) return;
    ASSERT_FALSE(all.empty());
    EXPECT_EQ(answer, oracle::answer_in(oracle::shared_by(all), y)) << x << ' ' << y;
    ++met_[answer];
  }

  void upscan(int x) {
    const auto scan =
        unless_refused([&] { return machine_.upscan(node_name(x), under<ScanOptions>(theory_)); });
    if (!scan) return note_refusal();
    const oracle::Conclusions shared{numbered(scan->true_nodes), numbered(scan->false_nodes)};
    std::set<oracle::Conclusions> listed;
    for (const Conclusions& one : scan->extensions)
      EXPECT_TRUE(listed.emplace(numbered(one.true_nodes), numbered(one.false_nodes)).second);
    if (!theory_.ideal) listed = {shared};
    ASSERT_EQ(listed, rules_.extensions(x));
    EXPECT_EQ(shared, oracle::shared_by(listed));
    met_["several extensions"] += listed.size() > 1 ? 1 : 0;
  }

  void downscan(int y) {
    const auto scan = unless_refused(
        [&] { return machine_.downscan(node_name(y), under<ScanOptions>(theory_)); });
    if (!scan) return note_refusal();
    const oracle::Conclusions found{numbered(scan->true_nodes), numbered(scan->false_nodes)};
    for (int x = 0; x < net_.net.node_count; ++x) expect_answer(x, y, oracle::answer_in(found, x));
  }

  void query(int x, int y) {
    auto options = under<QueryOptions>(theory_);
    options.explain = true;
    const auto result =
        unless_refused([&] { return machine_.query(node_name(x), node_name(y), options); });
    if (!result) return note_refusal();
    expect_answer(x, y, to_string(result->answer));
    const Explanation& why = result->explanation.value();
    met_["floating"] += why.floating ? 1 : 0;
    EXPECT_TRUE(!why.floating || why.extensions.size() > 1) << x << ' ' << y;
    for (const Defeat& rival : why.rivals) ++met_[to_string(rival.failing)];
  }

  const oracle::Ontology& net_;
  oracle::Theory theory_;
  oracle::Inheritance rules_;
  Machine& machine_;
  std::map<std::string, int>& met_;
  bool any_circular_ = false;
};

TEST(Theories, FollowTheirRulesOnSeededNets) {
  std::map<std::string, int> met;
  for (std::uint32_t seed = 1; seed <= 250 && !HasFailure(); ++seed) {
    const oracle::Ontology net =
        seed % 7 == 0 ? oracle::random_ontology(seed, 5) : oracle::random_mixed_net(seed);
    SCOPED_TRACE(net.text());
    Machine machine(Net::parse(net.text()));
    for (const oracle::Theory theory : kTheories)
      ASSERT_NO_THROW(Trial(net, theory, machine, met).run());
  }
  for (const char* what : {"yes", "no", "neither", "both", "refused", "several extensions",
                           "floating", "preempted", "neutralized", "overruled"}) {
    EXPECT_GT(met[what], 0) << what;
  }
}

TEST(Theories, GiveTheClassicAnswersOnEveryEngineAndMachine) {
  const std::array<MachineOptions, 2> machines = {
      {{.check = true}, {.check = true, .machine = "banked", .banks = 2}}};
  for (const nlohmann::json& row : read_cases("theories.jsonl")) {
    SCOPED_TRACE(row.dump());
    for (const MachineOptions& options : machines) {
      Machine machine = Machine::on_demand(net_with(row["net"]), options);
      EXPECT_EQ(to_string(machine.query(row["x"], row["y"]).answer),
                row["skeptical"].get<std::string>());
      EXPECT_EQ(to_string(machine.query(row["x"], row["y"], {.preemption = "on-path"}).answer),
                row["on_path"].get<std::string>());
      EXPECT_EQ(to_string(machine.query(row["x"], row["y"], {"ideal"}).answer),
                row["ideal"].get<std::string>());
      EXPECT_EQ(machine.upscan(row["x"], {"ideal"}).extensions.size(),
                row["extensions"].get<std::size_t>());
    }
  }
}

// A strict link that is joined to nothing makes the new programs run.
TEST(Theories, AreThePapersWithoutStrictLinks) {
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    const oracle::SmallNet net = oracle::random_acyclic_net(seed);
    Machine machine(Net::parse(net.text() + "far => away"));
    for (int x = 0; x < net.node_count; ++x) {
      const oracle::PermittedPaths paper(net, x);
      const ScanResult scan = machine.upscan(node_name(x), {"skeptical"});
      ASSERT_TRUE(scan.in_rounds);
      for (int y = 0; y < net.node_count; ++y) {
        ASSERT_EQ(oracle::answer_in({numbered(scan.true_nodes), numbered(scan.false_nodes)}, y),
                  paper.answer(y))
            << net.text() << x << ' ' << y;
      }
    }
  }
}

TEST(Theories, AreMonotonicWithoutDefaults) {
  for (std::uint32_t seed = 0; seed < 150; ++seed) {
    oracle::Ontology net = oracle::random_mixed_net(seed);
    net.net.negative.clear();
    net.declared_strict = seed % 2 == 0;
    if (!net.declared_strict) net.strict.merge(std::exchange(net.net.positive, {}));
    const oracle::Closure closure = oracle::monotonic_closure(net.as_links());
    Machine machine(Net::parse(net.text()));
    for (int x = 0; x < net.net.node_count; ++x) {
      oracle::ScanAnswer expected = closure.upscan(x);
      expected.true_nodes.erase(x);
      expected.false_nodes.erase(x);
      const ScanResult scan =
          machine.upscan(node_name(x), under<ScanOptions>(kTheories.at(seed / 2 % 4)));
      ASSERT_EQ(numbered(scan.true_nodes), expected.true_nodes) << net.text() << x;
      ASSERT_EQ(numbered(scan.false_nodes), expected.false_nodes) << net.text() << x;
    }
  }
}

// Under these two, an explanation that the net does not bear out is an internal fault.
TEST(Theories, NetlAndShortestPathsExplainEveryAnswer) {
  std::map<Failing, int> met;
  for (std::uint32_t seed = 0; seed < 150; ++seed) {
    const oracle::Ontology net = oracle::random_mixed_net(seed);
    std::string text = net.text() + "n0 neutral n3\n";
    if (!net.net.negative.empty()) {
      const auto [tail, head] = *net.net.negative.rbegin();
      text += fmt::format("c: n{} cancel n{}\nn1 uncancel c\n", tail, head);
    }
    Machine machine(Net::parse(text));
    for (int i = 0; i < net.net.node_count * net.net.node_count * 2; ++i) {
      const std::string x = node_name(i / 2 % net.net.node_count);
      const std::string y = node_name(i / 2 / net.net.node_count);
      if (x == y) continue;
      const QueryOptions options{.semantics = i % 2 == 0 ? "netl" : "shortest-path",
                                 .explain = true};
      SCOPED_TRACE(fmt::format("{}{} {} {}", text, x, y, options.semantics));
      QueryResult result;
      ASSERT_NO_THROW(result = machine.query(x, y, options));
      const Explanation& why = result.explanation.value();
      const std::size_t halves = result.answer == Answer::kBoth      ? 2
                                 : result.answer == Answer::kNeither ? 0
                                                                     : 1;
      ASSERT_EQ(why.paths.size() + (why.x_to_disjoint.empty() ? 0 : 1), halves);
      for (const Path& path : why.paths)
        ASSERT_EQ(std::pair(path.front().tail, path.back().head), std::pair(x, y));
      for (const Defeat& rival : why.rivals) ++met[rival.failing];
    }
  }
  for (const Failing failing :
       {Failing::kCancelled, Failing::kLifted, Failing::kLonger, Failing::kNeutralized})
    EXPECT_GT(met[failing], 0) << to_string(failing);
}

TEST(Theories, ADefaultNeedNotWaitForARivalThatItPreempts) {
  Machine machine(
      net_with("opus -> emperor; emperor -> penguin; emperor -> bird; penguin -> bird; bird -> "
               "flier; .disjoint penguin flier"));
  for (const oracle::Theory theory : kTheories) {
    EXPECT_EQ(machine.query("opus", "flier", under<QueryOptions>(theory)).answer, Answer::kNo);
  }
  EXPECT_EQ(Machine(net_with("tweety => bird; bird -> flying.bird; flying.bird => bird"))
                .query("tweety", "flying.bird")
                .answer,
            Answer::kYes);
}

TEST(Theories, NameTheCycleOfADefaultThatNeedsItself) {
  // If b -> c is accepted, b is under d and so preempts d -/-> c. If not, it does not.
  Machine machine(net_with("a => b; a => d; b -> c; c => d; d -/-> c; d -> e"));
  EXPECT_THAT(error_from(Failure::kBadInput, [&] { machine.query("a", "c"); }),
              testing::HasSubstr("the cycle c => d -/-> c,"));
  EXPECT_EQ(machine.query("a", "b").answer, Answer::kYes);
}

TEST(Theories, StopPastTheLimitOfExtensions) {
  std::string lines;
  for (int i = 0; i < 10; ++i)
    lines += fmt::format("x -> a{0}; x -> b{0}; a{0} -> y{0}; b{0} -/-> y{0};", i);
  Machine machine(net_with(lines));
  EXPECT_THAT(error_from(Failure::kLimit, [&] { machine.upscan("x", {"ideal"}); }),
              testing::HasSubstr("more than 1000 extensions"));
  EXPECT_EQ(machine.upscan("x", {.semantics = "ideal", .limit = 1024}).extensions.size(), 1024);
  EXPECT_EQ(machine.query("x", "y3", {"ideal"}).extension_count, 2);
}

TEST(Theories, CompareSaysWhereAndWhyTheyPart) {
  const auto parting = [](const char* net, const char* x, const char* y, const char* theory) {
    const CompareResult result = Machine(net_with(net)).compare(x, y);
    const Opinion& opinion = *std::ranges::find(result.opinions, theory, &Opinion::semantics);
    return opinion.parts_at + ": " + opinion.because;
  };
  const char* zombie = "a -> b; a -> c; b -> d; c -/-> d; c -> e; e -> f; d -/-> f";
  EXPECT_THAT(parting(zombie, "a", "f", "ideal"),
              testing::MatchesRegex("f: a zombie path.* at d,.*"));
  EXPECT_THAT(parting(zombie, "a", "f", "monotonic"), testing::StartsWith("d: "));
  EXPECT_EQ(parting(zombie, "a", "f", "on-path"), ": ");
  EXPECT_THAT(
      parting("n -> q; n -> r; q -> d; r -> h; .disjoint d h; d -> p; h -> p", "n", "p", "ideal"),
      testing::StartsWith("p: a floating conclusion"));
}

TEST(Theories, CompareGivesUpOnTheCostlyOnesAlone) {
  Machine machine(generate("diamonds", {.depth = 300}));
  for (const Opinion& opinion : machine.compare("bottom", "top").opinions) {
    const bool is_costly = opinion.semantics == "on-path" || opinion.semantics == "ideal";
    EXPECT_EQ(opinion.answer.has_value(), !is_costly) << opinion.semantics;
    EXPECT_EQ(opinion.cost.commands == 200'000, is_costly) << opinion.semantics;
  }
  EXPECT_EQ(machine.query("bottom", "top", {.preemption = "on-path"}).answer, Answer::kNeither);
}

TEST(StrictLinks, TheDirectiveHoldsUntilTheNetHasAnException) {
  const std::string lines =
      ".strict; clyde -> royal; royal -> elephant; elephant -> gray; royal -> white; .disjoint "
      "gray white;";
  EXPECT_EQ(Machine(net_with(lines)).query("clyde", "white").answer, Answer::kBoth);
  EXPECT_EQ(Machine(net_with(lines + "p -/-> q")).query("clyde", "white").answer, Answer::kYes);
  EXPECT_THAT(written(net_with(lines)), testing::StartsWith(".strict\n"));
  EXPECT_EQ(Machine(net_with(".strict; a -> b"))
                .query("a", "b", {.explain = true, .preemption = "on-path"})
                .explanation.value()
                .paths.size(),
            1);
  EXPECT_EQ(Machine(net_with(".strict; a -> b; b -> a")).query("a", "b").answer, Answer::kYes);
}

TEST(StrictLinks, AreAddedAndRemovedByEdit) {
  const Net added = edit(net_with("a -> b"), {.add = "b => c"}).net;
  EXPECT_EQ(info(added).strict_links, 1);
  EXPECT_EQ(edit(added, {.remove = "b => c"}).net.link_count(), 1);
}

TEST(StrictLinks, AreNotCancelledByDefault) {
  EXPECT_EQ(Machine(net_with("moby => whale; whale => mammal; moby cancel mammal"))
                .query("moby", "mammal")
                .answer,
            Answer::kYes);
}

TEST(StrictLinks, SurviveTextAndParts) {
  for (std::uint32_t seed = 0; seed < 100; ++seed) {
    const Net net = Net::parse(oracle::random_mixed_net(seed).text());
    const auto facts = [](const Net& of) {
      const InfoResult about = info(of);
      return std::tuple(about.links, about.strict_links, about.strict, about.equivalent_sets,
                        about.disjoint_pairs);
    };
    ASSERT_EQ(facts(Net::parse(written(net))), facts(net)) << net.text();
  }
  EXPECT_EQ(written(net_with("a=>b; l: b ⇒ c")), "a => b\nl: b => c\n");
  EXPECT_EQ(info(net_with(R"(c "=>" d)")).strict_links, 0);
}

TEST(StrictLinks, AreToldApartOnlyByAProgramThatNamesThem) {
  const auto heads = [](const char* net, const char* types, const char* also = "") {
    const std::string text = fmt::format("link-type[{}] => set-head[M]; {}", types, also);
    Machine machine(net_with(net));
    machine.run(Program::compile(text));
    return machine.nodes_with("M");
  };
  const char* mixed = "x -> a; x => b; .equivalent c d";
  const char* names_strict = R"(link-type["=>"] => set[N])";
  EXPECT_EQ(heads(mixed, R"("->")"), (Texts{"a", "b", "c", "d"}));
  EXPECT_EQ(heads(mixed, R"("=>")"), (Texts{"b", "c", "d"}));
  EXPECT_EQ(heads(mixed, R"("->")", names_strict), Texts{"a"});
  EXPECT_EQ(heads(mixed, R"("->")", R"(link-type[".disjoint"] => set[N])"), (Texts{"a", "b"}));
  EXPECT_EQ(heads(".strict; x -> a", R"("=>")"), Texts{"a"});
  EXPECT_EQ(heads(".strict; x -> a", R"("->")", names_strict), Texts{});
}

}  // namespace
}  // namespace pmpm::api
