// A user's copy of the RTL, with the mistakes that a user might make in it.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

using testing::AllOf;
using testing::HasSubstr;

class OwnRtl : public testing::Test {
 protected:
  OwnRtl() {
    shell.run(
        "pmpm rtl --out 'my rtl' && pmpm generate tree --depth 3 --branching 3 --width 27 -o "
        "tree.net");
  }

  // Returns the place of the change, as an error would give it.
  std::string change(const std::string& module, const std::string& from, const std::string& to) {
    const std::string file = "my rtl/banked/" + module + ".sv";
    std::string text = shell.read(file);
    const std::size_t at = text.find(from);
    shell.write(file, text.replace(at, from.size(), to));
    return fmt::format("{}:{}", file, 1 + std::ranges::count(text.substr(0, at), '\n'));
  }

  Finished run(const std::string& fault = "", const std::string& flags = "") const {
    return shell.run(
        fmt::format("FAULT={} timeout 300 pmpm downscan tree.net top --json "
                    "--machine banked --banks 2 --rtl 'my rtl' {}",
                    fault, flags));
  }

  Shell shell;
};

TEST_F(OwnRtl, VerilatorsErrorsHaveTheirFileAndLine) {
  const std::string place = change("pmpm_switch", "crowded != '0;", "crowed != '0;");
  const Finished refused = run();
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, AllOf(HasSubstr(place + ':'), HasSubstr("crowed")));
}

TEST_F(OwnRtl, ASecondCopyKeepsTheUsersEdits) {
  change("pmpm_switch", "// Carries", "// Mine. Carries");
  EXPECT_EQ(shell.run("pmpm rtl --out 'my rtl'").status, 2);
  EXPECT_THAT(shell.read("my rtl/banked/pmpm_switch.sv"), HasSubstr("Mine."));
}

TEST_F(OwnRtl, ItsOwnParametersAreListed) {
  change("pmpm_banked_top", "    parameter int Classes",
         "    parameter int Mine = 3 * QueueDepth,  // 1 to 99: my own\n    parameter int Classes");
  EXPECT_THAT(shell.run("pmpm rtl --rtl 'my rtl'").out, HasSubstr("my own"));
  EXPECT_THAT(run("", "--set Mine=100").err, HasSubstr("Mine takes 1 to 99, not 100"));
}

TEST_F(OwnRtl, AParameterThatTheHostNeedsIsMissedAtOnce) {
  change("pmpm_banked_top", "parameter int Lanes ", "parameter int Ways  ");
  const Finished refused = shell.run("pmpm rtl --rtl 'my rtl'");
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, HasSubstr("no parameter 'Lanes'"));
}

TEST_F(OwnRtl, ASourceOutsideItsFolderIsWatchedToo) {
  const std::string moved = "my rtl/banked/pmpm_switch.sv";
  const std::string outside = shell.path("outside.sv");
  shell.write("outside.sv", shell.read(moved));
  shell.run("rm '" + moved + "'; sed -i 's|^pmpm_switch.sv|" + outside +
            "|' 'my rtl/banked/files.f'");
  const nlohmann::json first = run().json();
  const std::string kept = shell.run("ls -i " + shell_quoted(shell.cache())).out;
  EXPECT_EQ(run().json(), first);
  EXPECT_EQ(shell.run("ls -i " + shell_quoted(shell.cache())).out, kept);
  shell.run("echo 'not SystemVerilog' >> outside.sv");
  EXPECT_THAT(run().err, HasSubstr("Verilator refuses"));
}

TEST_F(OwnRtl, ACacheThatOthersCanWriteToIsRefused) {
  shell.run("mkdir -m 1777 " + shell_quoted(shell.cache()));
  EXPECT_THAT(run().err, HasSubstr("other users can write to it"));
}

// The variable FAULT turns one on, so that one compilation serves for all.
TEST_F(OwnRtl, EachFaultIsCaughtAndNamed) {
  const auto fault = [](const char* name) {
    return fmt::format(R"sv($c1("(std::getenv(\"FAULT\") == std::string(\"{}\"))"))sv", name);
  };
  const auto plant = [&](const char* module, const std::string& after, const char* name) {
    change(module, after, fmt::format("{}!{} && ", after, fault(name)));
  };
  plant("pmpm_switch_port", "assign room_o = ", "no_room");
  change("pmpm_stages", "!working && !messages_i",
         "!working && (!messages_i || " + fault("early_barrier") + ")");
  plant("pmpm_stages", "assign quiet = ", "spins");
  change("pmpm_list_heads", "(look_i)", "(" + fault("spins") + " || look_i)");
  plant("pmpm_banked_array", ".next_i        (", "endless_read_out");
  plant("pmpm_banked_array", ".bitmap_taken_i(", "endless_read_back");
  change("pmpm_bitmaps", "bitmap_o | Width",
         "(" + fault("short_bitmaps") + " ? '0 : bitmap_o) | Width");
  change("pmpm_banked_array",
         "changed_o       <= ", "changed_o <= " + fault("always_changed") + " || ");
  const std::string assertion =
      change("pmpm_switch", "  assign busy_o",
             "  always @(posedge clk_i) if (" + fault("asserts") +
                 ") assert (!busy_o) else $error(\"so busy\");\n  assign busy_o");

  const nlohmann::json sound = run("none", "--check").json();
  EXPECT_EQ(sound.at("statistics"),
            shell.run("pmpm downscan tree.net top --machine banked --banks 2 --json")
                .json()
                .at("statistics"));
  EXPECT_EQ(sound.at("settings").at("rtl"), "my rtl");

  const auto expect = [&](const char* name, const char* flags, int status, const auto& message) {
    const Finished faulty = run(name, flags);
    EXPECT_EQ(faulty.status, status) << name;
    EXPECT_THAT(faulty.err, message) << name;
    EXPECT_EQ(faulty.out, "") << name;
  };
  expect("no_room", "", 3, AllOf(HasSubstr("hangs at command"), HasSubstr("messages queued")));
  expect("early_barrier", "--check", 1,
         AllOf(HasSubstr("goes wrong at command"), HasSubstr("on fast but not on rtl")));
  expect("endless_read_back", "", 3, HasSubstr("its read-back never ends"));
  expect("short_bitmaps", "--check", 1, HasSubstr("the markers that they read back"));
  expect("always_changed", "", 3, HasSubstr("this loop must end"));
  expect("asserts", "", 1, AllOf(HasSubstr(assertion), HasSubstr("so busy")));

  const Finished too_quick =
      shell.run("FAULT=early_barrier pmpm bench graphs --scale 5 --banks 2 --rtl 'my rtl'");
  EXPECT_EQ(too_quick.status, 1);
  EXPECT_THAT(too_quick.err, HasSubstr("bfs is wrong on kronecker"));

  shell.write("all.mp", "set[M]; print <on[M]>");
  EXPECT_THAT(shell
                  .run("FAULT=endless_read_out pmpm run all.mp tree.net --machine banked --banks 2 "
                       "--rtl 'my rtl'")
                  .err,
              HasSubstr("its read-out never ends"));

  // On this net it would take many minutes to be called a hang.
  const Finished stopped = shell.run(
      "pmpm generate chain --depth 20000 -o long.net\n"
      "FAULT=spins pmpm downscan long.net top --machine banked --banks 2 --rtl 'my rtl' --check "
      "--trace t.vcd --trace-raw 2>log & p=$!\n"
      "while kill -0 $p && ! grep -q 'cycles run' log; do sleep 0.1; done; kill $p; wait $p");
  EXPECT_EQ(stopped.status, 143) << shell.read("log");
  EXPECT_THAT(shell.read("t.vcd"), HasSubstr("$enddefinitions"));
}

}  // namespace
}  // namespace pmpm
