// What the parts of the banked array say to each other. docs/design/banked.md describes the whole.

package pmpm_banked_pkg;
  // The operations of the host port that the ideal machine lacks.
  localparam logic [3:0] OpAddElement = 4'd10;
  localparam logic [3:0] OpReadMarker = 4'd11;
  localparam logic [3:0] OpNextBitmap = 4'd12;
  localparam logic [3:0] OpWriteListed = 4'd13;
  localparam logic [3:0] OpWriteList = 4'd14;

  // An element's role in a responding link. A node's role is always Self.
  localparam logic [1:0] Self = 2'd0;
  localparam logic [1:0] Tail = 2'd1;
  localparam logic [1:0] Head = 2'd2;
  localparam int Roles = 3;

  // A job walks from the candidates for one role, or from the links that are in no list. A bit above
  // those two says that it pulls: its candidates are the ends that lack a marker.
  localparam logic [1:0] Unlisted = 2'd3;
  localparam int Jobs = 7;

  // A pull tries a list in rounds, from 1. Each has twice the links of the one before, and the last has
  // all the rest. A push is round 0.
  localparam int RoundBits = 3;

  // What a message has still to do: a test for each role in the low bits, and a request above.
  localparam int RouteBits = 2 * Roles;

  // An origin is where a walk starts: its round, whether that is the head, its lanes, and its slot.
  function automatic int origin_bits(input int lanes, input int slot_bits);
    origin_bits = RoundBits + 1 + lanes + slot_bits;
  endfunction

  // pmpm_next_visit says what a message and a letter hold. Even a lone bank's number takes a bit.
  function automatic int message_bits(input int lanes, input int slot_bits);
    message_bits = RouteBits + 2 * lanes + Roles * slot_bits;
  endfunction

  function automatic int letter_bits(input int lanes, input int slot_bits, input int row_bits);
    letter_bits = (slot_bits > row_bits ? slot_bits : row_bits + 1) + Roles + message_bits(lanes, slot_bits);
  endfunction

  // The index has a plane for each marker, and above them one for each kind of element: nodes, links,
  // and links that are in no list.
  localparam int Kinds = 3;
  localparam int UnlistedPlane = 2;

  // Numbers of bearers are known by class: class c has at least 8 ** c in some bank.
  localparam int ClassBits = 3;

  // Lists tell this many link types apart without being walked. The last group is all the rest.
  localparam int TypeGroups = 8;

  // An entry of a list is a type, over the link's slot, over that of its far end. A link's wiring has
  // its head and its tail in those two fields.
  localparam int FieldBits = 28;
  localparam int EntryWidth = 8 + 2 * FieldBits;

  // A head is a row's two lists, by their head over by their tail, over the address at which they meet.
  // Each list is a bit for a directory, over its groups of types, over a count.
  localparam int CountBits = 8;

  function automatic int head_bits(input int groups, input int entry_bits);
    head_bits = 2 * (1 + groups + CountBits) + entry_bits;
  endfunction

  // A list of weight w has about 2 ** (w - 1) links of type 0.
  localparam int WeightBits = 4;

  // A span is what its entries are, over the address of the first, over a count.
  localparam logic [1:0] Links = 2'd0;
  localparam logic [1:0] Directory = 2'd1;
  localparam logic [1:0] Wiring = 2'd2;

  function automatic int span_bits(input int entry_bits);
    span_bits = 2 + entry_bits + CountBits;
  endfunction

  // The widths of a bank's AXI4 port.
  localparam int IdBits = 8;
  localparam int ByteAddressBits = 32;
  localparam int LineWidth = 512;

  // A bitmap that the host reads back covers 2 ** this many rows.
  localparam int BitmapBits = 6;

  // The stages of a command. Its plan begins in a clock of StageIdle, and goes on in the two after
  // StageDone. In the last, the sequencer decides where to go next.
  localparam logic [2:0] StageIdle = 3'd0;
  localparam logic [2:0] StageWalk = 3'd1;
  localparam logic [2:0] StageApply = 3'd2;
  localparam logic [2:0] StageReadOut = 3'd3;
  localparam logic [2:0] StageDone = 3'd4;
  localparam logic [2:0] StageWeigh = 3'd5;
  localparam logic [2:0] StageChoose = 3'd6;
  localparam logic [2:0] StageDecide = 3'd7;
endpackage
