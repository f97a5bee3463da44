// In the whole banked array, messages are about only while it walks, whatever its inputs do.

module barrier_proof #(
`ifdef PMPM_OFF_CHIP
    localparam int ReadBits = 1, EntryBits = 3,
`else
    localparam int ReadBits = 0, EntryBits = 1,
`endif
    localparam int Banks    = 2,
    localparam int SlotBits = 2
) (
    input logic clk_i, rst_ni, start_i, write_i, fresh_i, listed_i, list_i, present_i, next_responder_i,
    input logic pending_i, commit_i, spare_i, to_nodes_i, to_links_i, select_i, reads_out_i, named_i,
    input logic audible_i, must_decide_i, word_i, fetch_i, read_marker_i, next_bitmap_i,
    input logic [1:0] link_types_i, marker_i, arready_i, rvalid_i,
    input logic [15:0] rid_i,
    input logic [1023:0] rdata_i,
    input logic [31:0] address_i,
    input logic [127:0] data_i,
    input logic [SlotBits-1:0] write_slot_i, name_i,
    input logic [2*SlotBits-1:0] ends_i,
    input pmpm_isa_pkg::command_t command_i
);
  logic holds_o, decode_o, decide_o;
  logic stall_o, unlisted_o, changed_o, any_responder_o, responder_valid_o, responder_is_link_o, responder_last_o;
  logic [SlotBits-1:0] responder_o, bitmap_slot_o;
  logic [1:0] responder_markers_o, in_use_o, arvalid_o;
  logic [15:0] arid_o;
  logic [63:0] araddr_o, bitmap_o, `PMPM_BANK_COUNTERS, stalls_o;

  pmpm_banked_array #(
      .Banks      (Banks),
      .RowBits    (1),
      .DigitBits  (1),
      .EntryBits  (EntryBits),
      .ReadBits   (ReadBits),
      .HubRows    (1),
      .QueueDepth (1),
      .WalkBits   (2),
      .Classes    (1),
      .WordBits   (1),
      .HistoryBits(2),
      .Markers    (2),
      .Lanes      (1),
      .LinkTypes  (2)
  ) dut (.*);

  // Flattening joins a `hierconn` wire to the signal of that name.
  (* hierconn *) wire [2:0] \dut.stage ;
  (* hierconn *) wire \dut.idle , \dut.done , \dut.flush_q , \dut.busy_switch ;
  (* hierconn *) wire [Banks-1:0] \dut.offer , \dut.has_room ;

  logic [Banks-1:0] has_walks, visits, hears_of_hub;
  genvar b;
  for (b = 0; b < Banks; b++) begin : \dut.g_banks
    (* hierconn *) wire \u_bank.walker_busy , \u_bank.hub_i ;
    (* hierconn *) wire \u_bank.u_visitor.tests_message_q , \u_bank.u_visitor.is_message_q ;
    assign has_walks[b] = \u_bank.walker_busy ;
    assign visits[b] = \u_bank.u_visitor.tests_message_q || \u_bank.u_visitor.is_message_q ;
    assign hears_of_hub[b] = \u_bank.hub_i ;
  end

  // After a test has found its first responder, the flush in the next clock drops the rest.
  logic was_reset = 1'b0, walks;
  assign walks = \dut.stage == pmpm_banked_pkg::StageWalk ||
      ((\dut.stage == pmpm_banked_pkg::StageDone || decide_o) && \dut.flush_q && any_responder_o);

  always_ff @(posedge clk_i) was_reset <= 1'b1;

  always_comb begin
    if (!was_reset) begin
      assume (!rst_ni);
    end else begin
      no_message_outlives_the_walk : assert (walks || (!\dut.busy_switch && (\dut.offer | visits) == '0));
      hub_waits_for_room : assert ((hears_of_hub & ~\dut.has_room ) == '0);

      lemma_stage :
      assert (\dut.idle == (\dut.stage == pmpm_banked_pkg::StageIdle) &&
          \dut.done == (\dut.stage == pmpm_banked_pkg::StageDone));
      lemma_walks : assert (walks || has_walks == '0);
    end
  end

  (* keep *) logic reach_message;
  assign reach_message = was_reset && \dut.offer != '0;
endmodule
