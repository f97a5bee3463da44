// Access-Limited Logic: the paper's figures, and its theorems on random knowledge bases.
#include <fmt/format.h>

#include <algorithm>
#include <random>

#include "sim/reason/rules/run_rules.hpp"
#include "tests/oracles/datalog.hpp"
#include "tests/support/rig.hpp"

namespace pmpm::rules {
namespace {

using datalog::Atom;
using testing::ElementsAre;
using testing::HasSubstr;

struct LastQuery {
  Names answers;  // each is its values, with a blank after each
  std::vector<std::string> preliminary;
};

LastQuery last_query(const std::string& text, Questioning questioning = Questioning::kPlain) {
  const RuleFile file = parse_rules({"test", text});
  Net net;
  const Tuple frames = add_frames(file, net);
  const Capacity room = room_for_facts(file, net, {100'000, 100'000});
  Host host(net, make_fast_engine({net.node_count() + room.nodes, room.links}));
  KnowledgeBase base(file, frames, {file, net, host});
  const QueryOutcome outcome = run_rules(base, questioning).back();
  LastQuery result{{}, outcome.preliminary};
  for (const Bindings& bindings : outcome.answers) {
    std::string values;
    for (const Element value : bindings) values += net.name(value) + ' ';
    EXPECT_TRUE(result.answers.insert(values).second) << text;
  }
  return result;
}

Names answers_to(const std::string& text) { return last_query(text).answers; }

TEST(Rules, Figure1ChainsBackward) {
  EXPECT_EQ(answers_to("partition (c,r1), (c,r2). r1(c,?x) <- r2(c,?x). r2(c,c). query r1(c,?x)."),
            Names{"c "});
}

TEST(Rules, Figure2IsRepairedByClosureInEveryOrder) {
  std::vector<std::string> parts = {"r1(?x,?x), r2(?x,?x) -> r3(?x,?x).", "r1(c,c).", "r2(c,c)."};
  do {
    EXPECT_EQ(answers_to(fmt::format("{} query r3(c,c).", fmt::join(parts, " "))), Names{""});
  } while (std::ranges::next_permutation(parts).found);
}

TEST(Rules, Figures3And4FailUntilALeadingQuestion) {
  const auto check = [](const std::string& base, const std::string& query, const char* leading) {
    EXPECT_EQ(answers_to(base + query), Names{});
    const LastQuery led = last_query(base + query, Questioning::kSocratic);
    EXPECT_EQ(led.answers, Names{"c "});
    EXPECT_THAT(led.preliminary, ElementsAre(leading));
  };
  check("r1(c,?x) <- r2(c,?x). r1(c,?x) -> r3(c,?x). r2(c,c).", "query r3(c,?x).", "r1(c, c)");
  check(
      "partition (c,r1). partition (c,r2), (c,r3). r1(c,?x) <- r2(c,?x). r2(c,?x) <- r3(c,?x). "
      "r3(c,c).",
      "query r1(c,?x).", "r2(c, c)");
}

TEST(Rules, AnIfAddedRuleChainsBackwardOnlyInItsPartition) {
  const std::string text = "b(?x) <- c(?x). a(?x), b(?x) -> d(?x). c(k). a(k). query d(k).";
  EXPECT_EQ(answers_to(text), Names{""});
  EXPECT_EQ(answers_to("partition (?any, b). " + text), Names{});
}

TEST(Rules, ALongChainNeedsNoStack) {
  std::string text = "far(?x) <- next(?x,?y), far(?y). far(n30000).";
  for (int i = 0; i < 30'000; ++i) text += fmt::format("next(n{},n{}).", i, i + 1);
  EXPECT_EQ(answers_to(text + "query far(n0)."), Names{""});
}

TEST(Rules, APathSeesLinksThatRulesDerive) {
  const std::string base = "path up <- p+. p(a,b). p(b,c). ";
  EXPECT_EQ(answers_to(base + "up(?x,?y) -> down(?y,?x). p(z,a). query down(c,?x)."),
            (Names{"a ", "b ", "z "}));
  EXPECT_EQ(answers_to(base + "p(?x,?y) <- q(?x,?y). q(c,d). t(?x,?z) <- up(?x,?y), p(?y,?z), "
                              "up(?x,?z). query t(a,?z)."),
            (Names{"c ", "d "}));
}

TEST(Rules, RefusesWhatIsNoAccessPath) {
  const auto refusal = [](const std::string& text) {
    return error_from(Failure::kBadInput, [&] { parse_rules({"f", text}); });
  };
  EXPECT_THAT(refusal("aunt(john,?y) <- sister(?x,?y), parent(john,?x)."),
              HasSubstr("f:1:25: error: this is not an access path: ?x"));
  EXPECT_THAT(refusal("a(?x,?y) <- b(?y,?x)."), HasSubstr("not an access path"));
  EXPECT_THAT(refusal("a(?x), b(?y) -> c(?x)."), HasSubstr("not an access path"));
  EXPECT_THAT(refusal("query a(?x,b)."), HasSubstr("not an access path"));
  EXPECT_THAT(refusal("a(?x) <- b(c)."), HasSubstr("not in the antecedent"));
  EXPECT_THAT(refusal("a(?x). a(b,c)."),
              testing::AllOf(HasSubstr("cannot have the variable"), HasSubstr("2 places here")));
  EXPECT_THAT(refusal("a(b)\na(c)."), HasSubstr("f:1:5: error: expected '.'"));
}

// Relation rN has N % 3 + 1 places. The query is for the whole slot of r1 in the frame a.
class RandomBase {
 public:
  explicit RandomBase(unsigned seed) : random_(seed) {
    for (int i = 0; i < 8; ++i) add_rule(pick(3) == 0);
    for (int i = 0; i < 14; ++i) {
      const Atom fact = atom(any_of(constants_), constants_);
      facts_.insert(fact);
      statements_.push_back(spelled(fact) + '.');
    }
    std::ranges::shuffle(statements_, random_);
    for (int i = 0; i < 3; ++i) add_partition(i == 0);
  }

  std::string text() const { return fmt::format("{}\n", fmt::join(statements_, "\n")); }
  Names true_answers() const { return answers(clauses_); }

  // By the if-needed rules of the query's partitions alone.
  Names local_answers() const {
    std::vector<datalog::Clause> local;
    for (const datalog::Clause& rule : if_needed_) {
      for (const std::string& frame : constants_) {
        datalog::Clause clause = rule;
        const std::string& first = rule.head[1];
        if (!near_.contains({rule.head[0], frame}) || (first[0] != '?' && first != frame)) continue;
        std::ranges::replace(clause.head, first, frame);
        for (Atom& premise : clause.body) std::ranges::replace(premise, first, frame);
        local.push_back(clause);
      }
    }
    return answers(local);
  }

 private:
  std::size_t pick(std::size_t count) { return random_() % count; }
  std::string any_of(const std::vector<std::string>& terms) { return terms[pick(terms.size())]; }

  static std::string spelled(const Atom& atom) {
    return fmt::format("{}({})", atom[0], fmt::join(atom.begin() + 1, atom.end(), ","));
  }

  Atom atom(const std::string& frame, const std::vector<std::string>& values) {
    const std::size_t relation = pick(5);
    Atom made = {fmt::format("r{}", relation), frame};
    while (made.size() < relation % 3 + 2) made.push_back(any_of(values));
    return made;
  }

  void add_rule(bool if_added) {
    std::vector<std::string> known = {pick(6) == 0 ? "b" : "?x"};
    datalog::Clause clause;
    std::vector<std::string> body;
    for (std::size_t left = 1 + pick(2); left > 0; --left) {
      const Atom& premise =
          clause.body.emplace_back(atom(any_of(known), {"?x", "?y", "?y", "?z", "?z", "c"}));
      known.insert(known.end(), premise.begin() + 1, premise.end());
      body.push_back(spelled(premise));
    }
    clause.head = atom(if_added ? any_of(known) : known.front(), known);
    clauses_.push_back(clause);
    if (!if_added) if_needed_.push_back(clause);
    statements_.push_back(
        if_added ? fmt::format("{} -> {}.", fmt::join(body, ", "), spelled(clause.head))
                 : fmt::format("{} <- {}.", spelled(clause.head), fmt::join(body, ", ")));
  }

  void add_partition(bool with_query) {
    std::set<Atom> slots = {{"r1", with_query ? "a" : "b"}};
    for (int i = 0; i < 6; ++i) slots.insert(Atom{fmt::format("r{}", pick(5)), any_of(constants_)});
    if (slots.contains({"r1", "a"})) near_.insert(slots.begin(), slots.end());
    std::vector<std::string> members;
    members.reserve(slots.size());
    for (const Atom& slot : slots) members.push_back(fmt::format("({},{})", slot[1], slot[0]));
    statements_.insert(statements_.begin(), fmt::format("partition {}.", fmt::join(members, ",")));
  }

  Names answers(const std::vector<datalog::Clause>& clauses) const {
    Names values;
    for (const Atom& fact : datalog::least_model(facts_, clauses, constants_)) {
      if (fact[0] == "r1" && fact[1] == "a") values.insert(fact[2] + ' ');
    }
    return values;
  }

  std::mt19937 random_;
  std::vector<std::string> constants_ = {"a", "b", "c", "d"};
  std::set<Atom> facts_;
  std::vector<datalog::Clause> clauses_;
  std::vector<datalog::Clause> if_needed_;
  std::set<Atom> near_;
  std::vector<std::string> statements_;
};

TEST(Rules, AreConsistentAndPartitionallyAndSocraticallyComplete) {
  const std::string query = "query r1(a,?y).";
  int incomplete = 0;
  for (unsigned seed = 0; seed < 700; ++seed) {
    const RandomBase base(seed);
    std::string text = base.text();
    SCOPED_TRACE(text);
    const Names truth = base.true_answers();
    const Names plain = answers_to(text + query);
    ASSERT_TRUE(std::ranges::includes(truth, plain));
    ASSERT_TRUE(std::ranges::includes(plain, base.local_answers()));
    const LastQuery led = last_query(text + query, Questioning::kSocratic);
    ASSERT_EQ(led.answers, truth);
    ASSERT_EQ(led.preliminary.empty(), plain == truth);
    for (const std::string& question : led.preliminary) text += "query " + question + ".\n";
    ASSERT_EQ(answers_to(text + query), truth);
    if (plain != truth) ++incomplete;
  }
  EXPECT_GT(incomplete, 20);
}

}  // namespace
}  // namespace pmpm::rules
