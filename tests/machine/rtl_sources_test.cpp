// The RTL as other tools see it, and the files that come from the instruction table.
#include <gtest/gtest.h>

#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

TEST(InstructionTable, GeneratedFilesAreCurrent) {
  const Shell shell;
  const char* advice = "run ./dev generate";
  EXPECT_EQ(shell.run("isa_generator systemverilog").out,
            read_file(in_project("hw/rtl/pmpm_isa_pkg.sv")))
      << advice;
  EXPECT_EQ(shell.run("isa_generator manual").out,
            read_file(in_project("docs/instruction-word.md")))
      << advice;
}

Finished in_rtl_folder(const std::string& line) {
  return Shell().run("here=$PWD; cd " + shell_quoted(in_project("hw/rtl")) + " && " + line);
}

TEST(Rtl, YosysAcceptsItWithoutLatches) {
  const Finished yosys = in_rtl_folder(
      "yosys -q -p \"read_verilog -sv -defer $(tr '\\n' ' ' <files.f); hierarchy -top pmpm_top "
      "-chparam Nodes 4 -chparam Links 8 -chparam BankSize 4 -chparam ProgramWords 15; proc; "
      "check -assert; select -assert-none t:\\$dlatch\"");
  EXPECT_EQ(yosys.status, 0) << yosys.out << yosys.err;
}

}  // namespace
}  // namespace pmpm
