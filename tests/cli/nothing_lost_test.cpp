// The user's files and traces, under odd targets, signals and scarce resources.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <csignal>

#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

class NothingLost : public testing::Test {
 protected:
  NothingLost() {
    shell.write("n.net", "a -> b\nb -> c\n");
    shell.write("spin.mp", "loop off[A] => set[A]; on[A] => clear[A] endloop");
  }

  // `await COMMAND` repeats the command until it succeeds.
  Finished run(const std::string& script) const {
    return shell.run(
        "await() { for _ in $(seq 3000); do \"$@\" && return; sleep 0.02; done; false; }\n" +
        script);
  }

  // Starts the command as process $p, on an input that stays open as descriptor 3, and goes on once
  // it catches SIGTERM and is past loading: it waits for input, or has run for 50 ms.
  Finished run_beside(const std::string& command, const std::string& then) const {
    return run(
        fmt::format("mkfifo ../pipe; {} <../pipe >../answers & p=$!; exec 3>../pipe; rm ../pipe\n"
                    "await grep -q '^SigCgt.*[4-7c-f]...$' /proc/$p/status\n"
                    "await awk '{{ exit $3 != \"S\" && $14 < 5 }}' /proc/$p/stat; {}; wait $p",
                    command, then));
  }

  std::string files() const { return shell.run("LC_ALL=C ls -A | xargs").out; }

  Shell shell;
};

// Each command ends with the name of the file that it writes.
class EveryWriter : public NothingLost, public testing::WithParamInterface<std::string> {
 protected:
  std::string command = "pmpm " + GetParam();
  std::string name = command.substr(command.rfind(' ') + 1);
};

INSTANTIATE_TEST_SUITE_P(
    NothingLost, EveryWriter,
    testing::Values("convert n.net -o o.net", "generate tree --depth 2 -o o.net",
                    "compile spin.mp -o o.img", "repair n.net --out o.net",
                    "shorten n.net --passes 1 --out o.net", "edit n.net --add 'd -> a' --out o.net",
                    "query n.net a c --semantics monotonic --proof --latex o.tex",
                    "upscan n.net a --trace o.vcd", "upscan n.net a --trace o.fst",
                    "upscan n.net a --trace o.html"));

TEST_P(EveryWriter, AppendsToDescriptorsAndFollowsDanglingLinks) {
  ASSERT_EQ(run(command).status, 0);
  const std::string expected = shell.read(name);
  for (const auto& [link, redirection] :
       {std::pair("/dev/stdout", ">>log"), std::pair("/dev/fd/7", "7>>log")}) {
    shell.write("log", "earlier\n");
    EXPECT_EQ(run(fmt::format("ln -sf {} {}; {} {}", link, name, command, redirection)).status, 0);
    EXPECT_THAT(shell.read("log"), StartsWith("earlier\n" + expected));
  }
  EXPECT_EQ(run(fmt::format("mkdir d; ln -s new d/l; ln -sf d/l {}; {}", name, command)).status, 0);
  EXPECT_TRUE(std::filesystem::is_symlink(shell.path(name)));
  EXPECT_EQ(shell.read("d/new"), expected);
}

TEST_P(EveryWriter, RefusesAReadOnlyFileAndKeepsAMode) {
  shell.write(name, "mine");
  const Finished refused = run(fmt::format("chmod 444 {}; {}", name, command));
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, HasSubstr(name + ": the file is read-only"));
  EXPECT_EQ(shell.read(name), "mine");
  EXPECT_THAT(run(fmt::format("chmod 660 {0}; {1} && stat -c %a {0}", name, command)).out,
              EndsWith("660\n"));
}

TEST_P(EveryWriter, LeavesAnotherFormatsNameAlone) {
  for (const std::string other : {"keep.mp", "keep.CSV", "keep.net.gz"}) {
    shell.write(other, "mine");
    EXPECT_EQ(shell.run(command.substr(0, command.size() - name.size()) + other).status, 2);
    EXPECT_EQ(shell.read(other), "mine");
  }
}

TEST_F(NothingLost, AReplayOfChosenNodesHoldsNothingElse) {
  shell.write("n.net", "a -> b\nb -> secret\nsecret owns b\n");
  shell.write("p.mp", "for v in <off[A]> do name[v] => set[B];\n" + shell.read("spin.mp"));
  EXPECT_EQ(shell.run("pmpm run \"$PWD/p.mp\" n.net --trace t.html --trace-nodes a,b").status, 3);
  EXPECT_THAT(shell.read("t.html"),
              testing::AllOf(HasSubstr("Cut short: p.mp:2"), Not(HasSubstr("secret")),
                             Not(HasSubstr(shell.path("").string()))));
}

TEST_F(NothingLost, TargetsThatLeadNowhereAreRefused) {
  EXPECT_THAT(run("ln -s l.net l.net; pmpm convert n.net -o l.net").err,
              HasSubstr("Too many levels of symbolic links"));
  EXPECT_THAT(run("pmpm generate tree --depth 1 -o /dev/fd/7 7<n.net").err,
              HasSubstr("Bad file descriptor"));
  EXPECT_EQ(shell.read("n.net"), "a -> b\nb -> c\n");
}

TEST_F(NothingLost, ALayoutIsRefreshedUntilTheUserChangesIt) {
  run("pmpm upscan n.net b --trace t.vcd");
  EXPECT_EQ(run("pmpm upscan n.net a --trace t.fst").err, "");
  const std::string ours = shell.read("t.gtkw");
  EXPECT_THAT(ours, HasSubstr("\"t.fst\""));
  for (const std::string& theirs : {ours + "pmpm.clk\n", std::string("[*]\n[*] GTKWave\n")}) {
    shell.write("t.gtkw", theirs);
    const Finished again = run("rm t.vcd; pmpm upscan n.net a --trace t.vcd && test -s t.vcd");
    EXPECT_EQ(again.status, 0);
    EXPECT_THAT(again.err, HasSubstr("kept your t.gtkw"));
    EXPECT_EQ(shell.read("t.gtkw"), theirs);
  }
}

TEST_F(NothingLost, OneFailedTraceDoesNotCostAnother) {
  EXPECT_EQ(run("ln -s /dev/full t.vcd; pmpm upscan n.net a --trace t.vcd --trace t.tsv").status,
            2);
  EXPECT_THAT(shell.read("t.tsv"), StartsWith("cycle"));
}

TEST_F(NothingLost, ASignalEndsARunWithItsTraceWritten) {
  for (const char* command :
       {"run spin.mp n.net --max-passes 999999999", "batch n.net", "debug upscan n.net a"}) {
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
      SCOPED_TRACE(fmt::format("{}, signal {}", command, signal));
      const Finished ended =
          run_beside(fmt::format("env --default-signal pmpm {} --trace t.tsv", command),
                     fmt::format("kill -{} $p", signal));
      EXPECT_EQ(ended.status, 128 + signal);
      EXPECT_THAT(ended.err, HasSubstr("interrupted"));
      EXPECT_EQ(files(), "n.net spin.mp t.tsv\n");
      run("rm t.tsv");
    }
  }
}

TEST_F(NothingLost, NoSignalLeavesADraft) {
  shell.write("t.vcd", "mine");
  for (const int signal : {SIGKILL, SIGUSR1}) {
    EXPECT_EQ(
        run_beside("pmpm batch n.net --trace t.vcd", fmt::format("kill -{} $p", signal)).status,
        128 + signal);
    EXPECT_EQ(files(), "n.net spin.mp t.vcd\n");
    EXPECT_EQ(shell.read("t.vcd"), "mine");
  }
}

TEST_F(NothingLost, NohupIsRespected) {
  const std::string then = "kill -HUP $p; echo 'upscan a' >&3; exec 3>&-";
  EXPECT_EQ(run_beside("nohup pmpm batch n.net", then).status, 0);
  EXPECT_THAT(shell.read("../answers"), HasSubstr("\"line\":1"));
}

TEST_F(NothingLost, CtrlCAtThePromptDropsOnlyTheLine) {
  const Finished ended = run(R"sh(
    prompts() { [ "$(grep -c '(pmpm)' screen)" -ge "$1" ]; }
    : >screen
    { await prompts 1; printf quit; await grep -q ') quit' screen; printf '\003'
      await prompts 2; echo 'step 999'; await prompts 3; echo quit; await grep -q 'to load' screen; } |
    TERM=dumb script -qec 'exec pmpm debug upscan n.net a' /dev/null >screen)sh");
  EXPECT_EQ(ended.status, 0);
  EXPECT_THAT(shell.read("screen"), HasSubstr("At the end:"));
}

TEST_F(NothingLost, AnFstTraceNamesWhatStoppedIt) {
  run("pmpm generate tree --depth 12 --width 4096 -o n.net");
  for (const int blocks : {1, 16}) {
    const Finished ended =
        run(fmt::format("ulimit -f {}; pmpm downscan n.net top --trace t.fst", blocks));
    EXPECT_EQ(ended.status, 2);
    EXPECT_THAT(ended.err, HasSubstr("File too large"));
  }
  EXPECT_EQ(files(), "n.net spin.mp\n");
}

TEST_F(NothingLost, AProgramPastItsLimitsIsBadInput) {
  const Finished ended = run("yes 'set[A];' | head -2000 >long.mp; pmpm compile long.mp");
  EXPECT_EQ(ended.status, 2);
  EXPECT_THAT(ended.err, HasSubstr("too long for the instruction memory"));
}

TEST_F(NothingLost, ScarceMemoryAndThreadsAreLimits) {
  if (run("ulimit -v 200000; pmpm --version").status != 0) {
    GTEST_SKIP() << "the sanitizers need all of the address space";
  }
  const Finished threads =
      run("yes 'upscan a' | head -99 >asks; ulimit -s 1000000; ulimit -v 200000\n"
          "pmpm batch n.net asks --jobs 4");
  EXPECT_EQ(threads.status, 3);
  EXPECT_THAT(threads.err, HasSubstr("cannot start thread 2 of 4"));
  const Finished memory =
      run("pmpm generate tree --depth 15 --width 40000 -o n.net; ulimit -v 200000\n"
          "pmpm downscan n.net top --engine systemc");
  EXPECT_EQ(memory.status, 3);
  EXPECT_THAT(memory.err, HasSubstr("out of memory: systemc needs"));
}

}  // namespace
}  // namespace pmpm
