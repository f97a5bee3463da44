// Waveforms, row traces and profiles.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <map>
#include <nlohmann/json.hpp>
#include <random>
#include <set>
#include <sstream>

#include "sim/machine/engine/engines.hpp"
#include "sim/observe/trace/wave_sink.hpp"
#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

using testing::HasSubstr;

// A signal's values by time, without leading zeros.
using Wave = std::map<std::uint64_t, std::string>;

// Reads a VCD file strictly, by the standard's grammar.
std::map<std::string, Wave> read_vcd(const std::string& text) {
  std::map<std::string, Wave> waves;
  std::map<std::string, std::string> paths;
  std::vector<std::string> scopes = {""};
  std::istringstream in(text);
  std::uint64_t time = 0;
  for (std::string word, skipped, code, name; in >> word;) {
    if (word == "$scope" || word == "$var") {
      word == "$scope" ? in >> skipped >> name : in >> skipped >> skipped >> code >> name;
      EXPECT_THAT(name, testing::MatchesRegex("[A-Za-z_][A-Za-z0-9_]*"));
      if (word == "$scope") scopes.push_back(scopes.back() + name + '.');
      if (word == "$var") {
        EXPECT_TRUE(waves.emplace(paths[code] = scopes.back() + name, Wave{}).second) << name;
      }
    }
    if (word == "$upscope") scopes.pop_back();
    if (word == "$dumpvars" || word == "$end") continue;
    if (word[0] == '$') {
      while (in >> word && word != "$end") continue;
    } else if (word[0] == '#') {
      EXPECT_GE(std::stoull(word.substr(1)), time);
      time = std::stoull(word.substr(1));
    } else if (word[0] == 'b') {
      in >> code;
      waves[paths.at(code)][time] = word.substr(std::min(word.find('1'), word.size() - 1));
    } else {
      waves[paths.at(word.substr(1))][time] = word.substr(0, 1);
    }
  }
  return waves;
}

std::string as_ascii(std::string bits) {
  bits.insert(0, (8 - bits.size() % 8) % 8, '0');
  std::string text;
  for (std::size_t i = 0; i < bits.size(); i += 8) {
    text += static_cast<char>(std::stoi(bits.substr(i, 8), nullptr, 2));
  }
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

class Trace : public testing::Test {
 protected:
  std::map<std::string, Wave> waves_of(const std::string& line) const {
    const Finished run = shell.run(line + " --trace t.vcd");
    EXPECT_EQ(run.status, 0) << run.err;
    return read_vcd(shell.read("t.vcd"));
  }

  Shell shell;
  std::string chain = shell.write("chain.net", "a -> b\nb -> c\n");
  std::string query = "pmpm query " + shell_quoted(in_project("programs/nets/clyde.net")) +
                      " clyde gray.thing --json";
};

TEST_F(Trace, AMarkerMovesOneLinkACycle) {
  auto waves = waves_of("pmpm run closure chain.net a Up");
  EXPECT_EQ(waves["pmpm.nodes.a.Up"], (Wave{{0, "0"}, {20, "1"}}));
  EXPECT_EQ(waves["pmpm.nodes.c.Up"], (Wave{{0, "0"}, {40, "1"}}));
  EXPECT_EQ(waves["pmpm.machine.changed"], (Wave{{0, "0"}, {10, "1"}, {40, "0"}}));
  EXPECT_EQ(waves["pmpm.machine.pass"][40], "11");
  EXPECT_EQ(as_ascii(waves["pmpm.machine.command"][10]), "name[x] => set[Up]");
  EXPECT_THAT(shell.read("t.gtkw"), HasSubstr("+{c\u2024Up} pmpm.nodes.c.Up\n"));
}

TEST_F(Trace, IsTheSameOnEveryEngineAndChangesNoCount) {
  const auto expected = waves_of(query);
  EXPECT_EQ(expected.at("pmpm.machine.host_busy").size(), 3);
  for (const std::string& engine : engine_names()) {
    const std::string line = query + " --engine " + engine;
    EXPECT_EQ(waves_of(line), expected) << engine;
    EXPECT_EQ(shell.run(line + " --trace t.fst").json(), shell.run(line).json());
  }
}

TEST_F(Trace, FstHoldsWhatVcdDoes) {
  const auto expected = waves_of(query + " --trace-raw --trace t.fst");
  EXPECT_EQ(read_vcd(shell.run("fst2vcd t.fst").out), expected);
  EXPECT_EQ(expected.at("pmpm.pmpm_top.cycles_o").at(100), "1010");
}

// GTKWave's own reader is the judge, on files of one block and of many.
TEST_F(Trace, FstKeepsEveryChangeOfEveryWidth) {
  for (const std::size_t block_bytes : {1, 700, 1 << 20}) {
    std::mt19937 random(7);
    std::ostringstream file;
    const std::unique_ptr<WaveSink> sink = make_fst_sink(file, block_bytes);
    const std::vector<unsigned> widths = {1, 1, 2, 7, 8, 9, 1, 64, 65, 300, 1, 1};
    sink->enter_scope("top");
    for (std::size_t i = 0; i < widths.size(); ++i) sink->declare(fmt::format("s{}", i), widths[i]);
    sink->leave_scope();

    std::map<std::string, Wave> expected;
    const std::uint64_t start = 5;
    for (std::uint64_t step = 0, time = start; step < 400; ++step, time += 1ULL << random() % 36) {
      sink->advance_to(time);
      for (WaveSink::Signal signal = 0; signal < widths.size(); ++signal) {
        // The later a signal, the more seldom it changes.
        if (time != start && random() % (1 + signal * signal) != 0) continue;
        std::string bits(widths[signal], '0');
        for (char& bit : bits) bit = random() % 2 == 0 ? '0' : '1';
        sink->advance_to(time);
        sink->change(signal, bits);
        expected[fmt::format("top.s{}", signal)][time] =
            bits.substr(std::min(bits.find('1'), bits.size() - 1));
      }
    }
    sink->finish();
    shell.write("t.fst", file.str());
    EXPECT_EQ(read_vcd(shell.run("fst2vcd t.fst").out), expected) << block_bytes;
  }
}

TEST_F(Trace, OddNamesGiveAValidFile) {
  shell.write("odd.net",
              "\"a b\" -> a.b\na.b -> a_b\nl: a_b -> café\n\"$end\" -> 東\n7 -> \"}\"\n");
  shell.write("all.mp", "set[M']");
  const auto waves = waves_of("pmpm run all.mp odd.net");
  for (const char* scope : {"nodes.a_b", "nodes.a_b_2", "nodes.a_b_3", "nodes.cafe", "nodes.end",
                            "nodes.u6771", "nodes._7", "links.l"}) {
    EXPECT_TRUE(waves.contains(fmt::format("pmpm.{}.M", scope))) << scope;
  }
  EXPECT_THAT(shell.read("t.gtkw"), HasSubstr("+{café\u2024M'} pmpm.nodes.cafe.M\n"));
}

TEST_F(Trace, KeepsOnlyTheNodesAndCyclesAskedFor) {
  auto waves = waves_of("pmpm run closure chain.net a --trace-nodes a,c --trace-cycles 3:4");
  EXPECT_FALSE(waves.contains("pmpm.nodes.b.T"));
  EXPECT_EQ(waves["pmpm.nodes.a.T"], (Wave{{20, "1"}}));
  EXPECT_EQ(waves["pmpm.nodes.c.T"], (Wave{{20, "0"}, {40, "1"}}));
  for (const char* flags :
       {"--trace t.txt", "--trace t.vcd --trace-cycles 5:2", "--trace-raw", "--trace no/t.vcd",
        "--trace t.vcd --trace-nodes z", "--trace t.vcd --trace-raw --engine systemc"}) {
    EXPECT_EQ(shell.run(std::string("pmpm upscan chain.net a ") + flags).status, 2) << flags;
  }
}

TEST_F(Trace, CountsBearersAndChangedBitsInTheWholeNet) {
  auto waves = waves_of("pmpm run closure chain.net a --trace-nodes a --trace-cycles 3:");
  EXPECT_EQ(waves["pmpm.bearers.T"], (Wave{{20, "1"}, {30, "10"}, {40, "11"}}));
  EXPECT_EQ(waves["pmpm.machine.bits_changed"], (Wave{{20, "1"}, {40, "0"}}));
  EXPECT_EQ(as_ascii(waves["pmpm.machine.brief"][20]), "^T");
}

TEST_F(Trace, LeavesOutTheUnmarkedUnlessTheyAreNamed) {
  const auto waves = waves_of("pmpm run closure chain.net b --trace-marked");
  EXPECT_FALSE(waves.contains("pmpm.nodes.a.T"));
  EXPECT_TRUE(waves.contains("pmpm.nodes.c.T"));
  EXPECT_THAT(shell.run("pmpm run closure chain.net b --trace t.vcd --trace-nodes a").err,
              HasSubstr("nothing that --trace-nodes names"));
  EXPECT_THAT(shell.read("t.gtkw"), HasSubstr("pmpm.nodes.a.T\n"));
}

TEST_F(Trace, KnowsWhichFileALineIsIn) {
  shell.write("lib.mp", "\nprocedure mark(M: marker) = begin set[M] end");
  shell.write("own.mp", "use \"lib.mp\";\nset[A]; mark(B)");
  const std::string line = "pmpm run own.mp chain.net --trace t.tsv --trace t.jsonl";
  EXPECT_EQ(as_ascii(waves_of(line)["pmpm.machine.file"][10]), "lib.mp");
  EXPECT_THAT(shell.read("t.tsv"), HasSubstr("\town.mp\n2\t2\tset[B]\t5\tlib.mp\n"));
  EXPECT_THAT(shell.read("t.jsonl"), HasSubstr(R"("file":"lib.mp")"));
  EXPECT_EQ(shell.run(line + " --profile --json").json()["profile"][0]["file"], "lib.mp");
}

TEST_F(Trace, NeverReplacesAnInput) {
  shell.write("p.tsv", "set[M]");
  EXPECT_EQ(shell.run("pmpm run p.tsv chain.net --trace ./p.tsv").status, 2);
  EXPECT_EQ(shell.read("p.tsv"), "set[M]");
}

TEST_F(Trace, SurvivesARunawayLoopAndAnInterrupt) {
  shell.write("spin.mp", "loop off[A] => set[A]; on[A] => clear[A] endloop");
  const std::string spin = "pmpm run spin.mp chain.net --engine rtl --trace t.vcd --max-passes ";
  EXPECT_EQ(shell.run(spin + "10").status, 3);
  EXPECT_EQ(read_vcd(shell.read("t.vcd"))["pmpm.nodes.a.A"].size(), 21);
  EXPECT_EQ(
      shell.run("rm t.vcd; timeout --foreground --preserve-status -s INT 2 " + spin + "999999999")
          .status,
      130);
  EXPECT_GT(read_vcd(shell.read("t.vcd"))["pmpm.nodes.a.A"].size(), 21);
}

TEST_F(Trace, RowsAndProfileAddUpToTheCounts) {
  const nlohmann::json run = shell.run(query + " --profile --trace t.jsonl --trace t.tsv").json();
  std::istringstream rows(shell.read("t.jsonl"));
  int commands = 0;
  int bits = 0;
  for (std::string row; std::getline(rows, row); ++commands) {
    bits += nlohmann::json::parse(row)["bits_changed"].get<int>();
  }
  EXPECT_EQ(commands, run["commands"]);
  EXPECT_EQ(std::ranges::count(shell.read("t.tsv"), '\n'), commands + 1);
  int cycles = run["cycles"];
  for (const nlohmann::json& line : run["profile"]) {
    cycles -= line["cycles"].get<int>();
    bits -= line["bits_changed"].get<int>();
  }
  EXPECT_EQ(cycles, 0);
  EXPECT_EQ(bits, 0);
}

// The bits that are on after all the rows of a trace with changes, as "marker element".
std::set<std::string> bits_after(const std::string& trace) {
  std::set<std::string> bits;
  std::istringstream rows(trace);
  for (std::string line; std::getline(rows, line);) {
    const nlohmann::json row = nlohmann::json::parse(line);
    EXPECT_EQ(row.at("changes").size(), row["bits_changed"]);
    for (const char* key : {"changes_before", "changes"}) {
      for (const nlohmann::json& change : row.value(key, nlohmann::json::array())) {
        const std::string bit = change.value("marker", "") + ' ' + change.value("element", "");
        EXPECT_TRUE(change.at("set") ? bits.insert(bit).second : bits.erase(bit) == 1) << bit;
      }
    }
  }
  return bits;
}

TEST_F(Trace, TheListedChangesAddUpToTheMarkers) {
  shell.write("q.net", "a -> \"b\\\"c\"\n\"b\\\"c\" -> d");
  shell.write("p.mp", "set[A]; name[\"a\"] => set[B]; on-tail[B] => set[L], set-head[B]; clear[A]");
  const std::string run = "pmpm run p.mp q.net --spares 2 --trace t.jsonl --trace-changes ";
  const std::set<std::string> at_end{"B a", "B b\"c", "L (a -> b\"c)"};
  std::set<std::string> traces;
  for (const std::string& engine : engine_names()) {
    ASSERT_EQ(shell.run(fmt::format("{}--engine {}", run, engine)).status, 0);
    traces.insert(shell.read("t.jsonl"));
  }
  EXPECT_EQ(traces.size(), 1);
  for (const char* options : {"", "--machine banked", "--trace-cycles 3:"}) {
    ASSERT_EQ(shell.run(run + options).status, 0);
    EXPECT_EQ(bits_after(shell.read("t.jsonl")), at_end) << options;
  }
  shell.run("pmpm batch q.net --trace t.jsonl --trace-changes", "run p.mp\nrun closure d\n");
  EXPECT_THAT(bits_after(shell.read("t.jsonl")), testing::ElementsAre("T d"));
}

TEST_F(Trace, ChangesAreListedOnlyOnRequestAndOnlyAsJson) {
  ASSERT_EQ(shell.run(query + " --trace t.jsonl").status, 0);
  EXPECT_THAT(shell.read("t.jsonl"), testing::Not(HasSubstr("\"changes")));
  const Finished refused = shell.run(query + " --trace t.tsv --trace-changes");
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, HasSubstr("--trace-changes needs --trace FILE.jsonl"));
}

std::string value_in_cycle(const Wave& wave, std::uint64_t cycle) {
  return std::prev(wave.upper_bound(10 * cycle - 1))->second;
}

TEST_F(Trace, TheBanksStagesAreThoseThatTheMachineCounts) {
  const std::string banked = query + " --machine banked --banks 2";
  const nlohmann::json run = shell.run(banked).json();
  const auto waves = waves_of(banked + " --check --trace-raw --trace t.fst");
  EXPECT_EQ(read_vcd(shell.run("fst2vcd t.fst").out), waves);
  std::map<std::string, int> stages;
  for (std::uint64_t cycle = 1; cycle <= run["cycles"]; ++cycle) {
    const auto now = [&](const std::string& name) {
      return value_in_cycle(waves.at("pmpm." + name), cycle);
    };
    ++stages[as_ascii(now("banks.stage"))];
    EXPECT_EQ(std::stoull(now("machine.cycle"), nullptr, 2), cycle);
    EXPECT_EQ(as_ascii(now("banks.stage")) == "walk", now("pmpm_banked_top.u_array.stage") == "1")
        << cycle;
  }
  const nlohmann::json& parts = run["cycle_breakdown"];
  EXPECT_EQ(stages["plan"], parts["plan"]);
  EXPECT_EQ(stages["apply"], parts["apply"]);
  EXPECT_EQ(stages["walk"] + stages["select"],
            parts["walk"].get<int>() + parts["drain"].get<int>());
  EXPECT_EQ(stages["retire"], run["commands"]);
  const std::string layout = shell.read("t.gtkw");
  EXPECT_LT(layout.find("pmpm.banks.bank1.queue[7:0]\n"), layout.find("pmpm.nodes."));
  EXPECT_FALSE(waves.contains("pmpm.banks.bank2.queue"));
}

TEST_F(Trace, BanksThatAllSendToOneHubFillTheirQueuesAndStall) {
  std::string star;
  for (int leaf = 0; leaf < 200; ++leaf) star += fmt::format("n{} -> hub\n", leaf);
  shell.write("star.net", star);
  shell.write("up.mp", "set[A]; on-tail[A] => set-head[B]; on-tail[A], on-head[B] => set-head[C]");
  const auto waves = waves_of("pmpm run up.mp star.net --machine banked --banks 4");
  EXPECT_GT(waves.at("pmpm.banks.bank1.stalled").size(), 2);
  EXPECT_GT(waves.at("pmpm.banks.bank1.queue").size(), 2);
}

TEST_F(Trace, AWindowMayCutABankedCommand) {
  const std::string line = "pmpm run closure chain.net a --machine banked --trace-raw";
  const auto whole = waves_of(line + " --trace t.jsonl");
  std::istringstream rows(shell.read("t.jsonl"));
  std::string row;
  for (int command = 0; command < 3; ++command) std::getline(rows, row);
  const nlohmann::json marks_b = nlohmann::json::parse(row);
  const std::uint64_t end = marks_b["cycle"];
  ASSERT_GT(marks_b["cycles"], 4);
  EXPECT_EQ(whole.at("pmpm.nodes.b.T"), (Wave{{0, "0"}, {10 * end, "1"}}));

  for (const std::uint64_t last : {end - 1, end, end + 2}) {
    const auto part =
        waves_of(fmt::format("{} --trace-cycles {}:{} --trace t.jsonl", line, end - 3, last));
    for (const auto& [name, wave] : part) {
      ASSERT_EQ(wave.begin()->first, 10 * (end - 4)) << name;
      ASSERT_LE(wave.rbegin()->first, 10 * last + 5) << name;
      for (std::uint64_t cycle = end - 3; cycle <= last; ++cycle) {
        ASSERT_EQ(value_in_cycle(wave, cycle), value_in_cycle(whole.at(name), cycle)) << name;
      }
    }
    EXPECT_EQ(part.at("pmpm.nodes.b.T").size(), last < end ? 1 : 2);
    EXPECT_THAT(shell.read("t.jsonl"), testing::StartsWith(row));
  }
}

TEST_F(Trace, ABankedProfileAddsUpToTheBreakdown) {
  const nlohmann::json run =
      shell.run(query + " --machine banked --profile --array-latency 2 --host-latency 3").json();
  ASSERT_EQ(run["cycle_breakdown"].size(), 8);
  for (const auto& part : run["cycle_breakdown"].items()) {
    int sum = 0;
    for (const auto& line : run["profile"]) sum += line["cycle_breakdown"][part.key()].get<int>();
    EXPECT_EQ(sum, part.value()) << part.key();
  }
}

TEST_F(Trace, TheExamplesAreCurrent) {
  const std::string examples = shell_quoted(in_project("traces"));
  const Finished run = shell.run(fmt::format(
      "rm *; {0}/record.sh pmpm . && diff -r -x README.md -x record.sh {0} .", examples));
  EXPECT_EQ(run.status, 0) << "run ./dev generate\n" << run.out << run.err;
}

}  // namespace
}  // namespace pmpm
