// Drawings of what a run marked.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <regex>
#include <set>

#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

using testing::HasSubstr;

class Draw : public testing::Test {
 protected:
  using Titles = std::set<std::string>;

  Draw() {
    shell.write("n.net", "a -> b\nb -> c\na -> side\nside -/-> c\nc -> top\nfar -> away");
    shell.write("route.mp", R"(procedure route(x, y: node) = begin
      name[x] => set[Seen];
      loop link-type["->", "-/->"] => pass-up[Seen] endloop;
      name[y] => set[Path];
      loop link-type["->"], on-tail[Seen], on-head[Path] => set[Path], set-tail[Path] endloop
    end)");
  }

  // Of d.svg's elements of one class.
  Titles titles(const std::string& kind) const {
    const std::string svg = shell.read("d.svg");
    const std::regex title("class=\"" + kind + "\"><title>([^<]*)");
    return {std::sregex_token_iterator(svg.begin(), svg.end(), title, 1), {}};
  }

  Shell shell;
  std::string route = "pmpm run route.mp n.net a c --draw d.svg --draw d.dot ";
};

TEST_F(Draw, MakesAPathStandOutOnEveryMachineAndChangesNoCount) {
  for (const std::string machine :
       {"--engine fast", "--engine rtl --spares 2", "--machine banked"}) {
    EXPECT_EQ(shell.run(route + "--json " + machine).json(),
              shell.run("pmpm run route.mp n.net a c --json " + machine).json());
    EXPECT_EQ(titles("node heavy"), (Titles{"a", "b", "c"}));
    EXPECT_EQ(titles("link heavy"), (Titles{"(a -&gt; b)", "(b -&gt; c)"}));
    EXPECT_EQ(titles("node"), (Titles{"side", "top"}));
    EXPECT_EQ(titles("link").size(), 3);
  }
  for (const char* file : {"d.svg", "d.dot"}) {
    for (const char* legend : {"Path: 3 nodes, 2 links", "Seen: 5 nodes", "is not a"}) {
      EXPECT_THAT(shell.read(file), HasSubstr(legend));
    }
  }
  EXPECT_THAT(shell.read("d.dot"), HasSubstr(R"(n0 -> n1 [label="", penwidth=3];)"));
  EXPECT_THAT(shell.read("d.dot"), HasSubstr(R"(n3 [label="side\n[Seen]"];)"));
}

TEST_F(Draw, HasOnlyTheChosenMarkers) {
  for (const char* choice : {"--show Path", "--show Seen --draw-markers Path"}) {
    EXPECT_EQ(shell.run(route + choice).err, "");
    EXPECT_EQ(titles("node heavy").size(), 3);
    EXPECT_EQ(titles("node"), Titles{});
    EXPECT_THAT(shell.read("d.svg") + shell.read("d.dot"), testing::Not(HasSubstr("Seen")));
  }
  shell.run("pmpm query n.net a c --draw d.svg --draw-markers Start,Goal");
  EXPECT_EQ(titles("node"), (Titles{"a", "c"}));
}

TEST_F(Draw, ShowsAQuerysArgumentsAndChangesNoCount) {
  shell.write("n.net", "a => b\nb -> c\na -/-> c");
  for (const std::string command :
       {"query n.net a c", "query n.net a c --semantics ideal", "compare n.net a c"}) {
    const Finished drawn = shell.run("pmpm " + command + " --json --draw d.svg --draw d.dot");
    EXPECT_EQ(drawn.json(), shell.run("pmpm " + command + " --json").json());
    EXPECT_EQ(drawn.err, "");
    EXPECT_THAT(titles("link heavy"), testing::Contains("(a -/-&gt; c)"));
    EXPECT_THAT(titles("link faint"), testing::Contains("(b -&gt; c)"));
    EXPECT_THAT(shell.read("d.dot"), HasSubstr("(1) preempted by a -/-> c"));
  }
  EXPECT_THAT(shell.read("d.dot"), HasSubstr("subgraph cluster5 {\n  label=\"no (ideal)\""));
}

TEST_F(Draw, PutsManyChildrenInAFrame) {
  std::string net;
  for (int child = 0; child < 100; ++child) net += fmt::format("child{} -> root\n", child);
  shell.write("n.net", net);
  EXPECT_EQ(shell.run("pmpm downscan n.net root --draw d.svg --draw-markers T").err, "");
  EXPECT_EQ(titles("node heavy").size(), 101);
  EXPECT_THAT(shell.read("d.svg"),
              testing::ContainsRegex(R"(<svg [^>]*width="[0-9]{3}pt" height="[0-9]{3}pt)"));
}

TEST_F(Draw, LeavesOutAThicketOfNegativeLinks) {
  std::string net = ".disjoint a b c d e f g h i j\n";
  for (char kind = 'a'; kind <= 'j'; ++kind) net += fmt::format("{} -> top\n", kind);
  shell.write("n.net", net);
  EXPECT_THAT(shell.run("pmpm downscan n.net top --draw d.svg").err, HasSubstr("are left out"));
  EXPECT_EQ(titles("link").size(), 10);
}

TEST_F(Draw, ShowsTheEndOfTheLastRunHoweverLong) {
  const Finished batch = shell.run("pmpm batch n.net --draw d.svg -j 2", "upscan a\nupscan far\n");
  EXPECT_THAT(batch.err, HasSubstr("d.svg: it shows the markers after the last of 2 runs"));
  EXPECT_EQ(titles("node heavy"), (Titles{"away", "far"}));

  shell.write("spin.mp", R"(loop name["a"] => set[A]; on[A] => clear[A], set[B] endloop)");
  const Finished spin =
      shell.run("pmpm run spin.mp n.net --engine fast --max-passes 1100000 --show B --draw d.svg");
  EXPECT_EQ(spin.status, 3) << spin.err;
  EXPECT_EQ(titles("node heavy"), Titles{"a"});
  EXPECT_THAT(shell.read("d.svg"), HasSubstr("The run was cut short."));

  shell.write("none.mp", "set[A]; clear[A]");
  EXPECT_THAT(shell.run("pmpm run none.mp n.net --draw d.svg").err, HasSubstr("no element bears"));
  EXPECT_THAT(shell.read("d.svg"), HasSubstr("Nothing is marked."));
}

TEST_F(Draw, KeepsARarePathAndSamplesACrowd) {
  std::string net = "a -> b\nb -> c\n";
  for (int node = 0; node < 3000; ++node) net += fmt::format("a -> crowd{}\n", node);
  shell.write("n.net", net);
  EXPECT_THAT(shell.run(route).err, HasSubstr("d.svg: too much is marked"));
  EXPECT_EQ(titles("link heavy").size(), 2);
  EXPECT_THAT(shell.read("d.svg"), HasSubstr("Seen: 20 of 3003 nodes"));
  // Upright, 18 names in a row would be far wider than a page.
  EXPECT_THAT(shell.read("d.svg"), testing::ContainsRegex("<svg [^>]*width=\"[0-9]{3}pt"));
  EXPECT_EQ(shell.run(route + "--show Path").err, "");
}

TEST_F(Draw, KeepsTextAsTextAndDrawsLinksOnLinks) {
  shell.write("n.net", R"(l: "say \"<b>\" &amp; \\N\\" -> "two\nlines"
                          x "<i>&" l)");
  shell.write("all.mp", "set[All]");
  ASSERT_EQ(shell.run("pmpm run all.mp n.net --draw d.svg --draw d.dot").status, 0);
  for (const char* text : {R"(>say "&lt;b&gt;" &amp;amp; \N\</text>)", R"(>two\x0Alines</text>)",
                           ">&lt;i&gt;&amp;</text>"}) {
    EXPECT_THAT(shell.read("d.svg"), HasSubstr(text));
  }
  for (const char* text : {R"(label="say \"<b>\" &amp;amp; \\N\\")", R"(label="two\\x0Alines")",
                           R"(n2 -> l0 [label="  <i>&amp;")", "l0 [shape=point]"}) {
    EXPECT_THAT(shell.read("d.dot"), HasSubstr(text));
  }
}

TEST_F(Draw, RefusesBadOptionsAndKeepsTheOldFile) {
  shell.write("d.svg", "good");
  for (const auto& [options, error] : {std::pair{"--draw d.png", "must end in .svg or .dot"},
                                       {"--draw missing/d.svg", "cannot write missing/d.svg"},
                                       {"--show Pth", "no marker 'Pth'"},
                                       {"--draw-markers Pth", "the run has Seen, Path"}}) {
    const Finished run = shell.run(route + options);
    EXPECT_EQ(run.status, 2);
    EXPECT_THAT(run.err, HasSubstr(error));
    EXPECT_EQ(shell.read("d.svg"), "good");
  }
  EXPECT_THAT(shell.run("pmpm upscan n.net a --draw-markers T").err, HasSubstr("needs --draw"));
}

}  // namespace
}  // namespace pmpm
