// Printing, endless loops, used procedures and the debugger's variables, as a user meets them.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/oracles/random_nets.hpp"
#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

using testing::HasSubstr;

class OwnAlgorithms : public testing::Test {
 protected:
  OwnAlgorithms() { shell.write("n.net", "c -> b\nb -> a\nl: c has tail\na -> top"); }

  Finished run(const std::string& program, const std::string& rest = "") const {
    shell.write("p.mp", program);
    return shell.run("pmpm run p.mp n.net " + rest);
  }
  std::string debug(const std::string& script) const {
    shell.write("p.mp", R"(procedure inner(v: node; r: link-type; Out: marker) = begin
  local Here;
  name[v] => set[Here];
  link-type[r], on-tail[Here] => set-head[Out]
end
procedure outer(x: node; n: number) = begin
  off[All] => set[All];
  for w in <on[All]> do inner(w, "->", Parent);
  print "parents" <on[Parent]>
end)");
    const Finished session = shell.run("pmpm debug p.mp n.net b 7 2>&1", script);
    return session.out;
  }

  Shell shell;
};

TEST_F(OwnAlgorithms, PrintsInAddressOrderOnEveryMachine) {
  const auto expected = nlohmann::json::parse(R"([
      {"label": "all", "nodes": ["c", "b", "a", "tail", "top"], "links": []},
      {"label": "none \"yet\"", "nodes": [], "links": []},
      {"label": "", "nodes": [], "links": [{"tail": "c", "type": "has", "head": "tail"}]}])");
  for (const std::string machine :
       {"--engine fast", "--check --array-latency 2 --host-latency 3", "--machine banked"}) {
    const nlohmann::json result =
        run(R"(local A; print "all" <off[A]>; set[A]; print "none \"yet\"" <off[A]>;
               print <link-type[has]>)",
            "--json " + machine)
            .json();
    EXPECT_EQ(result["printed"], expected) << machine;
    EXPECT_EQ(result["markers"], nlohmann::json::object());
  }
}

TEST_F(OwnAlgorithms, TextIsPrintedBeforeTheRunEnds) {
  shell.write("p.mp", "repeat 65535 do repeat 65535 do repeat 65535 do print \"x\" <name[\"a\"]>");
  EXPECT_EQ(shell.run("pmpm run p.mp n.net | head -2").out, "x: a\nx: a\n");
}

TEST_F(OwnAlgorithms, ControlCostsWhatTheManualSays) {
  const auto counts = [&](const std::string& program, const std::string& options = "") {
    const nlohmann::json result = run(program, "--check --json " + options).json();
    return std::pair<int, int>(result["commands"], result["cycles"]);
  };
  EXPECT_EQ(counts("repeat 3 do repeat 0 do set[A]"), std::pair(0, 0));
  EXPECT_EQ(counts("repeat 3 do repeat 4 do set[A]", "--array-latency 9"), std::pair(12, 12));
  EXPECT_EQ(counts("repeat 1000 do set[A]"), std::pair(1000, 1000));
  EXPECT_EQ(counts("loop off[A] => set[A]; break endloop", "--array-latency 9"), std::pair(1, 1));
  EXPECT_EQ(counts("while not <on[A]> do set[A]", "--array-latency 9"), std::pair(3, 21));
  // Thirty responders are read out, and four times the outer `for` waits for its next binding.
  EXPECT_EQ(counts("for a in <off[B]> do for b in <off[B]> do begin clear[B]; break end"),
            std::pair(11, 11 + 30 + 4));
}

TEST_F(OwnAlgorithms, AnEndlessLoopIsToldFromALongOne) {
  const std::string peeling = R"(off[Left] => set[Left];
    loop clear[Fed]; on-tail[Left] => set-head[Fed]; off[Fed] => set[Gone] endloop)";
  for (const char* options : {"", "--engine fast", "--machine banked", "--max-passes 5"}) {
    const Finished endless = run(peeling, options);
    EXPECT_EQ(endless.status, 3);
    EXPECT_THAT(endless.err,
                testing::AllOf(HasSubstr("p.mp:2"), HasSubstr("endless"), HasSubstr("use 'while"),
                               testing::Not(HasSubstr("--max-passes"))));
  }
  EXPECT_THAT(run("while not <on[A]> do begin end").err, HasSubstr("endless"));

  // A marker goes round a ring, so the period is seven passes.
  std::string ring;
  for (int node = 0; node < 7; ++node) ring += fmt::format("n{} -> n{}\n", node, (node + 1) % 7);
  const std::string walk =
      "name[\"n0\"] => set[A]; while <on[A]> do on-tail[A] => clear-tail[A], set-head[A]";
  shell.write("n.net", ring);
  EXPECT_THAT(run(walk).err, HasSubstr("endless"));
  EXPECT_THAT(run(walk, "--max-passes 3").err, HasSubstr("raise the limit with --max-passes"));

  // The same states recur in each run of an inner loop, which does end.
  std::string chain;
  for (int node = 0; node < 130; ++node) chain += fmt::format("n{} -> n{}\n", node, node + 1);
  shell.write("n.net", chain);
  const std::string there_and_again = R"(repeat 40 do begin clear[A]; name["n0"] => set[A];
      while <on-tail[A]> do on-tail[A] => clear-tail[A], set-head[A] end)";
  for (const std::string machine : {"--engine fast", "--machine banked --banks 1"}) {
    EXPECT_EQ(run(there_and_again, "--json " + machine).json()["commands"], 40 * 263);
  }
}

TEST_F(OwnAlgorithms, AUsedProcedureMeansWhatItMeansAlone) {
  shell.write("n.net", "rex -> dog\n.disjoint dog cat\n.equivalent dog hound");
  const nlohmann::json alone = shell.run("pmpm run upscan n.net rex --json").json()["markers"];
  const nlohmann::json used = run(R"(use upscan; upscan("rex", T, F);
      link-type[".disjoint"] => set-tail[D], set-head[D]; link-type["-/->"] => set-tail[Other])",
                                  "--json")
                                  .json()["markers"];
  EXPECT_THAT(alone["F"], testing::ElementsAre("cat"));
  EXPECT_EQ(used["T"], alone["T"]);
  EXPECT_EQ(used["F"], alone["F"]);
  EXPECT_THAT(used["D"], testing::ElementsAre("cat", "dog"));
  EXPECT_THAT(used["Other"], testing::IsEmpty());
  // Nor does it change its caller.
  shell.run("pmpm compile p.mp -o p.mpi");
  EXPECT_EQ(shell.run("pmpm run p.mpi n.net --json").json()["markers"], used);
  EXPECT_THAT(run(R"(use lca; lca("rex", "rex"); link-type["-/->"] => set[N])", "--json")
                  .json()["link_markers"]["N"],
              testing::Not(testing::IsEmpty()));
}

TEST_F(OwnAlgorithms, RunningTheQueryGivesItsAnswer) {
  int answers = 0;
  for (std::uint32_t seed = 0; seed < 150; ++seed) {
    const oracle::SmallNet net = oracle::random_net(seed, 5);
    shell.write("n.net", net.text() + (seed % 3 == 0 ? ".disjoint p q\nn0 -> p\nq -> r" : ""));
    std::string requests;
    std::vector<std::string> goals;
    goals.reserve(net.node_count + 1);
    for (int y = 0; y < net.node_count; ++y) goals.push_back(oracle::node_name(y));
    if (seed % 3 == 0) goals.emplace_back("q");
    for (const std::string& y : goals)
      requests += fmt::format("query n0 {0}\nrun query n0 {0}\n", y);
    std::istringstream rows(shell.run("pmpm batch n.net --max-passes 20", requests).out);
    for (const std::string& y : goals) {
      nlohmann::json query;
      nlohmann::json ran;
      rows >> query >> ran;
      if (query.contains("error")) continue;
      const auto bears = [&](const char* marker) {
        const nlohmann::json& nodes = ran.at("markers").at(marker);
        return std::count(nodes.begin(), nodes.end(), y) != 0;
      };
      const std::array words = {"neither", "yes", "no", "both"};
      EXPECT_EQ(words[(bears("T") ? 1 : 0) + (bears("F") ? 2 : 0)], query["answer"])
          << shell.read("n.net") << y;
      if (seed % 3 != 0) {
        EXPECT_EQ(ran["commands"], query["commands"]);
      }
      ++answers;
    }
  }
  EXPECT_GT(answers, 200);
}

TEST_F(OwnAlgorithms, TheDebuggerKnowsVariables) {
  const std::string out = debug(
      "step\nbreak 4\nc\nc\nvariables\nname[v], on[Here]\n"
      "link-type[r], on-tail[Here]\nname[v] => set[Mine]\nwho Mine\n"
      "who Out\nfinish\nshow w\n");
  for (const char* text : {"in outer, x = b, n = 7", "in inner, v = b, r = ->", "Out = Parent",
                           "Here = the local Here", "1 responder: b\n", "1 responder: (b -> a)",
                           "Mine is on b", "Out is on b\n", "w = a", "a bears"}) {
    EXPECT_THAT(out, HasSubstr(text));
  }
}

TEST_F(OwnAlgorithms, TheDebuggerStopsOnConditions) {
  EXPECT_THAT(debug("break 4 if on[Here, Out]\nc\n"), HasSubstr("in inner, v = b,"));
  EXPECT_THAT(debug("break inner if name[v], off[Out]\nc\nc\n"), HasSubstr("in inner, v = tail,"));
  const std::string watched = debug("watch on[All, Parent]\nc\nc\nback\nc\nc\nc\nback\n");
  for (const char* text :
       {"1 responder: b\n", "2 responders: b, a\n", "3 responders: b, a, top\n"}) {
    EXPECT_THAT(watched, HasSubstr(text));
  }
  EXPECT_EQ(watched.find("parents: b, a, top"), watched.rfind("parents:"));
  for (const auto& [typed, error] : {std::pair{"break 4 if on[Nope]", "no marker 'Nope'"},
                                     {"break 4 if set[All]", "expected conditions"},
                                     {"watch name[nope]", "'nope'"},
                                     {"break cycle 3 if on[All]", "takes no conditions"}}) {
    EXPECT_THAT(debug(typed), HasSubstr(error));
  }
}

}  // namespace
}  // namespace pmpm
