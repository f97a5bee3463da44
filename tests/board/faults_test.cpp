// What a user is told when the board, the line or the options are wrong.
#include <sys/stat.h>

#include <csignal>
#include <nlohmann/json.hpp>

#include "sim/reason/builtin.hpp"
#include "tests/board/boards.hpp"
#include "tests/support/shell.hpp"

namespace pmpm::board {
namespace {

using namespace std::chrono_literals;
using testing::HasSubstr;

const std::vector<std::uint32_t> kParameterRecord = {1 | 1 << 8, 2, 4096, 8192, 8,  8,   32, 2,
                                                     12,         4, 32,   4,    64, 511, 16, 8};

std::string reply_to(const Frame& frame, const std::vector<std::uint32_t>& words) {
  return encode({Kind::kDone, frame.tag, record_of(words)});
}

std::string upscan_error(Rig& rig) {
  return error_from(Failure::kBadInput, [&] { rig.run(builtin_program("upscan"), {"a"}); });
}

std::string connection_error(const std::string& path) {
  return error_from(Failure::kBadInput, [&] { Connection(path, 600ms); });
}

TEST(BoardFaults, AResetIsReportedAndANewMachineWorks) {
  const auto board = plug_in();
  {
    Rig rig("a -> b", api::MachineOptions{.device = board->path()});
    board->press_reset();
    while ((board->leds() & 2) != 0) std::this_thread::yield();
    EXPECT_THAT(upscan_error(rig), HasSubstr(board->path() + " was reset"));
    EXPECT_THAT(upscan_error(rig), HasSubstr("was reset"));
  }
  Rig rig("a -> c", api::MachineOptions{.device = board->path()});
  rig.run(builtin_program("upscan"), {"a"});
  EXPECT_EQ(rig.bearers(builtin_program("upscan"), "T"), Names({"a", "c"}));
}

TEST(BoardFaults, ABoardThatIsUnpluggedOrFallsSilent) {
  std::atomic<bool> cut = false;
  const auto board =
      plug_in({.carry = [&](char byte, bool) { return std::string(cut ? 0 : 1, byte); }});
  {
    Rig rig("a -> b", api::MachineOptions{.device = board->path()});
    cut = true;
    EXPECT_THAT(upscan_error(rig), HasSubstr("has been silent for 3 s"));
  }
  cut = false;
  Rig rig("a -> b", api::MachineOptions{.device = board->path()});
  cut = true;
  board->unplug();
  EXPECT_THAT(upscan_error(rig), HasSubstr("was unplugged"));
}

// A step that was done twice would show in the commands.
TEST(BoardFaults, AWholeFrameThatIsLostEitherWayIsDoneOnce) {
  const Program program = program_of("set[A]; for x in <on[A]> do name[x] => set[B]");
  for (const bool lose_request : {true, false}) {
    const auto board =
        plug_in({.carry = [lose_request, ends = 0](char byte, bool to_board) mutable {
          if (to_board != lose_request) return std::string(1, byte);
          const int frame = (byte == '\xC0' ? ends++ : ends) / 2;
          return std::string(frame == 3 || frame == 7 ? 0 : 1, byte);
        }});
    Rig rig("a -> b; b -> c", api::MachineOptions{.device = board->path()});
    EXPECT_EQ(rig.run(program).commands, 5);
    EXPECT_GE(rig.host.traffic()->retries, 1);
  }
}

TEST(BoardFaults, AHopelessLineIsReported) {
  // It spoils each frame that is longer than a prod.
  const auto board = plug_in({.carry = [length = 0](char byte, bool to_board) mutable {
    if (to_board) length = byte == '\xC0' ? 0 : length + 1;
    return std::string(to_board && length == 5 ? 0 : 1, byte);
  }});
  EXPECT_THAT(error_from(Failure::kBadInput, [&] { Connection(board->path(), 60s); }),
              HasSubstr("lost the same frame 16 times"));
}

TEST(BoardFaults, WhatIsNoBoardOfThisVersionIsRefused) {
  const auto error_with = [](const std::function<std::string(const Frame&)>& answer) {
    return connection_error(StandIn(answer).path());
  };
  EXPECT_THAT(error_with([](const Frame&) { return ""; }),
              HasSubstr("is pmpm's bitstream loaded?"));
  EXPECT_THAT(error_with(encode), HasSubstr("has made no sense"));  // an echo
  EXPECT_THAT(error_with([](const Frame&) { return "login: "; }), HasSubstr("has made no sense"));
  EXPECT_THAT(error_with([](const Frame& frame) { return reply_to(frame, {1 | 9 << 8}); }),
              HasSubstr("speaks version 9"));
}

TEST(BoardFaults, APathThatIsNoSerialPortIsLeftAlone) {
  const Shell shell;
  shell.write("notes", "mine");
  ASSERT_EQ(mkfifo(shell.path("pipe").c_str(), 0600), 0);
  for (const char* name : {"notes", "pipe", ".", "/dev/null"}) {
    EXPECT_THAT(connection_error(shell.path(name)), HasSubstr("not a serial port"));
  }
  EXPECT_EQ(shell.read("notes"), "mine");
  EXPECT_THAT(connection_error(shell.path("ttyUSB9")), HasSubstr("is the board plugged in?"));
}

// It ends any program at the third request to run, and counts 3 * 2^30 cycles for each.
std::string answer_as_a_wrong_board(const Frame& frame, std::uint32_t& steps) {
  if (frame.kind == Kind::kOpen) return reply_to(frame, kParameterRecord);
  const bool runs = (frame.payload.at(1) & 0x30) != 0;
  steps += runs ? 1 : 0;
  std::vector<std::uint32_t> status(22);
  const bool loads_net = (frame.payload.at(1) & 0xF) == static_cast<int>(Op::kAddElement);
  status[0] = steps < 3 && !loads_net ? 2 | 1 << 8 : 2;
  status[6] = steps * 0xC0000000;
  return reply_to(frame, status);
}

TEST(BoardFaults, CountsGoOnBeyond32BitsAndACheckFindsAWrongBoard) {
  std::uint32_t steps = 0;
  const StandIn board([&](const Frame& frame) { return answer_as_a_wrong_board(frame, steps); });
  const Program program = program_of("set[A]");
  EXPECT_EQ(Rig("a -> b", api::MachineOptions{.device = board.path()}).run(program).cycles,
            0x240000000);
  steps = 0;
  Rig checked("a -> b", api::MachineOptions{.check = true, .device = board.path()});
  EXPECT_THAT(error_from(Failure::kInternal, [&] { checked.run(program); }),
              HasSubstr("board and fast differ"));
}

class BoardCommand : public testing::Test {
 protected:
  Finished run(const std::string& words, const std::string& input = {}) const {
    return shell.run(words + " --device " + board->path(), input);
  }

  Shell shell;
  std::unique_ptr<SimulatedBoard> board = plug_in();
  std::string clyde = " " + shell_quoted(in_project("programs/nets/clyde.net")) + " ";
  std::string query = "pmpm query" + clyde + "clyde gray.thing ";
};

TEST_F(BoardCommand, TheClydeQueryTakesAFewRoundTrips) {
  const nlohmann::json result = run(query + "--json").json();
  EXPECT_EQ(result["answer"], "no");
  EXPECT_EQ(result["engine"], "board");
  EXPECT_EQ(result["settings"]["machine"], "banked");
  EXPECT_EQ(result["settings"]["parameters"]["Rows"], 4096);
  EXPECT_EQ(result["settings"]["parameters"]["CounterBits"], 32);
  EXPECT_LE(result["traffic"]["round_trips"], 7);
  EXPECT_FALSE(result.contains("statistics"));
}

TEST_F(BoardCommand, ABatchSharesTheOneBoard) {
  const Finished batch = run("pmpm batch -j 4" + clyde,
                             "query clyde elephant\nupscan clyde\ncompare clyde elephant\n");
  EXPECT_EQ(batch.status, 0) << batch.err;
  EXPECT_THAT(batch.out, testing::Not(HasSubstr("error")));
  EXPECT_THAT(batch.out, testing::AllOf(HasSubstr(R"("answer":"yes")"), HasSubstr(R"("true":[)")));
}

TEST_F(BoardCommand, RulesRunOnIt) {
  const std::string rules =
      "pmpm rules --json " + shell_quoted(in_project("programs/rules/loves.rules"));
  EXPECT_EQ(run(rules).json()["queries"], shell.run(rules).json()["queries"]);
}

TEST_F(BoardCommand, CompareFailsWithTheBoard) {
  std::atomic<int> left = 1500;  // bytes: more than the net needs, and fewer than the programs
  board =
      plug_in({.carry = [&](char byte, bool) { return std::string(--left < 0 ? 0 : 1, byte); }});
  const Finished compared = run("pmpm compare" + clyde + "clyde gray.thing");
  board.reset();
  EXPECT_EQ(compared.status, 2);
  EXPECT_THAT(compared.err, HasSubstr("has been silent"));
}

TEST_F(BoardCommand, RefusesWhatABoardCannotDo) {
  shell.write(
      "long.mp", "name[\"clyde\"] => set[A];" + [] {
        std::string text;
        for (int i = 0; i < 600; ++i) text += "on[A] => set[B];";
        return text;
      }());
  const std::tuple<std::string, int, std::string> refusals[] = {
      {"pmpm generate chain --depth 4096 | pmpm upscan - top", 3, "the board holds 8192"},
      {"pmpm run long.mp" + clyde, 3, "601 program words (the machine has 511)"},
      {query + "--trace t.vcd", 2, "a board has no probe"},
      {query + "--draw t.svg", 2, "a board has no probe"},
      {query + "--profile", 2, "a board has no probe"},
      {"pmpm debug upscan" + clyde + "clyde", 2, "a board has no probe"},
      {query + "--banks 4", 2, "reports its own parameters"},
      {query + "--engine fast", 2, "an engine of its own"},
      {query + "--machine ideal", 2, "a banked machine"},
      {query + "--rtl mine", 2, "only with --device simulated"}};
  for (const auto& [words, status, message] : refusals) {
    const Finished refused = run(words);
    EXPECT_EQ(refused.status, status) << words;
    EXPECT_THAT(refused.err, HasSubstr(message));
  }
  EXPECT_FALSE(std::filesystem::exists(shell.path("t.vcd")));
}

TEST_F(BoardCommand, AHostThatIsSuspendedStillWaitsForTheReply) {
  const StandIn slow([&](const Frame& frame) {
    const pid_t host = std::stoi(shell.read("pid"));
    kill(host, SIGSTOP);
    std::this_thread::sleep_for(3100ms);
    kill(host, SIGCONT);
    std::this_thread::sleep_for(200ms);
    return reply_to(frame, {1 | 9 << 8});
  });
  shell.write("host.sh", "echo $$ >pid; exec " + query + "--device " + slow.path());
  EXPECT_THAT(shell.run("sh host.sh").err, HasSubstr("speaks version 9"));
}

TEST_F(BoardCommand, OnlyOneProcessUsesABoard) {
  {
    const Connection ours(board->path(), 60s);
    EXPECT_THAT(run(query).err, HasSubstr("it is in use"));
  }
  EXPECT_EQ(run(query).status, 0);
}

TEST_F(BoardCommand, AMissingPermissionIsExplained) {
  ASSERT_EQ(chmod(board->path().c_str(), 0), 0);
  const Finished refused =
      run((geteuid() == 0 ? "setpriv --bounding-set -dac_override " : "") + query);
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(
      refused.err,
      HasSubstr("Permission denied; on Debian, openfpgaloader gives it to the group plugdev"));
}

}  // namespace
}  // namespace pmpm::board
