// The banked machine behind the host port of pmpm_top, with a stall, more counters, and quicker
// ways to load and to read back. docs/design/banked.md describes it.
//
// With the macro PMPM_OFF_CHIP, each bank reads its lists through an AXI4 port.
//
// pmpm reads the parameters below for its help and for --set. Each is on a line of its own, with a
// default that is a product of numbers and earlier parameters, and a comment "RANGE: MEANING".

module pmpm_banked_top #(
    parameter int Banks         = 8,         // 1 to 64, a power of two: banks of RAM
    parameter int Rows          = 262144,    // 16 to 4194304, a power of two: elements in a bank
    parameter int ListEntries   = 2 * Rows,  // 4 to 16777216, a power of two: ends of links that a bank lists
    parameter int HubRows       = 128,       // 0 to 4096: elements of a bank whose links all banks share
    parameter int QueueDepth    = 16,        // 1 to 256: messages that a bank may queue in the switch
    parameter int WalkQueue     = 512,       // 4 to 65536, a power of two: lists that a bank may queue to walk
    parameter int MemoryReads   = 64,        // 2 to 256, a power of two: reads in flight in a bank, with --memory
    parameter int LinkMarkers   = 1,         // 0 to 1: whether links have markers, and take rows
    parameter int PullShare     = 8,         // 0 to 64: a frontier with one in this many links is pulled; 0 never
    parameter int DigitBits     = 3,         // 1 to 4: a word of the marker index has 2 ** this many children
    parameter int HistoryBits   = 16,        // 2 to 24: the planner remembers up to 2 ** this many commands
    parameter int Classes       = 4,         // 1 to 8: sizes of marker sets that the planner tells apart
    parameter int Markers       = 32,        // 2 to 32: marker bits of an element
    parameter int Lanes         = 4,         // 1 to 4: markers that a command can pass each way
    parameter int LinkTypes     = 256,       // 2 to 256, a power of two: link types that are told apart
    parameter int ProgramWords  = 1024,      // 1 to 1024: instructions in the controller's memory
    parameter int NameRegisters = 32,        // 1 to 32: elements that a program can name at once
    parameter int LoopDepth     = 16,        // 1 to 16: how deeply loops may nest
    parameter int CounterBits   = 64         // 32 to 64: width of the cycle counters
) (
    input logic       clk_i,
    input logic       rst_ni,       // synchronous
    input logic [2:0] bank_bits_i,  // 2 ** this many banks are in use; it changes only in reset

`ifdef PMPM_OFF_CHIP
    // For each bank, a manager that only reads, in single beats of 64 bytes.
    output logic [    Banks-1:0] arvalid_o,
    input  logic [    Banks-1:0] arready_i,
    output logic [  Banks*8-1:0] arid_o,
    output logic [ Banks*32-1:0] araddr_o,
    output logic [  Banks*3-1:0] arprot_o,
    input  logic [    Banks-1:0] rvalid_i,
    output logic [    Banks-1:0] rready_o,
    input  logic [  Banks*8-1:0] rid_i,
    input  logic [Banks*512-1:0] rdata_i,
`endif

    input logic [  3:0] op_i,
    input logic [ 31:0] address_i,
    input logic [127:0] data_i,

    output logic stalled_o,  // the operation of the clock before is not done: drive it again

    output logic [             2:0] phase_o,
    output logic [            15:0] pc_o,
    output logic                    changed_o,
    output logic                    bound_o,
    output logic [            31:0] responder_o,
    output logic                    responder_last_o,
    output logic [            31:0] responder_markers_o,
    output logic [LoopDepth*32-1:0] repeats_o,
    output logic [            63:0] commands_o,
    output logic [            63:0] `PMPM_COUNTERS,
    output logic [            63:0] `PMPM_BANK_COUNTERS,
    output logic [            63:0] cycles_o,

    output logic        lists_full_o,      // some link is in no list
    output logic [31:0] markers_in_use_o,
    output logic [31:0] bitmap_node_o,     // the row of its lowest bit, by the address of a node there
    output logic [63:0] bitmap_o
);
  localparam int RowBits = $clog2(Rows);
  localparam int SlotBits = $clog2(Banks) + RowBits;
  localparam int WordBits = ProgramWords > 1 ? $clog2(ProgramWords) : 1;
  localparam int NameBits = SlotBits + 1;
  localparam logic [30:0] RowMask = ~({31{1'b1}} << RowBits);

  // Consecutive elements go to consecutive banks. Nodes fill the rows from the bottom and links from
  // the top, so any mix fits. A name is a valid bit over a slot.
  function automatic logic [NameBits-1:0] name_of(input logic [31:0] element, input logic [2:0] bank_bits);
    logic [30:0] place;
    place = element[31] ? ~element[30:0] : element[30:0];
    name_of = {
      (element[30:0] >> RowBits >> bank_bits) == '0,
      SlotBits'((place & ~({31{1'b1}} << bank_bits)) << RowBits | ((place >> bank_bits) & RowMask))
    };
  endfunction

  function automatic logic [31:0] element_of(input logic [SlotBits-1:0] slot, input logic is_link,
                                             input logic [2:0] bank_bits);
    logic [30:0] place;
    place = (31'(slot) & RowMask) << bank_bits | 31'(slot) >> RowBits;
    element_of = {is_link, is_link ? place ^ ~({31{1'b1}} << RowBits << bank_bits) : place};
  endfunction

  logic [NameBits-1:0] target;
  logic [pmpm_pkg::BindWidth*NameBits-1:0] names;
  assign target = name_of(address_i, bank_bits_i);

  genvar i;
  for (i = 0; i < pmpm_pkg::BindWidth; i++) begin : g_names
    assign names[i*NameBits+:NameBits] = name_of(data_i[i*32+:32], bank_bits_i);
  end

  pmpm_isa_pkg::command_t command;
  logic [LinkTypes-1:0] link_types;
  logic [SlotBits-1:0] name, responder, bitmap_slot;
  logic [pmpm_isa_pkg::PcBits-1:0] pc, fetch;
  logic [Markers-1:0] markers, in_use;
  logic [63:0] controller_cycles, stalls;
  logic stall, pending, commit, spare, select, asks, to_nodes, to_links, named, changed;
  logic audible, holds, decode, must_decide, decide;
  logic any_responder, next_responder, responder_valid, responder_is_link;
  logic listed, list, writes, fresh;

  wire unused = &fetch;  // its top bit is set only when the program has ended
  assign listed = op_i == pmpm_banked_pkg::OpWriteListed;
  assign list = op_i == pmpm_banked_pkg::OpWriteList;
  assign fresh = list || op_i == pmpm_banked_pkg::OpAddElement || (listed && !data_i[127]);
  assign writes = fresh || listed || op_i == pmpm_pkg::OpWriteElement || op_i == pmpm_pkg::OpRemoveElement;

`ifdef PMPM_OFF_CHIP
  localparam bit OffChip = 1'b1;
  assign arprot_o = '0;
  assign rready_o = '1;
`else
  localparam bit OffChip = 1'b0;
  logic [Banks-1:0] arvalid_o, arready_i, rvalid_i;
  logic [Banks*8-1:0] arid_o, rid_i;
  logic [Banks*32-1:0] araddr_o;
  logic [Banks*512-1:0] rdata_i;
  wire unused_port = &{arvalid_o, arid_o, araddr_o};
  assign {arready_i, rvalid_i, rid_i} = '0;
  for (i = 0; i < Banks; i++) begin : g_no_memory
    assign rdata_i[i*512+:512] = '0;
  end
`endif

  pmpm_controller #(
      .SlotBits     (SlotBits),
      .Markers      (Markers),
      .LinkTypes    (LinkTypes),
      .ProgramWords (ProgramWords),
      .NameRegisters(NameRegisters),
      .LoopDepth    (LoopDepth),
      .CounterBits  (CounterBits),
      .Staged       (1'b1)
  ) u_controller (
      .address_i       (address_i[15:0]),
      .names_i         (names),
      .stall_i         (holds),
      .decode_i        (decode),
      .must_decide_o   (must_decide),
      .decide_i        (decide),
      .pending_o       (pending),
      .commit_o        (commit),
      .spare_o         (spare),
      .command_o       (command),
      .link_types_o    (link_types),
      .audible_o       (audible),
      .to_nodes_o      (to_nodes),
      .to_links_o      (to_links),
      .select_o        (select),
      .asks_o          (asks),
      .named_o         (named),
      .name_o          (name),
      .changed_i       (changed),
      .next_responder_o(next_responder),
      .any_responder_i (any_responder),
      .last_responder_i(responder_last_o),
      .pc_o            (pc),
      .fetch_o         (fetch),
      .cycles_o        (controller_cycles),
      .*
  );

  pmpm_banked_array #(
      .Banks      (Banks),
      .RowBits    (RowBits),
      .DigitBits  (DigitBits),
      .EntryBits  ($clog2(ListEntries)),
      .HubRows    (HubRows),
      .QueueDepth (QueueDepth),
      .WalkBits   ($clog2(WalkQueue)),
      .ReadBits   (OffChip ? $clog2(MemoryReads) : 0),
      .LinkMarkers(LinkMarkers),
      .PullShare  (PullShare),
      .Classes    (Classes),
      .WordBits   (WordBits),
      .HistoryBits(HistoryBits),
      .Markers    (Markers),
      .Lanes      (Lanes),
      .LinkTypes  (LinkTypes),
      .CounterBits(CounterBits)
  ) u_array (
      .start_i            (op_i == pmpm_pkg::OpStart && !holds),
      .stall_o            (stall),
      .holds_o            (holds),
      .decode_o           (decode),
      .must_decide_i      (must_decide),
      .decide_o           (decide),
      .write_i            (writes && (list || target[SlotBits])),
      .fresh_i            (fresh),
      .listed_i           (listed),
      .list_i             (list),
      .write_slot_i       (list ? names[3*NameBits+:SlotBits] : target[SlotBits-1:0]),
      .present_i          (op_i != pmpm_pkg::OpRemoveElement),
      .ends_i             ({names[NameBits+:SlotBits], names[0+:SlotBits]}),
      .unlisted_o         (lists_full_o),
      .pending_i          (pending),
      .commit_i           (commit),
      .spare_i            (spare),
      .word_i             (WordBits'(pc)),
      .fetch_i            (WordBits'(fetch)),
      .command_i          (command),
      .link_types_i       (link_types),
      .audible_i          (audible),
      .to_nodes_i         (to_nodes),
      .to_links_i         (to_links),
      .select_i           (asks),
      .reads_out_i        (select),
      .any_responder_o    (any_responder),
      .named_i            (named),
      .name_i             (name),
      .changed_o          (changed),
      .responder_valid_o  (responder_valid),
      .responder_o        (responder),
      .responder_is_link_o(responder_is_link),
      .responder_markers_o(markers),
      .next_responder_i   (next_responder),
      .in_use_o           (in_use),
      .read_marker_i      (op_i == pmpm_banked_pkg::OpReadMarker),
      .marker_i           (Markers'(1) << address_i[4:0]),
      .next_bitmap_i      (op_i == pmpm_banked_pkg::OpNextBitmap),
      .bitmap_slot_o      (bitmap_slot),
      .stalls_o           (stalls),
      .*
  );

  always_ff @(posedge clk_i) stalled_o <= rst_ni && stall;

  assign pc_o = 16'(pc);
  assign cycles_o = controller_cycles + stalls;
  assign responder_o = responder_valid ? element_of(responder, responder_is_link, bank_bits_i) : '1;
  assign responder_markers_o = responder_valid ? 32'(markers) : '0;
  assign markers_in_use_o = 32'(in_use);
  assign bitmap_node_o = element_of(bitmap_slot, 1'b0, bank_bits_i);
endmodule
