// Tests a bank's candidates, a row a clock, and queues those that pass.
//
// One that passes as an end of links is for the walker, or for all walkers if it is a hub. One that
// passes for itself becomes a message, by way of the walker if its type or its ends matter. In a
// read-out every row passes, and is for the host. A pull's candidate passes while it lacks a marker, and
// is to be tried again if its list goes on beyond the round.

module pmpm_scanner #(
    parameter  int RowBits    = 18,
    parameter  int SlotBits   = 22,
    parameter  int EntryBits  = 19,
    parameter  int HubRows    = 128,
    parameter  int Markers    = pmpm_isa_pkg::Markers,
    parameter  int Lanes      = pmpm_isa_pkg::Lanes,
    localparam int Roles      = pmpm_banked_pkg::Roles,
    localparam int RouteBits  = pmpm_banked_pkg::RouteBits,
    localparam int RoundBits  = pmpm_banked_pkg::RoundBits,
    localparam int SpanBits   = pmpm_banked_pkg::span_bits(EntryBits),
    localparam int OriginBits = pmpm_banked_pkg::origin_bits(Lanes, SlotBits)
) (
    input logic                clk_i,
    input logic                flush_i,
    input logic [SlotBits-1:0] base_i,

    input logic                 walks_i,
    input logic                 any_type_i,
    input logic                 to_nodes_i,
    input logic                 to_links_i,
    input logic [RouteBits-1:0] route_i,

    output logic                 ready_o,
    output logic                 busy_o,
    input  logic                 take_i,    // only if ready_o
    input  logic [  RowBits-1:0] row_i,
    input  logic [          1:0] job_i,
    input  logic [RoundBits-1:0] round_i,
    input  logic [  Markers-1:0] needed_i,  // a row of the news must bear one of these, and a pull's lack one
    input  logic                 is_news_i,

    // Two clocks after it was taken.
    output logic                         retry_o,
    output logic [RoundBits+RowBits-1:0] retried_o,  // the next round, over the row

    // What the visitor and the walker know of the row that was taken in the clock before.
    input  logic [      Markers-1:0] markers_i,
    input  logic [2*Lanes+Roles-1:0] view_i,
    output logic                     as_head_o,
    input  logic                     wanted_i,
    input  logic [     SpanBits-1:0] span_i,

    // The first in the queue is one of these four, until it is popped.
    output logic                  list_o,
    output logic                  hub_o,
    output logic                  own_o,
    output logic                  responds_o,
    input  logic                  pop_i,
    output logic                  more_o,      // others are behind it
    output logic [OriginBits-1:0] origin_o,
    output logic [  SpanBits-1:0] span_o,
    output logic [   RowBits-1:0] row_o,
    output logic                  is_link_o,
    output logic [   Markers-1:0] markers_o,

    // The loader writes what a row is.
    input logic               place_i,
    input logic [RowBits-1:0] placed_row_i,
    input logic               present_i,
    input logic               is_link_i
);
  localparam logic [2:0] ForWalker = 3'b100, ForAll = 3'b010, ForItself = 3'b001;
  localparam int CountBits = pmpm_banked_pkg::CountBits;
  localparam int QueueBits = 3;
  localparam int FoundBits = 5 + RoundBits + Lanes + RowBits + SpanBits + Markers;

  logic present, is_link;

  pmpm_ram #(
      .Width(2),
      .Words(1 << RowBits)
  ) u_kinds (
      .clk_i,
      .write_i        (place_i),
      .write_address_i(placed_row_i),
      .data_i         ({present_i, is_link_i}),
      .read_i         (take_i),
      .read_address_i (row_i),
      .data_o         ({present, is_link})
  );

  // ---- Testing ----

  logic [RowBits-1:0] row_q;
  logic [Markers-1:0] needed_q;
  logic [1:0] job_q;
  logic [RoundBits-1:0] round_q;
  logic [Lanes-1:0] lanes;
  logic tests_q, is_news_q, pulls, is_due, as_end, is_hub, needs_wiring, acts;

  always_ff @(posedge clk_i) begin
    tests_q <= take_i && !flush_i;
    if (take_i) begin
      row_q     <= row_i;
      job_q     <= job_i;
      round_q   <= round_i;
      needed_q  <= needed_i;
      is_news_q <= is_news_i;
    end
  end

  assign as_head_o = job_q == pmpm_banked_pkg::Head;
  assign as_end = as_head_o || job_q == pmpm_banked_pkg::Tail;
  assign pulls = round_q != '0;
  assign lanes = pulls ? '0 : as_head_o ? view_i[Roles+Lanes+:Lanes] : view_i[Roles+:Lanes];
  assign is_due = !(pulls || is_news_q) || ((markers_i ^ {Markers{pulls}}) & needed_q) != '0;
  assign is_hub = HubRows > 32'(row_q);
  assign needs_wiring = is_link && (!any_type_i || (route_i & 6'b110_110) != '0);
  assign acts = is_link ? to_links_i && route_i[Roles+:Roles] != '0 : to_nodes_i && route_i[Roles];

  logic [RoundBits-1:0] found_round_q;
  logic [Lanes:0] side_and_lanes_q;
  logic [RowBits-1:0] found_row_q;
  logic [SpanBits-1:0] span_q;
  logic [Markers:0] kind_and_markers_q;
  logic [2:0] purpose_q;
  logic passes_q, useful_q;

  always_ff @(posedge clk_i) begin
    useful_q <= tests_q && !flush_i && (!walks_i || (present && is_due && (as_end ? is_hub || wanted_i : acts)));
    if (tests_q) begin
      passes_q           <= !walks_i || (as_head_o ? view_i[2] : as_end ? view_i[1] : view_i[0]);
      purpose_q          <= as_end && is_hub ? ForAll : as_end || needs_wiring ? ForWalker : ForItself;
      found_round_q      <= round_q;
      side_and_lanes_q   <= {as_head_o, lanes};
      found_row_q        <= row_q;
      span_q             <= as_end ? span_i : {pmpm_banked_pkg::Wiring, (SpanBits - 2)'(0)};
      kind_and_markers_q <= {is_link, markers_i};
    end
  end

  // Only a plain list of this bank shows its length.
  logic [CountBits:0] length;
  logic may_go_on;

  assign length = span_q[0+:CountBits] + 1'b1;
  assign may_go_on = purpose_q == ForAll || span_q[SpanBits-1-:2] == pmpm_banked_pkg::Directory ||
      length >> found_round_q != '0;
  assign retry_o = useful_q && passes_q && found_round_q != '0 && found_round_q != '1 && may_go_on;
  assign retried_o = {found_round_q + 1'b1, found_row_q};

  // ---- The queue. Four rows may come after it says that it is ready ----

  logic [QueueBits:0] queued;
  logic [2:0] purpose;
  logic [OriginBits-SlotBits-1:0] above_slot;
  logic valid, holds;

  pmpm_queue #(
      .Width      (FoundBits),
      .DepthBits  (QueueBits),
      .FallThrough(1'b1)
  ) u_found (
      .clk_i,
      .clear_i(flush_i),
      .push_i (useful_q && passes_q),
      .data_i ({purpose_q, found_round_q, side_and_lanes_q, found_row_q, span_q, kind_and_markers_q}),
      .valid_o(valid),
      .data_o ({purpose, above_slot, row_o, span_o, is_link_o, markers_o}),
      .pop_i,
      .holds_o(holds),
      .count_o(queued)
  );

  always_ff @(posedge clk_i) ready_o <= flush_i || queued <= 4;

  assign {list_o, hub_o, own_o} = valid && walks_i ? purpose : '0;
  assign responds_o = valid && !walks_i;
  assign more_o = tests_q || queued + (QueueBits + 1)'(useful_q) > 1;
  assign busy_o = tests_q || useful_q || holds;
  assign origin_o = {above_slot, base_i | SlotBits'(row_o)};
endmodule
