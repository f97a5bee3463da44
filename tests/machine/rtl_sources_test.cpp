// The RTL as other tools see it, and the files that come from tables.
#include <fnmatch.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <sstream>

#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

TEST(InstructionTable, GeneratedFileIsCurrent) {
  EXPECT_EQ(Shell().run("isa_generator").out, read_file(in_project("hw/rtl/pmpm_isa_pkg.sv")))
      << "run ./dev generate";
}

TEST(PortTable, GeneratedFileIsCurrent) {
  EXPECT_EQ(Shell().run("port_generator").out, read_file(in_project("hw/rtl/pmpm_counter_pins.sv")))
      << "run ./dev generate";
}

std::vector<std::string> words_from(const std::string& command) {
  std::istringstream out(
      Shell().run("cd " + shell_quoted(in_project("hw")) + " && " + command).out);
  return {std::istream_iterator<std::string>(out), {}};
}

// If one is missed, Verilator compiles each instance apart, which takes many minutes.
void expect_public_ports(const std::string& settings, const std::string& module,
                         const std::string& source) {
  const auto patterns =
      words_from("grep -F '\"" + module + "\" -var' " + settings + " | cut -d '\"' -f 4");
  const auto ports =
      words_from(R"(grep -oP '^ +(input|output) [^/]*\b\K\w+(?=,? *(//|$))' )" + source);
  EXPECT_GT(ports.size(), 10) << source;
  for (const std::string& port : ports) {
    const auto matches = [&](const std::string& pattern) {
      return fnmatch(pattern.c_str(), port.c_str(), 0) == 0;
    };
    EXPECT_EQ(std::ranges::any_of(patterns, matches), port != "clk_i") << source << ": " << port;
  }
}

TEST(Rtl, SharedModulesHaveEveryPortButTheClockPublic) {
  expect_public_ports("banked.vlt", "pmpm_bank", "rtl/banked/pmpm_bank.sv");
  expect_public_ports("banked.vlt", "pmpm_switch_port", "rtl/banked/pmpm_switch_port.sv");
  expect_public_ports("verilator.vlt", "pmpm_*_bank", "rtl/pmpm_node_bank.sv");
  expect_public_ports("verilator.vlt", "pmpm_*_bank", "rtl/pmpm_link_bank.sv");
}

void expect_no_latches(const std::string& folder, const std::string& top_and_parameters) {
  const Finished yosys = Shell().run(
      "cd " + shell_quoted(in_project(folder)) +
      " && yosys -q -p \"read_verilog -sv -defer $(tr '\\n' ' ' <files.f); hierarchy -top " +
      top_and_parameters +
      " -chparam ProgramWords 15; proc; check -assert; select -assert-none t:\\$dlatch\"");
  EXPECT_EQ(yosys.status, 0) << yosys.out << yosys.err;
  EXPECT_EQ(yosys.err.find("implicitly declared"), std::string::npos) << yosys.err;
}

TEST(Rtl, YosysAcceptsItWithoutLatches) {
  expect_no_latches("hw/rtl", "pmpm_top -chparam Nodes 4 -chparam Links 8 -chparam BankSize 4");
}

TEST(Rtl, YosysAcceptsTheBankedMachineWithoutLatches) {
  expect_no_latches("hw/rtl/banked",
                    "pmpm_banked_top -chparam Banks 2 -chparam Rows 32 -chparam DigitBits 2");
}

}  // namespace
}  // namespace pmpm
