// In the whole banked array, messages are about only while it walks, whatever its inputs do.

module barrier_proof #(
    localparam int Banks    = 2,
    localparam int SlotBits = 2
) (
    input logic clk_i, rst_ni, start_i, write_i, is_link_i, present_i, type_i, next_responder_i,
    input logic pending_i, commit_i, spare_i, to_nodes_i, to_links_i, select_i, reads_out_i, named_i,
    input logic [1:0] link_types_i,
    input logic [SlotBits-1:0] write_slot_i, name_i,
    input logic [2*SlotBits-1:0] ends_i,
    input logic [pmpm_isa_pkg::PcBits-1:0] pc_i,
    input command_t command_i
);
  logic stall_o, changed_o, responder_valid_o, responder_is_link_o, responder_last_o;
  logic [SlotBits-1:0] responder_o;
  logic [1:0] responder_markers_o;
  logic [63:0] plans_o, walks_o, drains_o, applies_o, stalls_o;

  logic any_responder_o;
  pmpm_banked_array #(
      .Banks    (Banks),
      .RowBits  (1),
      .DigitBits(1),
      .EntryBits(1),
      .WalkBits (1),
      .Classes  (1),
      .Markers  (2),
      .Lanes    (1),
      .LinkTypes(2)
  ) dut (.*);

  // Flattening joins a `hierconn` wire to the signal of that name.
  (* hierconn *) wire [2:0] \dut.stage ;
  (* hierconn *) wire \dut.u_switch.restart_i , \dut.u_switch.busy_o ;
  (* hierconn *) wire [Banks-1:0] \dut.u_switch.offer_i , \dut.u_switch.relay_i , \dut.u_switch.delivered_o ;
  (* hierconn *) wire [Banks-1:0] \dut.visiting ;

  logic [Banks-1:0] has_walks, was_delivered;
  genvar b;
  for (b = 0; b < Banks; b++) begin : \dut.g_banks
    (* hierconn *) wire [1:0] \u_bank.u_walker.u_walks.count_o ;
    (* hierconn *) wire \u_bank.u_walker.u_lists.walking_q ;
    assign has_walks[b] = \u_bank.u_walker.u_walks.count_o != '0 || \u_bank.u_walker.u_lists.walking_q ;
  end

  logic was_reset = 1'b0, walks;
  assign walks = \dut.stage == pmpm_banked_pkg::StageWalk;

  always_ff @(posedge clk_i) begin
    was_reset     <= 1'b1;
    was_delivered <= \dut.u_switch.delivered_o ;
  end

  always_comb begin
    if (!was_reset) begin
      assume (!rst_ni);
    end else begin
      no_message_outlives_the_walk :
      assert (walks || (!\dut.u_switch.busy_o && (\dut.u_switch.offer_i | \dut.visiting ) == '0));
      switch_is_used_as_assumed :
      assert (!(\dut.u_switch.restart_i && \dut.u_switch.busy_o ) &&
          (\dut.u_switch.relay_i & ~was_delivered) == '0);

      lemma_walks : assert (walks || has_walks == '0);
    end
  end

  (* keep *) logic reach_message;
  assign reach_message = was_reset && \dut.u_switch.offer_i != '0;
endmodule
