// Loops with tests and counts, locals, and parameters that are link types and numbers.
#include <gmock/gmock.h>

#include "compiler/image.hpp"
#include "compiler/listing.hpp"
#include "tests/compiler/support.hpp"

namespace pmpm {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Program given(Program program, const std::vector<std::string>& arguments) {
  apply_arguments(program, arguments);
  return program;
}

TEST(Control, RefusesWhatItCannotMean) {
  const std::pair<const char*, const char*> cases[] = {
      {"break", "this 'break' is in no loop"},
      {"procedure p() = break; loop p() endloop", "of its own procedure"},
      {"if on[A] then break", "this 'break' is in no loop"},
      {"repeat 65536 do set[A]", "a number from 0 to 65535"},
      {"repeat -1 do set[A]", "a number from 0 to 65535"},
      {"repeat n do set[A]", "but found 'n'"},
      {"repeat 3 set[A]", "expected 'do'"},
      {"while <on[A]> set[A]", "expected 'do'"},
      {"set[A]; local B", "'local' must come first"},
      {"loop local B; set[B] endloop", "'local' must come first"},
      {"local A, A", "already a local 'A'"},
      {"procedure p(A: marker) = local A", "already a parameter 'A'"},
      {"print \"x\"", "expected a condition"},
      {"procedure p(n: number) = set[n]", "expected a marker, but 'n' is a number"},
      {"procedure p(r: link-type) = name[r] => set[A]", "expected a node, but 'r' is a link-type"},
      {"procedure p(r: link-type) = repeat r do set[A]", "expected a number, but 'r' is a link"},
      {"procedure p(n: number) = repeat n do set[A]; p(\"2\")", "expected a number"},
      {"procedure p(M: marker) = set[M]; p(->)", "expected a marker, but '->' is a link-type"},
      {"procedure p(r: link-type) = set[A]; for v in <on[A]> do p(v)", "but 'v' is a node"},
      {"procedure p(n: number = many) = set[A]", "but found 'many'"},
      {"procedure p(x: node = a) = set[A]", "expected ')'"},
      {"procedure p(n: number; m: number = 1) = set[A]; p()", "m: number = 1"},
      {"if n > 1 then set[A]", "but found 'n'"},
  };
  for (const auto& [text, error] : cases) EXPECT_THAT(errors(text), HasSubstr(error)) << text;
  EXPECT_THAT(errors(repeated(17, "repeat 2 do ") + "set[A]"), HasSubstr("more than 16 deep"));
}

TEST(Control, ReservesNoWord) {
  const Program program = compiled(R"(
    procedure while(not: marker) = set[not];
    procedure break(print, local: marker) = on[print] => set[local];
    procedure repeat() = while(as);
    procedure print(number: node) = name[number] => set[break];
    procedure local() = for while in <on[as]> do print(while);
    repeat(); break(as, repeat); local(); while not <on[repeat]> do break(as, repeat))");
  EXPECT_THAT(program.markers, ElementsAre("as", "repeat", "break"));
  EXPECT_EQ(program.code.size(), 6);
}

TEST(Control, LocalsShareMarkersUnlessActiveTogether) {
  const std::string ten = "local A, B, C, D, E, F, G, H, I, J;";
  const std::string procedures = repeated(9, "procedure p@() = begin " + ten + " set[A] end\n");
  EXPECT_EQ(compiled(procedures + repeated(9, "p@();")).markers.size(), 10);
  const std::string chain = repeated(3, "procedure p@() = begin " + ten + " p+() end\n");
  EXPECT_EQ(compiled(chain + "procedure p3() = set[A]").markers.size(), 31);
  EXPECT_THAT(errors(chain + "procedure p3() = begin " + ten + " end"),
              HasSubstr("more than 32 markers"));
  // One local at two places of the stack.
  const Program twice = compiled(
      "procedure p() = local A; procedure q() = begin p() end; procedure r() = begin local B; p() "
      "end; q(); r()");
  EXPECT_THAT(twice.markers, ElementsAre("p:A/r:B", "p:A"));
}

TEST(Control, AnEntryIsCompiledForItsValuesEvenFromAnImage) {
  const Program source = compiled(R"(use spread;
    procedure p(x: node; r: link-type; n: number; far: number = 0; M: marker) = begin
      spread(x, r, n, M);
      if far > 0 then link-type[r], link-type["->"] => set[M]
    end)");
  const std::string image = write_image(std::array{source});
  EXPECT_THAT(image, HasSubstr("\"version\": 3"));
  for (const Program& program : {source, read_image("i.mpi", image).at(0)}) {
    EXPECT_EQ(given(program, {"x", "has", "0"}).code.size(), 2);
    const Program far = given(program, {"x", "→", "65535", "1", "Mine"});
    EXPECT_THAT(listing(far), HasSubstr("repeat 65535 do"));
    EXPECT_EQ(command_text(far, 3), "link-type[\"->\"] => set[Mine]");
    EXPECT_THAT(refusal([&] { given(program, {"x", "has"}); }), HasSubstr("3 to 5 arguments"));
    EXPECT_THAT(refusal([&] {
                  given(program, {"x", "has", "2x"});
                }),
                HasSubstr("'2x', given for n, is not a number"));
  }
}

TEST(Control, CallsThatYieldNothingCannotHangTheCompiler) {
  EXPECT_THAT(errors(repeated(60, "procedure p@() = begin p+(); p+() end\n") +
                     "procedure p60() = if 1 = 2 then set[A]"),
              HasSubstr("calls"));
}

TEST(Control, APrefixKeepsTwoFilesApart) {
  const Program program = compiled(
      "use upscan; use query as q; procedure p(x: node) = begin upscan(x, A, B); "
      "q.upscan(x) end");
  EXPECT_EQ(program.calls.at(1).callee, "q.upscan");
}

TEST(Control, WarnsOfANodeThatIsTestedAsALinkAndOfAnUnsetLocal) {
  const auto warnings = [](const std::string& text) { return compile({"t.mp", text}).warnings; };
  for (const char* slip : {"procedure p(x: node) = name[x], link-type[\"->\"] => set-head[T]",
                           "set[A]; for v in <on[A]> do name[v] => set-head[A]",
                           "set[A]; name[\"a\"], on-tail[A] => set[A]"}) {
    EXPECT_THAT(warnings(slip), ElementsAre(HasSubstr("nothing can respond"))) << slip;
  }
  EXPECT_THAT(warnings("set[A]; for l in <on-tail[A]> do name[l], on-head[A] => set[A]"),
              ElementsAre());
  EXPECT_THAT(warnings("procedure p() = begin local A; set[A] end\n"
                       "procedure q() = begin local B; on[B] => set[C] end p(); q()"),
              ElementsAre(HasSubstr("'B' is tested but never set")));
}

}  // namespace
}  // namespace pmpm
