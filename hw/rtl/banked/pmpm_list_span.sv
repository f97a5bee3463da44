// From a row's head to the entries that a command must walk, in one of its two lists.
//
// The list by the tail ends just below the head's address, and that by the head begins there. What is
// of type 0, which is `->`, lies nearest to it. Every count is one less than the number that it counts.
//
//   The list has           Its count is that of
//   A directory            The types, for each of which there are two entries
//   Type 0 and others      The others, over those of type 0, in four bits each
//   Only one of those      The links

module pmpm_list_span #(
    parameter  int EntryBits = 19,
    parameter  int Groups    = pmpm_banked_pkg::TypeGroups,
    localparam int HeadBits  = pmpm_banked_pkg::head_bits(Groups, EntryBits),
    localparam int SpanBits  = pmpm_banked_pkg::span_bits(EntryBits)
) (
    input  logic [HeadBits-1:0] head_i,
    input  logic                by_head_i,
    input  logic [  Groups-1:0] groups_i,   // of the types that the command wants
    output logic                wanted_o,
    output logic [SpanBits-1:0] span_o
);
  localparam int CountBits = pmpm_banked_pkg::CountBits;
  localparam int ListBits = 1 + Groups + CountBits;

  logic [Groups-1:0] groups, wanted;
  logic [CountBits-1:0] count, nearer, farther, whole, reached;
  logic [EntryBits-1:0] reach, offset;
  logic is_directory, is_split, skips_nearer;

  assign {is_directory, groups, count} = by_head_i ? head_i[HeadBits-1-:ListBits] : head_i[EntryBits+:ListBits];
  assign wanted = groups & groups_i;
  assign wanted_o = wanted != '0;

  assign is_split = !is_directory && groups[0] && groups[Groups-1:1] != '0;
  assign nearer = is_split ? CountBits'(count[3:0]) : is_directory ? '0 : count;
  assign farther = CountBits'(count[7:4]);
  assign whole = is_split ? CountBits'(count[3:0]) + farther + 1'b1 : count;
  assign skips_nearer = is_split && !wanted[0];
  assign reached = wanted[Groups-1:1] == '0 ? nearer : whole;

  assign reach = is_directory ? EntryBits'({reached, 1'b1}) : EntryBits'(reached);
  assign offset = !by_head_i ? ~reach : skips_nearer ? EntryBits'(nearer) + 1'b1 : '0;
  assign span_o = {
    is_directory ? pmpm_banked_pkg::Directory : pmpm_banked_pkg::Links,
    head_i[0+:EntryBits] + offset,
    skips_nearer ? farther : reached
  };
endmodule
