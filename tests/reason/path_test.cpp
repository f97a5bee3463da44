#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "compiler/path/compile_path.hpp"
#include "tests/oracles/relations.hpp"
#include "tests/support/rig.hpp"
#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

using testing::HasSubstr;

Program path_program(const std::string& expression, const std::string& rule_text = {}) {
  PathRules rules;
  const Source file{"rules", rule_text};
  const IsLinkType is_type = rules.add_files({&file, 1}, [](const std::string&) { return false; });
  return compile_path(parse_path({"path", expression}, is_type), rules);
}

void expect_meaning(Rig& rig, const Program& program, const oracle::Relation& meaning) {
  for (int x = 0; x < static_cast<int>(rig.net.node_count()); ++x) {
    Names expected;
    for (const auto& [pair, length] : meaning) {
      if (pair.first == x) expected.insert(fmt::format("n{}", pair.second));
    }
    rig.host.run(program, std::array{Element::node(x)});
    ASSERT_EQ(rig.bearers(program, "Reached"), expected) << x << '\n' << program.source->text;
  }
}

class Path : public OnEveryEngine {};

TEST_P(Path, MeansWhatRelationalAlgebraSays) {
  const std::uint32_t seeds = GetParam() == "rtl" ? 2 : GetParam() == "fast" ? 300 : 20;
  for (std::uint32_t seed = 0; seed < seeds; ++seed) {
    oracle::PathWorld world(seed);
    Rig rig(world.net_text(), GetParam());
    for (int i = 0; i < 8; ++i) {
      const oracle::MeantPath path = world.random_path(1 + i % 4);
      SCOPED_TRACE(world.net_text() + path.text);
      ASSERT_NO_FATAL_FAILURE(expect_meaning(rig, path_program(path.text), path.meaning));
    }
  }
}

PMPM_ON_EVERY_ENGINE(Path);

TEST(PathDefinitions, GiveTheLeastRelationThatObeysThem) {
  using oracle::composed;
  using oracle::turned;
  using oracle::united;
  using R = const oracle::Relation&;
  const std::vector<std::pair<std::string, oracle::Relation (*)(R, R, R)>> rules = {
      {"a <- a/a", [](R a, R, R) { return composed(a, a); }},
      {"a <- b/a\na <- a/c", [](R a, R b, R c) { return united(composed(b, a), composed(a, c)); }},
      {"a <- b?/a/c?", [](R a, R b, R c) { return united(composed(b, a), composed(a, c)); }},
      {"a <- a/a?", [](R a, R, R) { return composed(a, a); }},
      {"a <- a^C | a/b", [](R a, R b, R) { return united(turned(a), composed(a, b)); }},
      {"a <- b/(a | c) | a/a",
       [](R a, R b, R c) { return united(composed(b, united(a, c)), composed(a, a)); }},
      {"a <- d^C  # and back\nd <- a^C/b", [](R a, R b, R) { return composed(turned(b), a); }}};
  for (std::uint32_t seed = 0; seed < 140; ++seed) {
    oracle::PathWorld world(seed);
    Rig rig(world.net_text());
    const auto& [text, right] = rules[seed / 5 % rules.size()];
    oracle::Relation a = world.links["a"];
    for (std::size_t size = 0; size != a.size();) {
      size = a.size();
      a = united(a, right(a, world.links["b"], world.links["c"]));
    }
    ASSERT_NO_FATAL_FAILURE(expect_meaning(rig, path_program("a", text), a)) << text;
  }
}

TEST(PathProgram, UsesTheHostOnlyWhereItMust) {
  for (const char* parallel :
       {"(a|b^C)*/[c+ z]/(a/b*)+", "(a&b)/c", "!a | b^R", "a* \\ b", "a/[b&c z]"}) {
    EXPECT_TRUE(path_program(parallel).for_loops.empty()) << parallel;
  }
  for (const char* serial : {"c/(a&b)", "(!a)*"})
    EXPECT_EQ(path_program(serial).for_loops.size(), 1) << serial;
}

TEST(PathProgram, FitsALongExpression) {
  std::string net;
  std::string steps = "a";
  for (int i = 0; i < 250; ++i) net += fmt::format("n{} a n{}\n", i, i + 1);
  for (int i = 1; i < 100; ++i) steps += "/a";
  Rig rig(net);
  const Program program = path_program('(' + steps + ")+");
  rig.run(program, {"n0"});
  EXPECT_EQ(rig.bearers(program, "Reached"), (Names{"n100", "n200"}));
}

TEST(PathErrors, NameThePlaceAndTheCause) {
  for (const auto& [text, words] : std::vector<std::pair<std::string, std::string>>{
           {"a/(b", "path:1:5: error: expected an operator or ')'"},
           {"a b", "path:1:3"},
           {"a(b)", "path:1:2: error: expected an operator"},
           {"(a b c)", "path:1:4: error: expected an operator or ')'"},
           {"a∨", "a link type"},
           {"a^X", "C (converse)"},
           {"a\\(b&c)", "path:1:3: error: this operand"},
           {"[a]", "a node"},
           {"", "a link type"}}) {
    const std::string expression = text;
    EXPECT_THAT(error_from(Failure::kBadInput, [&] { path_program(expression); }),
                HasSubstr(words));
  }
  EXPECT_THAT(error_from(Failure::kBadInput, [] { path_program("a", "\na <- b/a/c"); }),
              HasSubstr("rules:2:"));
  EXPECT_THAT(error_from(Failure::kBadInput, [] { path_program("a", "a* <- b"); }),
              HasSubstr("rules:1:1"));
  EXPECT_THAT(error_from(Failure::kLimit, [] { path_program(std::string(5000, '(')); }),
              HasSubstr("nest"));
}

TEST(PathSpellings, OfThePaperMeanWhatOursDo) {
  const IsLinkType no_type = [](const std::string&) { return false; };
  for (const auto& [papers, ours] :
       std::vector<std::pair<std::string, std::string>>{{"(q z)p", "[q z]/p"},
                                                        {"p(q z)", "p/[q z]"},
                                                        {"r(q/s* z)s", "r/[q/s* z]/s"},
                                                        {"((q z)p)*", "([q z]/p)*"},
                                                        {"(q z)!p", "[q z]/!p"},
                                                        {"(q z) ∨ p", "[q z]|p"},
                                                        {"(a∨a^C)*^R", "(a|a^C)*^R"},
                                                        {"a/b∨c&d", "a/b|c&d"},
                                                        {"isa?/a?∨b", "(isa|())/(a|())|b"}}) {
    EXPECT_EQ(parse_path({"path", papers}, no_type).text(), parse_path({"path", ours}).text())
        << papers;
  }
}

Names reached_in(const Shell& shell, const std::string& arguments) {
  return shell.run("pmpm path --json " + arguments).json()["nodes"].get<Names>();
}

TEST(PathSpellings, LeaveNamesThatHoldAnOperatorAlone) {
  const Shell shell;
  shell.write("n.net", "x \"ok?\" y\nx ok z\nx \"a∨b\" w\nx \"?c\" \"?v\"\n");
  shell.write("r.paths", "first <- later?\nlater? <- ok\n");
  EXPECT_EQ(reached_in(shell, "n.net x 'ok?'"), Names{"y"});
  EXPECT_EQ(reached_in(shell, "n.net x '(ok)?'"), (Names{"x", "z"}));
  EXPECT_EQ(reached_in(shell, "n.net x 'ok?∨ok'"), (Names{"y", "z"}));
  EXPECT_EQ(reached_in(shell, "n.net x 'a∨b'"), Names{"w"});
  EXPECT_EQ(reached_in(shell, "n.net x '[?c ?v]?c'"), Names{"?v"});
  EXPECT_EQ(reached_in(shell, "n.net x '([ok z] ok)'"), Names{"z"});
  EXPECT_EQ(reached_in(shell, "n.net x first --rules r.paths"), Names{"z"});
  EXPECT_THAT(shell.pmpm({"path", "none.net", "x", "ex:ok?", "--emit"}).out,
              HasSubstr("[\"ex:ok?\"]"));
}

TEST(PathsOnRdf, TakePrefixesAndWarnOfSparqlsNegation) {
  const Shell shell;
  shell.write("n.ttl",
              "@prefix ex: <http://example.org/> . @prefix o: <http://example.org/o#> .\n"
              "ex:a ex:p1 ex:b . ex:b ex:p2 ex:c ; o:p2 ex:d .\n");
  EXPECT_EQ(reached_in(shell, "n.ttl a ex:p1/ex:p2"), Names{"http://example.org/c"});
  EXPECT_EQ(reached_in(shell, "n.ttl a 'ex:p1/o:p2?'"),
            (Names{"http://example.org/b", "http://example.org/d"}));
  const auto warnings = [&](const std::string& net, const std::string& expression) {
    return shell.pmpm({"path", net, "a", expression}).err;
  };
  EXPECT_THAT(warnings("n.ttl", "rdfs:subClassOf"), HasSubstr("did you mean '->'"));
  EXPECT_THAT(warnings("n.ttl", "!ex:p1"), HasSubstr("SPARQL"));
  EXPECT_THAT(warnings("n.ttl", "p1/!(p1|o:p2)"), HasSubstr("SPARQL"));
  EXPECT_EQ(warnings("n.ttl", "!(p1+)"), "");
  shell.write("n.net", "a p1 b\n");
  EXPECT_EQ(warnings("n.net", "!p1"), "");
  EXPECT_THAT(warnings("n.net", "ex:p1"), HasSubstr("no link of type 'ex:p1'"));
}

TEST(PathExamples, GiveBothPropertiesOnATie) {
  const Shell shell;
  shell.write("n.net", "x -> a\nx -> b\na prop p\nb prop q\np not q\nq not p\n");
  EXPECT_EQ(reached_in(shell, "n.net x prop --rules " +
                                  shell_quoted(in_project("programs/paths/animals.paths"))),
            (Names{"p", "q"}));
}

TEST(PathExamples, GiveThePapersAnswers) {
  const Shell shell;
  const auto reached = [&](const std::string& example, const std::string& start,
                           const std::string& expression) {
    const std::string stem = in_project("programs/paths/" + example);
    return shell
        .pmpm({"path", stem + ".net", start, expression, "--rules", stem + ".paths", "--json"})
        .json()["nodes"]
        .get<Names>();
  };
  EXPECT_EQ(reached("animals", "canary", "prop"), (Names{"breathes", "can-fly", "can-sing"}));
  EXPECT_EQ(reached("animals", "penguin", "prop"), (Names{"breathes", "cannot-fly"}));
  EXPECT_EQ(reached("animals", "male-flying-penguin", "prop"), (Names{"breathes", "can-fly"}));
  EXPECT_EQ(reached("people", "jack", "possess"), (Names{"boots", "footwear"}));
  EXPECT_EQ(reached("people", "ann", "sibling"), (Names{"bob", "cy"}));
  EXPECT_EQ(reached("people", "detroit", "west-of"), (Names{"albany", "boston", "buffalo"}));
  EXPECT_EQ(reached("people", "dee", "father-of^C"), Names{"bob"});
  EXPECT_EQ(reached("people", "person", "sup^C/sub"), (Names{"doctor", "person", "surgeon"}));
  EXPECT_EQ(reached("people", "john-smith", "agent^C/object"), Names{"maureen-gelt"});

  shell.write("n.net", "a -> b\nb -> c\n");
  EXPECT_EQ(shell.run("pmpm path n.net a '\"->\"+' --emit >p.mp && pmpm run p.mp n.net a --json")
                .json()["markers"]["Reached"],
            nlohmann::json({"b", "c"}));
}

}  // namespace
}  // namespace pmpm
