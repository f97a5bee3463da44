// Prints the instruction table as SystemVerilog.
#include <fmt/format.h>

#include <string_view>

#include "compiler/isa/word.hpp"

namespace pmpm {
namespace {

void print_systemverilog() {
  fmt::print(
      "// The instruction word. Generated from compiler/isa/word.def by `./dev generate`.\n\n"
      "package pmpm_isa_pkg;\n");
  const auto constant = [](std::string_view name, unsigned value) {
    fmt::print("  localparam int {} = {};\n", name, value);
  };
  constant("Markers", kMarkers);
  constant("LinkTypes", kLinkTypes);
  constant("Lanes", kLanes);
  constant("NameRegisters", kNameRegisters);
  constant("LoopDepth", kLoopDepth);
  constant("ProgramWords", kProgramWords);
  constant("LaneBits", kLaneBits);
  constant("NameRegisterBits", kNameRegisterBits);
  constant("DepthBits", kDepthBits);
  constant("CountBits", kCountBits);
  constant("PcBits", kPcBits);
  constant("WordBits", kWordBits);
  constant("SliceBits", kSliceBits);
  constant("Slices", kSlices);
  fmt::print("\n  typedef struct packed {{\n");
  for (std::size_t left = kFields.size(); left > 0; --left) {
    const auto* field = &kFields[left - 1];
    const std::string range = field->bits == 1 ? "" : fmt::format("[{}:0]", field->bits - 1);
    fmt::print("    logic {:7} {:14} // {}\n", range, fmt::format("{};", field->name),
               field->meaning);
  }
  fmt::print(R"(  }} instruction_t;

  // The part of a command that every element hears. Each lane is a mask of one marker, or none.
  typedef struct packed {{
    logic [Lanes*Markers-1:0] up_lanes;
    logic [Lanes*Markers-1:0] down_lanes;
)");
  // The masks of markers come first in the word.
  for (const auto& field : kFields) {
    if (field.bits != kMarkers) break;
    fmt::print("    logic [Markers-1:0] {};\n", field.name);
  }
  fmt::print(R"(  }} command_t;
endpackage

// Yosys 0.52 stops at a struct outside a package. Icarus 11 stops at one inside, unless it is imported.
`ifdef __ICARUS__
import pmpm_isa_pkg::instruction_t;
import pmpm_isa_pkg::command_t;
`endif
)");
}

}  // namespace
}  // namespace pmpm

int main() { pmpm::print_systemverilog(); }  // NOLINT(bugprone-exception-escape)
