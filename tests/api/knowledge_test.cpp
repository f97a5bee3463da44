// Statements, roles and contexts, through the library.
#include "tests/oracles/knowledge.hpp"

#include <nlohmann/json.hpp>

#include "tests/api/helpers.hpp"
#include "tests/support/rig.hpp"

namespace pmpm::api {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

Machine machine_with(std::string lines) {
  std::ranges::replace(lines, ';', '\n');
  return Machine(Net::parse(lines));
}

// Asks about every node and some copies, and counts what it meets.
class KnowledgeTrial {
 public:
  KnowledgeTrial(const oracle::KnowledgeNet& net, Machine& machine, const std::string& context,
                 std::map<std::string, int>& met)
      : oracle_(net, context), machine_(machine), context_(context), met_(met) {}

  void run() {
    const CheckResult check = machine_.check({.context = context_});
    try {
      oracle_.check_roles();
    } catch (const oracle::Faulty&) {
      EXPECT_THAT(check.role_faults, testing::Not(IsEmpty()));
      ++met_["faulty"];
      return;
    }
    EXPECT_THAT(check.role_faults, IsEmpty());
    for (const std::string& x : nodes_) ask_about(x);
    for (const char* copy : {"r@a", "s@a", "r@k0", "s@b", "r@r@a", "s@r@k1", "r@s@r@a", "r@k6"})
      ask_about(copy);
    for (const std::string& y : nodes_) downscan(y);
    for (const char* type : {"hue", "has"}) holders("v0", type);
  }

 private:
  std::set<std::string> as_one(const Texts& names) {
    std::set<std::string> nodes;
    for (const std::string& name : names) nodes.insert(oracle_.node(name));
    return nodes;
  }

  void ask_about(const std::string& x) {
    SCOPED_TRACE(x);
    try {
      oracle_.answer(x, x);
    } catch (const oracle::Faulty&) {
      EXPECT_THAT([&] { machine_.query(x, "k0", {.context = context_}); },
                  fails_with<BadInput>("there is no"));
      ++met_["no owner"];
      return;
    }
    const ScanResult scan = machine_.upscan(x, {.semantics = "skeptical", .context = context_});
    for (const std::string& y : nodes_) {
      if (oracle_.node(y) == oracle_.node(x)) continue;
      const std::string answer = oracle_.answer(x, y);
      EXPECT_EQ(to_string(machine_.query(x, y, {.explain = true, .context = context_}).answer),
                answer)
          << y;
      expect_listed(scan, y, answer);
      ++met_[answer + (x.find('@') == std::string::npos ? "" : " of a copy")];
    }
    for (const char* type : {"hue", "has", "r"}) {
      const ValuesResult found = machine_.values(x, type, {.explain = true, .context = context_});
      EXPECT_EQ(as_one(found.values), oracle_.values(x, type)) << type;
      EXPECT_EQ(found.ambiguous, type != std::string("has") && found.values.size() > 1);
      for (const Provenance& one : found.explanation.value()) ++met_[one.outcome];
      met_["ambiguous"] += found.ambiguous ? 1 : 0;
    }
  }

  static void expect_listed(const ScanResult& scan, const std::string& node,
                            const std::string& answer) {
    EXPECT_EQ(std::ranges::count(scan.true_nodes, node), answer == "yes" || answer == "both")
        << node;
    EXPECT_EQ(std::ranges::count(scan.false_nodes, node), answer == "no" || answer == "both")
        << node;
  }

  void downscan(const std::string& y) {
    SCOPED_TRACE("below " + y);
    const ScanResult scan = machine_.downscan(y, {.semantics = "skeptical", .context = context_});
    for (const std::string& x : nodes_) {
      if (oracle_.node(y) != oracle_.node(x)) expect_listed(scan, x, oracle_.answer(x, y));
    }
  }

  void holders(const std::string& value, const std::string& type) {
    Texts expected;
    std::ranges::copy_if(nodes_, std::back_inserter(expected), [&](const std::string& x) {
      return oracle_.values(x, type).contains(value);
    });
    EXPECT_THAT(machine_.values(value, type, {.inverse = true, .context = context_}).values,
                testing::UnorderedElementsAreArray(expected));
  }

  oracle::Knowledge oracle_;
  Machine& machine_;
  std::string context_;
  std::map<std::string, int>& met_;
  Texts nodes_ = machine_.net().nodes();
};

bool has_an_answer_for_all(const oracle::KnowledgeNet& net, const Texts& nodes,
                           const std::string& context) {
  oracle::Knowledge knowledge(net, context);
  for (const std::string& node : nodes) {
    for (const char* role : {"", "r@", "s@", "r@r@", "s@r@", "r@s@r@"}) {
      try {
        knowledge.answer(role + node, node);
      } catch (const oracle::Faulty&) {  // NOLINT(bugprone-empty-catch): which is an answer
      } catch (const oracle::Circular&) {
        return false;
      }
    }
  }
  return true;
}

TEST(Knowledge, FollowsItsDefinitionsOnSeededNets) {
  std::map<std::string, int> met;
  for (std::uint32_t seed = 1; seed <= 60 && !HasFailure(); ++seed) {
    const oracle::KnowledgeNet net = oracle::random_knowledge(seed);
    SCOPED_TRACE(net.text());
    std::optional<Machine> machine;
    try {
      machine.emplace(Net::parse(net.text()));
    } catch (const BadInput&) {
      EXPECT_ANY_THROW(oracle::Knowledge(net, "sequel").check_roles());
      continue;
    }
    for (const char* context : {"", "sequel", "story"}) {
      SCOPED_TRACE(context);
      if (has_an_answer_for_all(net, machine->net().nodes(), context))
        KnowledgeTrial(net, *machine, context, met).run();
    }
  }
  for (const char* what : {"yes of a copy", "no of a copy", "neither of a copy", "no owner",
                           "faulty", "holds", "masked", "cancelled", "ambiguous"})
    EXPECT_GT(met[what], 0) << what;
}

class KnowledgeOn : public testing::TestWithParam<std::string> {};

TEST_P(KnowledgeOn, MatchesTheCases) {
  const Net net = example_net("elephants");
  Machine machine = Machine::build(net, GetParam() == "board"
                                            ? MachineOptions{.check = true, .device = "simulated"}
                                            : MachineOptions{.check = true, .machine = GetParam()});
  for (const nlohmann::json& row : read_cases("knowledge.jsonl")) {
    SCOPED_TRACE(row.dump());
    const Texts words = row.at("args");
    if (words[0] == "values") {
      EXPECT_EQ(machine.values(words[2], words[3], {.inverse = words.size() > 4}).values,
                row.at("values").get<Texts>());
    } else if (row.contains("answer")) {
      EXPECT_EQ(
          to_string(machine.query(words[2], words[3], {.context = words.size() > 4 ? words[5] : ""})
                        .answer),
          row.at("answer").get<std::string>());
    } else {
      for (const std::string name : row.at("stderr"))
        EXPECT_THAT([&] { machine.query(words[2], words[3]); }, fails_with<BadInput>(name));
    }
  }
  EXPECT_TRUE(machine.check().passed);
  const std::string lines = "dumbo -> jumbo\ndumbo mother mrs\nmrs => elephant";
  machine.add(lines);
  EXPECT_EQ(machine.query("trunk@mother@dumbo", "wrinkled").answer, Answer::kYes);
  machine.remove(lines);
  machine.remove(".kind dumbo mrs");
  EXPECT_EQ(machine.net().text(), net.text());
}

INSTANTIATE_TEST_SUITE_P(EveryMachine, KnowledgeOn, testing::Values("ideal", "banked", "board"),
                         [](const auto& one) { return one.param; });

TEST(Knowledge, UsesTheElementsOfACopyAgain) {
  std::string text = ".role trunk elephant\ntrunk -> nose\n";
  for (int i = 0; i < 50; ++i) text += "e" + std::to_string(i) + " -> elephant\n";
  Machine machine = Machine::build(Net::parse(text), {.spares = 1});
  for (int i = 0; i < 50; ++i)
    EXPECT_EQ(machine.query("trunk@e" + std::to_string(i), "nose").answer, Answer::kYes);
  EXPECT_THAT(machine.downscan("nose").true_nodes, ElementsAre("nose", "trunk"));
  EXPECT_THAT([&] { machine.query("trunk@e1", "trunk@e2"); },
              fails_with<LimitReached>("no room for trunk@e2"));
  EXPECT_THAT(machine.upscan("trunk@e3").true_nodes, ElementsAre("nose", "trunk", "trunk@e3"));
}

TEST(Knowledge, LetsOwnersFillEachOthersRoles) {
  Machine machine = machine_with(
      ".role spouse person; spouse -> person; spouse@royal -> royal; royal -> person;"
      "ann spouse bob; bob spouse ann; ann -> royal; cy spouse di; di spouse cy; cy -> person");
  EXPECT_THAT(machine.downscan("royal", {.semantics = "skeptical"}).true_nodes,
              ElementsAre("ann", "bob", "spouse@royal"));
  EXPECT_EQ(machine.query("spouse@spouse@cy", "person").x, "cy");
}

TEST(Knowledge, PassesAKindDownThousandsOfGenerations) {
  std::string text =
      ".role mother mammal; mother -> mammal; mother@cat -> cat; cat -> mammal; g0 -> cat";
  for (int i = 0; i < 5000; ++i)
    text += ";g" + std::to_string(i) + " mother g" + std::to_string(i + 1);
  EXPECT_EQ(machine_with(text).query("g5000", "cat").answer, Answer::kYes);
}

TEST(Knowledge, TakesTheSameFillerFromAKindAndItsMember) {
  Machine machine = machine_with(
      ".role country person; country -> place; country@parisian -> chic; french country france;"
      "pierre -> parisian; parisian -> french; french -> person; pierre country france; jean -> "
      "french;"
      "jean likes country@pierre");
  EXPECT_EQ(machine.query("france", "chic").answer, Answer::kYes);
  EXPECT_THAT(machine.values("jean", "country").values, ElementsAre("france"));
  EXPECT_THAT(machine.values("jean", "likes").values, ElementsAre("france"));
  EXPECT_THAT(machine.values("france", "likes", {.inverse = true}).values, ElementsAre("jean"));
}

TEST(Knowledge, InheritsFromAFillerThatIsAnIndividual) {
  Machine machine = machine_with(
      ".role mother cat; .individual eve ada tom; manx -> cat; manx mother eve; eve -> old; kit -> "
      "manx;"
      "tom -> cat; tom mother ada; mother@tom -> wise; statue -> mother@tom");
  for (const auto& [x, y] :
       {std::pair{"mother@kit", "old"}, {"ada", "wise"}, {"statue", "mother"}}) {
    for (const Opinion& one : machine.compare(x, y).opinions)
      EXPECT_EQ(one.answer, Answer::kYes) << x << one.semantics;
  }
  EXPECT_THAT(machine.downscan("old").true_nodes, ElementsAre("eve", "old"));
  EXPECT_THAT([&] { machine.add("x -> eve"); }, fails_with<BadInput>("is an individual"));
}

TEST(Knowledge, DeniesACopyThatIsOfADisjointKindOnlyByItsRole) {
  Machine machine = machine_with(
      ".role pet person; pet -> dog; .disjoint dog cat; ann -> person; bob -> person;"
      "pet@ann -> cat; bob pet rex");
  EXPECT_EQ(machine.query("pet@ann", "rex").answer, Answer::kNo);
  EXPECT_THAT(machine.upscan("pet@ann", {.semantics = "skeptical"}).false_nodes,
              testing::Contains("rex"));
}

TEST(Knowledge, MasksNothingAmongKindsThatLeadToEachOther) {
  Machine machine = machine_with(
      ".single hue; x => a; .equivalent a b; b -> c; c -> d; d -> c; d -> e;"
      "a hue red; b hue blue; c hue gray; d hue pink; e hue tan");
  EXPECT_THAT(machine.values("x", "hue").values, ElementsAre("blue", "red"));
  EXPECT_THAT(machine.values("c", "hue").values, ElementsAre("gray", "pink"));
  EXPECT_THAT(machine.values("gray", "hue", {.inverse = true}).values, ElementsAre("c", "d"));
}

TEST(Knowledge, FindsTwoFillersAndRefusesWhatRestsOnThem) {
  Machine machine =
      machine_with(".role mother cat; tom -> cat; tom mother a; tom mother b; kit -> cat");
  const CheckResult check = machine.check();
  ASSERT_EQ(check.role_faults.size(), 1);
  EXPECT_THAT(check.role_faults[0].fillers, ElementsAre("a", "b"));
  EXPECT_FALSE(check.passed);
  const auto refused = fails_with<BadInput>("mother@tom has two fillers, a and b");
  EXPECT_THAT([&] { machine.values("tom", "mother"); }, refused);
  EXPECT_THAT([&] { machine.query("a", "mother"); }, refused);
  EXPECT_EQ(machine.query("mother@kit", "mother").answer, Answer::kYes);
}

TEST(Knowledge, RefusesANetThatNamesTheRoleOfNoOwner) {
  for (const std::string line :
       {"trunk@mouse -> nose", "mouse trunk t", "x has trunk@trunk@mouse"}) {
    EXPECT_THAT([&] { machine_with(".role trunk elephant; me@example.org -> mouse;" + line); },
                testing::AllOf(fails_with<BadInput>("<net>:3:"),
                               fails_with<BadInput>("there is no trunk@mouse")));
  }
}

TEST(Knowledge, KeepsItsDirectivesThroughTextAndParts) {
  const Net net = example_net("elephants");
  for (const Net& copy : {Net::parse(net.text()), Net::from_parts(net.parts())}) {
    Machine machine(copy);
    EXPECT_THAT(machine.values("clyde", "colour").values, ElementsAre("white"));
    EXPECT_EQ(machine.query("trunk@clyde", "wrinkled").answer, Answer::kNo);
  }
}

TEST(Knowledge, ShowsAProgramEveryLinkAndAQuestionItsContexts) {
  Machine machine(example_net("pets"));
  const auto closure = [&] {
    return machine.run_and_read(Program::builtin("closure"), {"snoopy"}).markers.at(0).nodes;
  };
  const auto pilot = testing::Contains("pilot");
  const Rules rules = Rules::compile("query \"->\"(snoopy, ?kind).");
  for (const std::string context : {"", "christmas-special", "real-life", "peanuts"}) {
    const bool holds = context == "peanuts" || context == "christmas-special";
    const auto as_due = testing::Conditional(holds, pilot, testing::Not(pilot));
    EXPECT_THAT(closure(), pilot);
    EXPECT_THAT(machine.upscan("snoopy", {.context = context}).true_nodes, as_due);
    EXPECT_THAT(machine.path("snoopy", "\"->\"*", {.context = context}).nodes, as_due);
    EXPECT_EQ(machine.theory({.context = context}).statements.size(), holds ? 22 : 20);
    EXPECT_EQ(rules.run(example_net("pets"), {.socratic = true, .context = context})
                  .queries.at(0)
                  .answers.size(),
              holds ? 2 : 1);
    for (const Opinion& one : machine.compare_with("snoopy", "person", {context}).opinions)
      EXPECT_EQ(one.answer, holds ? Answer::kYes : Answer::kNeither) << one.semantics;
  }
}

TEST(Knowledge, InheritsNothingByWayOfALink) {
  Machine machine = machine_with("l: p q r; a -> l; l -> b; a -> c");
  for (const Opinion& one : machine.compare("a", "b").opinions)
    EXPECT_EQ(one.answer, Answer::kNeither) << one.semantics;
  EXPECT_THAT(machine.upscan("a", {.semantics = "skeptical"}).true_nodes, ElementsAre("c"));
}

}  // namespace
}  // namespace pmpm::api
