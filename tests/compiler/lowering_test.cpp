#include <gmock/gmock.h>

#include <array>
#include <random>

#include "compiler/listing.hpp"
#include "compiler/verify.hpp"
#include "tests/compiler/support.hpp"

namespace pmpm {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string first_command(const std::string& text) { return command_text(compiled(text), 0); }

// depth, opens, closes and next of each instruction.
using Shape = std::vector<std::array<unsigned, 4>>;

Shape shape(const std::string& text) {
  Shape result;
  for (const Instruction& word : compiled(text).code) {
    result.push_back({word.depth, word.opens, word.closes, word.next});
  }
  return result;
}

TEST(Lowering, EachKeywordFillsItsField) {
  const Instruction word = compiled("clear[" + repeated(19, "m@,") + R"(m19];
        on[m0], off[m1], any-on[m2, m3], any-off[m3, m4],
        on-tail[m5], off-tail[m6], any-on-tail[m7, m8], any-off-tail[m8, m9],
        on-head[m10], off-head[m11], any-on-head[m12, m13], any-off-head[m13, m14]
        => set[m0], clear[m1], set-tail[m2], clear-tail[m3], set-head[m4], clear-head[m5],
           pass-up[m15, m16], pass-down[m19])")
                               .code[1];
  const auto masks = [](MarkerTest test) {
    return std::array{test.on, test.off, test.any_on, test.any_off};
  };
  EXPECT_THAT(masks(word.self_test()), ElementsAre(1, 2, 3 << 2, 3 << 3));
  EXPECT_THAT(masks(word.tail_test()), ElementsAre(1 << 5, 1 << 6, 3 << 7, 3 << 8));
  EXPECT_THAT(masks(word.head_test()), ElementsAre(1 << 10, 1 << 11, 3 << 12, 3 << 13));
  EXPECT_THAT((std::array{word.self_set, word.self_clear, word.tail_set, word.tail_clear,
                          word.head_set, word.head_clear}),
              ElementsAre(1, 2, 4, 8, 16, 32));
  EXPECT_EQ(lane_markers(word.pass_up), 3U << 15);
  EXPECT_EQ(lane_markers(word.pass_down), 1U << 19);
  EXPECT_EQ(decode(encode(word)), word);
}

TEST(Lowering, Audience) {
  const auto audience = [](const std::string& text) {
    const Instruction word = compiled(text).code[0];
    return std::string(word.to_nodes ? "N" : "") + (word.to_links ? "L" : "") +
           (word.conditional ? "?" : "") + (word.link_types.all() ? "" : "t");
  };
  EXPECT_EQ(audience("set[A], clear[B]"), "NL");
  EXPECT_EQ(audience("on[A] => set[B]"), "N?");
  EXPECT_EQ(audience("name[\"a\"] => set[B]"), "NL?");
  EXPECT_EQ(audience("name[\"a\"] => set-head[B]"), "L?");
  EXPECT_EQ(audience("link-type[part] => set[B]"), "L?t");
  EXPECT_EQ(audience("off-tail[A] => set[B]"), "L?");
  EXPECT_EQ(audience("pass-up[A]"), "L?");
  EXPECT_EQ(audience("for v in <on[A]> do begin end"), "N?");
}

TEST(Lowering, SpellingsAgree) {
  const std::string plain = R"(link-type["->", "-/->"], on[a] => set[b])";
  EXPECT_EQ(first_command("link-type[\"→\", \"↛\"], on[a] ⇒ set[b]"), plain);
  EXPECT_EQ(first_command("link-type[\"--->\", -/->],on[a]⟹set[b];; # note"), plain);
  EXPECT_EQ(first_command("link-type[->,↛],\u00A0on[a]=>set[b]"), plain);
}

TEST(Lowering, NoWordIsReserved) {
  const Program program = compiled(R"(
    procedure loop(x, in: node; end: marker) = name[x], on[set, x] => set[end, größe', a.b-1_];
    procedure for(do: node) = for in in <on[for]> do loop(in, do, endloop))");
  EXPECT_EQ(command_text(program, 1), "name[in], on[set, x] => set[endloop, größe', a.b-1_]");
}

TEST(Lowering, ConditionsCombine) {
  EXPECT_EQ(first_command("any-on[A], any-off[B, B], on[C] => set[D]"),
            "on[A, C], off[B] => set[D]");
  EXPECT_EQ(first_command("any-on[A, B, C], any-on[A, B, D], any-on[B, A] => set[D]"),
            "any-on[A, B] => set[D]");
  EXPECT_EQ(first_command("any-on[A, B], any-on[C, D], on[A] => set[D]"),
            "on[A], any-on[C, D] => set[D]");
  EXPECT_EQ(first_command("link-type[a, b], link-type[b, c] => set[D]"),
            "link-type[\"b\"] => set[D]");
}

TEST(Lowering, CallsSubstituteWithoutCapture) {
  const Program program = compiled(R"(
    procedure outer(G, H: marker) = inner(H, G);
    procedure inner(A, B: marker) = any-on[A, B] => set[G], set-head[A];
    outer(P, Q); inner(P, P))");
  EXPECT_EQ(command_text(program, 0), "any-on[Q, P] => set[G], set-head[Q]");
  EXPECT_EQ(command_text(program, 1), "on[P] => set[G], set-head[P]");
  EXPECT_EQ(program.origins[0].procedure, "inner");
  EXPECT_EQ(program.origins[0].line, 3U);
}

TEST(Lowering, LoopFields) {
  EXPECT_EQ(shape("loop loop set[A] endloop set[B] endloop loop loop endloop endloop set[C]"),
            (Shape{{2, 2, 1, 1}, {1, 0, 1, 2}, {0, 0, 0, 3}}));
  EXPECT_EQ(shape("loop for a in <on[A]> do for b in <on[A]> do loop set[A] endloop endloop"),
            (Shape{{1, 1, 1, 3}, {2, 0, 2, 3}, {4, 1, 4, 3}}));
  EXPECT_EQ(shape("loop for a in <on[A]> do set[A]; set[B] endloop"),
            (Shape{{1, 1, 0, 2}, {2, 0, 1, 2}, {1, 0, 1, 3}}));
  EXPECT_EQ(shape("loop set[A]; for a in <on[A]> do loop endloop endloop"),
            (Shape{{1, 1, 0, 1}, {1, 0, 1, 2}}));
}

TEST(Lowering, AConstantNeverSharesARegisterWithAVariable) {
  const Program program = compiled(R"(
    procedure mark(n: node) = name[n] => set[A];
    procedure p(T: marker; x: node) = begin
      for x in <name[x]> do mark(x);
      mark("x");
      for w in <on[A]> do begin mark(w); mark(x); name["x"] => set[T] end
    end)");
  std::vector<unsigned> registers;
  for (const Instruction& word : program.code) {
    if (word.named) registers.push_back(word.name_register);
  }
  EXPECT_THAT(registers, ElementsAre(0, 1, 2, 1, 0, 2));
  EXPECT_EQ(program.constants.size(), 1U);
}

TEST(Lowering, OnlyReachedMarkersCount) {
  const std::string text = "procedure big() = begin " + repeated(40, "set[m@];") +
                           " end procedure small(Unused: marker) = set[A]";
  EXPECT_THAT(compiled(text, {"small"}).markers, ElementsAre("Unused", "A"));
}

TEST(Lowering, EmptyProceduresCostNothingToExpand) {
  const Program program =
      compiled(repeated(100, "procedure p@() = begin p+(); loop p+() endloop end\n") +
               "procedure p100() = begin end");
  EXPECT_TRUE(program.code.empty());
}

TEST(Lowering, CarriesOnFromEarlierMarkers) {
  const std::vector<std::string> earlier = {"F", "T"};
  const Compilation result =
      compile({"t.mp", "name[clyde], on[T] => set[New]"}, {.earlier_markers = &earlier});
  EXPECT_THAT(result.programs[0].markers, ElementsAre("F", "T", "New"));
  EXPECT_EQ(result.programs[0].constants.at(0).node, "clyde");
  EXPECT_TRUE(result.warnings.empty());
}

TEST(Entry, IsMainOrElseNamedLikeTheFile) {
  const std::string two = "procedure s() = set[A]; procedure t() = set[B];";
  EXPECT_EQ(compiled(two).entry, "t");
  EXPECT_EQ(compiled(two + "set[C]").entry, "main");
  EXPECT_THAT(refusal([&] {
                choose_entry(compile({"u.mp", two}).programs);
              }),
              HasSubstr("`entry`: s, t"));
  EXPECT_THAT(errors(two, {"tt"}), HasSubstr("did you mean 't'?"));
}

TEST(Arguments, RenameAndMergeMarkers) {
  const auto applied = [](const std::vector<std::string>& arguments) {
    Program program = compiled(
        "procedure p(T: marker; x: node; F: marker) = "
        "on[T], off[F] => set[G], pass-up[F, G]");
    EXPECT_THAT(apply_arguments(program, arguments), ElementsAre("n"));
    EXPECT_EQ(find_defect(program), std::nullopt);
    return command_text(program, 0);
  };
  EXPECT_EQ(applied({"n"}), "on[T], off[F] => set[G], pass-up[F, G]");
  EXPECT_EQ(applied({"F", "n", "T"}), "on[F], off[T] => set[G], pass-up[T, G]");
  EXPECT_EQ(applied({"G", "n", "G"}), "on[G], off[G] => set[G], pass-up[G]");
  EXPECT_THAT(refusal([&] { applied({}); }), HasSubstr("takes 1 to 3 arguments, but is given 0"));
  EXPECT_THAT(refusal([&] { applied({"a b", "n"}); }), HasSubstr("cannot be a marker's name"));
}

TEST(Listing, ShowsAddressesLinesLoopsAndAllocation) {
  EXPECT_THAT(listing(compiled("procedure p(x: node; T: marker) = loop\n"
                               "for v in <name[x]> do\n"
                               "name[\"a\\\"b\"] => set[T] endloop")),
              testing::EndsWith(R"(
  addr  line  to     command
           1         loop
     0     2  named    for v in <name[x]> do begin
     1     3  named      name["a\"b"] => set[T]
                       end
                     endloop

Markers (1 of 32)
     0  T (parameter)

Name registers, which the host loads
     0  the argument x
     1  v: each responder to address 0
     2  the node "a\"b"
)"));
}

std::string random_statement(std::mt19937& random, unsigned depth) {
  const auto kind = random() % (depth < 6 ? 5 : 2);
  if (kind < 2) return kind == 0 ? "name[v] => set[A];" : "name[\"c\"], on-head[A] => pass-up[B];";
  std::string body;
  for (auto count = random() % 4; count > 0; --count) body += random_statement(random, depth + 1);
  if (kind == 2) return "loop " + body + " endloop ";
  return (kind == 3 ? "for v in <on[A]> do begin " : "begin ") + body + " end ";
}

// The verifier derives the loop fields from the table of loops, by other means than the lowering.
TEST(Lowering, RandomNestingsVerify) {
  std::mt19937 random(1);
  for (int round = 0; round < 1000; ++round) {
    const std::string text = "procedure p(v: node) = " + random_statement(random, 0);
    ASSERT_EQ(find_defect(compiled(text)), std::nullopt) << text;
  }
}

}  // namespace
}  // namespace pmpm
