// The instruction word. Generated from compiler/isa/word.def by `./dev generate`.

package pmpm_isa_pkg;
  localparam int Markers = 32;
  localparam int LinkTypes = 256;
  localparam int Lanes = 4;
  localparam int NameRegisters = 32;
  localparam int LoopDepth = 16;
  localparam int ProgramWords = 1024;
  localparam int LaneBits = 6;
  localparam int NameRegisterBits = 5;
  localparam int DepthBits = 5;
  localparam int CountBits = 16;
  localparam int PcBits = 11;
  localparam int WordBits = 1238;
  localparam int SliceBits = 128;
  localparam int Slices = 10;

  typedef struct packed {
    logic [255:0] counts;        // How many passes each of those makes: N for a `repeat`, and 0, meaning no limit, for a `while`
    logic [15:0]  counted;       // The levels that go round by count and not by change, a bit each
    logic [15:0]  enter_breaks;  // As `breaks`, on the way to `enter`
    logic [15:0]  breaks;        // The levels among `closes` that are left even if they could go round again, a bit each
    logic [4:0]   enter_closes;  // As `closes`, on the way to `enter`
    logic [10:0]  enter;         // Where an `if` or a `while` goes when it branches; 0 for the following word
    logic [1:0]   branch;        // For an `if` or a `while`, go on to `enter` and not to `next`: 1 if any element responds, 2 if none does, 3 never. For a `for`, 3 says that it has no body
    logic [10:0]  next;          // Where to go once this statement ends; a `for` or an `if` has its body in between
    logic [4:0]   closes;        // How many of them, from the innermost, end with this statement
    logic [4:0]   opens;         // How many of them, from the innermost, are loops that start here
    logic [4:0]   depth;         // How many levels enclose the instruction: each `loop`, `while`, `repeat` and body of a `for` is one
    logic         select;        // The condition of a `for` or a `print`: the responders are read out
    logic         conditional;   // A changed bit makes the enclosing loops run again
    logic [4:0]   name_register; // That register
    logic         named;         // Only the element in a name register may respond
    logic         to_links;      // Links may respond
    logic         to_nodes;      // Nodes may respond
    logic [23:0]  pass_down;     // Lanes from head to tail
    logic [23:0]  pass_up;       // Lanes from tail to head: each an enable bit over a marker number
    logic [255:0] link_types;    // The types of the links that may respond, a bit each
    logic [31:0]  head_clear;    // Markers that it clears on its head
    logic [31:0]  head_set;      // Markers that it sets on its head
    logic [31:0]  tail_clear;    // Markers that it clears on its tail
    logic [31:0]  tail_set;      // Markers that it sets on its tail
    logic [31:0]  self_clear;    // Markers that it clears on itself
    logic [31:0]  self_set;      // Markers that a responder sets on itself
    logic [31:0]  head_any_off;  // The head lacks one of these, if any are given
    logic [31:0]  head_any_on;   // The head bears one of these, if any are given
    logic [31:0]  head_off;      // The head bears none of these
    logic [31:0]  head_on;       // The link's head bears all of these
    logic [31:0]  tail_any_off;  // The tail lacks one of these, if any are given
    logic [31:0]  tail_any_on;   // The tail bears one of these, if any are given
    logic [31:0]  tail_off;      // The tail bears none of these
    logic [31:0]  tail_on;       // The link's tail bears all of these
    logic [31:0]  self_any_off;  // The element lacks one of these, if any are given
    logic [31:0]  self_any_on;   // The element bears one of these, if any are given
    logic [31:0]  self_off;      // The element bears none of these
    logic [31:0]  self_on;       // The element bears all of these markers
  } instruction_t;

  // The part of a command that every element hears. Each lane is a mask of one marker, or none.
  typedef struct packed {
    logic [Lanes*Markers-1:0] up_lanes;
    logic [Lanes*Markers-1:0] down_lanes;
    logic [Markers-1:0] self_on;
    logic [Markers-1:0] self_off;
    logic [Markers-1:0] self_any_on;
    logic [Markers-1:0] self_any_off;
    logic [Markers-1:0] tail_on;
    logic [Markers-1:0] tail_off;
    logic [Markers-1:0] tail_any_on;
    logic [Markers-1:0] tail_any_off;
    logic [Markers-1:0] head_on;
    logic [Markers-1:0] head_off;
    logic [Markers-1:0] head_any_on;
    logic [Markers-1:0] head_any_off;
    logic [Markers-1:0] self_set;
    logic [Markers-1:0] self_clear;
    logic [Markers-1:0] tail_set;
    logic [Markers-1:0] tail_clear;
    logic [Markers-1:0] head_set;
    logic [Markers-1:0] head_clear;
  } command_t;
endpackage

// Yosys 0.52 stops at a struct outside a package. Icarus 11 stops at one inside, unless it is imported.
`ifdef __ICARUS__
import pmpm_isa_pkg::instruction_t;
import pmpm_isa_pkg::command_t;
`endif
