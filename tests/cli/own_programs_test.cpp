// A user's own program: `use`, warnings, hints, and what `run` prints.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class OwnProgram : public testing::Test {
 protected:
  OwnProgram() {
    shell.write("n.net", "a -> b\nb -> c\nl: a has c\nb doubts l\n");
    shell.run("mkdir lib");
  }

  Finished run(const std::string& program, const std::string& words = "") const {
    shell.write("p.mp", program);
    return shell.run("pmpm run p.mp n.net " + words);
  }

  Shell shell;
};

TEST_F(OwnProgram, UsesBuiltInProgramsAndFilesBesideIt) {
  shell.write("lib/one.mp", "use \"two.mp\"; use upscan;\nprocedure one() = two();\nset[Never]");
  shell.write("lib/two.mp", "procedure two() = on[Up] => set[Two]\nprocedure spare() = set[S]");
  const std::string program = R"(use upscan; use "lib/one.mp"; use "lib/two.mp";
    procedure mine(x: node) = begin upscan(x, Up, No); one() end)";
  const nlohmann::json result = run(program, "b --json --check").json();
  EXPECT_EQ(result["entry"], "mine");
  EXPECT_EQ(result["markers"]["Two"], nlohmann::json({"b", "c"}));
  EXPECT_FALSE(result["markers"].contains("Never"));
  EXPECT_THAT(run(program, "--entry spare").err, HasSubstr("no procedure 'spare'"));

  const Finished image = shell.run("pmpm compile p.mp -o p.mpi && rm -r lib && pmpm compile p.mpi");
  EXPECT_THAT(image.out, HasSubstr("# in two of lib/two.mp"));
  EXPECT_EQ(shell.run("pmpm run p.mpi n.net b --json").json()["markers"], result["markers"]);
}

TEST_F(OwnProgram, AUsedProcedureSharesOnlyWhatItSays) {
  shell.write("lib/inner.mp", "procedure inner(M: marker) shares[Out] = set[M, Out, Work]");
  shell.write("lib/outer.mp",
              "use \"inner.mp\"; procedure outer(M: marker) shares[Seen] = begin inner(M); "
              "on[Out], off[Work] => set[Seen]; inner(Work); on[Work] => set[Mine] end");
  const nlohmann::json totals =
      run("use \"lib/outer.mp\"; clear[Work, Out, Mine]; outer(Given)", "--json").json()["totals"];
  for (const char* marker : {"Work", "Out", "Mine"}) EXPECT_EQ(totals.at(marker), 0) << marker;
  for (const char* marker : {"Seen", "Given"}) EXPECT_NE(totals.at(marker), 0) << marker;
  EXPECT_EQ(totals.size(), 5);
}

TEST_F(OwnProgram, AUsedBuiltInLeavesOnlyItsResults) {
  const std::vector<std::array<std::string, 3>> calls = {
      {"downscan", R"(downscan("c", T, F))", "F T"},
      {"query", R"(query("a", "c"))", "F T"},
      {"query", R"(upscan("a"))", "F T"},
      {"ontology", R"(query-with-axioms("a", "c"))", "F T"},
      {"ontology", R"(downscan("c"))", "F Suspect T"},
      {"skeptical-downscan", R"(skeptical-downscan("c"))", "F Suspect T"},
      {"shortest-path", R"(shortest-path("a"))", "F T"},
      {"netl", R"(upscan("a"))", "F Raced T"},
      {"netl", R"(suspicious-downscan("c"))", "F Raced Suspect T"},
      {"disjoint", R"(disjoint("a"))", "F Raced T"},
      {"contradictions-pruned", "contradictions-pruned()", "Clash"},
      {"intersection", R"(intersection("b", "c"))", "Denied InAll"},
      {"theory-cache", R"(theory-cache("a", "c"))", "F Is IsNot T"}};
  for (const auto& [file, call, results] : calls) {
    const nlohmann::json used = run(fmt::format("use {}; {}", file, call), "--json").json();
    std::string markers;
    for (const auto& item : used["markers"].items()) markers += ' ' + item.key();
    EXPECT_EQ(markers, ' ' + results) << call;
  }
  const nlohmann::json kept = run(R"(use query; name["c"] => set[Above, Start, Goal];
      query("a", "b"); print <on[Above, Start, Goal]>)",
                                  "--json")
                                  .json();
  EXPECT_EQ(kept["printed"][0]["nodes"], nlohmann::json({"c"}));
  EXPECT_EQ(kept["commands"],
            shell.run("pmpm query n.net a b --json").json()["commands"].get<int>() + 2);
  shell.run("pmpm compile p.mp -o p.mpi");
  EXPECT_EQ(shell.run("pmpm run p.mpi n.net --json").json()["markers"], kept["markers"]);
}

TEST_F(OwnProgram, ALinkTypeIncludesOthersInItsOwnFileOnly) {
  shell.write("n.net", "a -> b\na has c\n");
  shell.write("lib.mp",
              "link-type -> includes has; procedure wide() = link-type[\"->\"] => set-head[Wide]");
  const nlohmann::json markers =
      run("use \"lib.mp\"; wide(); link-type[->] => set-head[Narrow]", "--json").json()["markers"];
  EXPECT_EQ(markers["Wide"], nlohmann::json({"b", "c"}));
  EXPECT_EQ(markers["Narrow"], nlohmann::json({"b"}));
}

TEST_F(OwnProgram, ALongRunIsNotLeftToTheRtl) {
  const auto engine = [&](const std::string& program) {
    return run(program, "--json").json()["engine"].get<std::string>();
  };
  EXPECT_EQ(engine("repeat 300 do set[A]"), "rtl");
  EXPECT_EQ(engine("repeat 300 do repeat 300 do set[A]"), "fast");
  shell.run("pmpm generate chain --depth 700 -o n.net");
  EXPECT_EQ(engine("use levels; levels(\"bottom\"); levels(\"bottom\")"), "fast");
}

TEST_F(OwnProgram, ErrorsKnowTheirFile) {
  shell.write("lib/bad.mp", "\nprocedure bad() = sett[A]");
  EXPECT_THAT(run("use \"lib/bad.mp\"; bad()").err, HasSubstr("lib/bad.mp:2:19: error"));
  shell.write("lib/spin.mp",
              "procedure spin() =\nloop on[A] => clear[A]; off[A] => set[A] endloop");
  EXPECT_THAT(
      run("use \"lib/spin.mp\"; spin()", "--max-passes 9").err,
      AllOf(HasSubstr("lib/spin.mp:2:1: error: runaway"), HasSubstr("sets and clears 'A'")));
}

TEST_F(OwnProgram, ClashesAndCirclesAreNamed) {
  EXPECT_THAT(run("use upscan;\nprocedure upscan() = set[A]").err,
              AllOf(HasSubstr("p.mp:2:11: error: procedure 'upscan' is defined twice"),
                    HasSubstr("programs/upscan.mp:5:11: note")));
  shell.write("lib/back.mp", "use \"../p.mp\"");
  EXPECT_THAT(run("use \"lib/back.mp\"; set[A]").err,
              HasSubstr("p.mp uses lib/back.mp uses lib/../p.mp"));
}

TEST_F(OwnProgram, SlipsGetAHintThatFits) {
  for (const auto& [program, status, hint] : {
           std::tuple("use upscn; set[A]", 2, "did you mean 'upscan'"),
           {"use mine.mp; set[A]", 2, "use \"mine.mp\""},
           {"use \"none.mp\"; set[A]", 2, "no file none.mp"},
           {"use upscan;", 2, "not entries"},
           {"include \"x.mp\"", 2, "'use upscan;'"},
           {"while (on[A]) set[B]", 2, "'while [not] <conditions> do"},
           {"until <on[A]> do set[B]", 2, "'while [not] <conditions> do"},
           {"repeat set[B] until <on[A]>", 2, "'while [not] <conditions> do"},
           {"if <off[A]> then set[A]; set[B] else set[C]", 2, "after 'then'"},
           {"for v in <off[A]> do set[A]; name[v] => set[B]", 2, "outside the body of its 'for'"},
           {"link-type[isa] => set-head[A]", 0, "no link of type 'isa'; did you mean '->'"},
           {"link-type[\"is-a\"] => set-head[A]", 0, "did you mean '->'"},
           {"link-type[wholly-other] => set-head[A]", 0, "no link of type 'wholly-other'"},
           {"set[T]; on[T], off[T] => set[A]", 0, "needs 'T' both on and off"},
           {"name[\"a\"] => set[T]; link-type[->], on[T] => set-head[T]", 0, "on-tail[T]"},
       }) {
    const Finished finished = run(program);
    EXPECT_EQ(finished.status, status) << program;
    EXPECT_THAT(finished.err, HasSubstr(hint)) << program;
  }
  EXPECT_THAT(shell.run("pmpm run n.net p.mp").err, HasSubstr("program comes before the net"));
  EXPECT_THAT(shell.run("pmpm debug n.net upscan a").err,
              HasSubstr("program comes before the net"));
}

TEST_F(OwnProgram, SoundProgramsGetNoWarning) {
  for (const char* program :
       {"link-type[doubts] => set-head[D]; link-type[has], off[D] => set-head[A]",
        "for l in <link-type[has]> do name[l] => set[L]; link-type[has], on[L] => set-head[A]",
        "use netl; upscan(\"a\")"}) {
    EXPECT_EQ(run(program).err, "") << program;
  }
  EXPECT_EQ(shell
                .run("for p in " + shell_quoted(in_project("programs")) +
                     "/*.mp; do pmpm compile \"$p\"; done 2>&1 >/dev/null | grep warning | grep -v "
                     "netl.mp:45")
                .out,
            "");
}

TEST_F(OwnProgram, RunShowsChosenMarkersWithTotalsOnShortLines) {
  const std::string program = "off[A] => set[A]; name[\"a\"] => set[B], clear[C]";
  EXPECT_THAT(run(program, "--show A,C").out,
              AllOf(HasSubstr("A (3) is on a, b, c\n  C is on nothing"), Not(HasSubstr("B"))));
  EXPECT_EQ(run(program, "--show B --json").json()["totals"], nlohmann::json({{"B", 1}}));
  EXPECT_THAT(run(program, "--show A,X").err, HasSubstr("no marker 'X'; it has A, B, C"));
  EXPECT_EQ(
      shell
          .run("pmpm generate chain --depth 300 > n.net; pmpm run closure n.net bottom --all | "
               "awk 'length > 100 { long++ } END { print long + 0, (NR > 10) }'")
          .out,
      "0 1\n");
}

}  // namespace
}  // namespace pmpm
