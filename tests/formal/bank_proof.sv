// A bank keeps its side of the bargain with the switch, and its queues never overflow,
// whatever its inputs and its memory do, and its RAMs hold.

module bank_proof #(
`ifdef PMPM_OFF_CHIP
    localparam int ReadBits = 1, EntryBits = 3,
`else
    localparam int ReadBits = 0, EntryBits = 1,
`endif
    localparam int Markers     = 2,
    localparam int Planes      = Markers + pmpm_banked_pkg::Kinds,
    localparam int RouteBits   = pmpm_banked_pkg::RouteBits,
    localparam int SlotBits    = 2,
    localparam int MessageBits = RouteBits + 2 + 3 * SlotBits
) (
    input logic clk_i, rst_ni, flush_i, begin_i, plan_i, undo_i, repeated_i, record_i, forget_i,
    input logic time_i, then_i, lapsed_i, lull_i, abandons_i, only_passes_i, goes_down_i, stops_early_i,
    input logic to_nodes_i, to_links_i, named_i, news_suffice_i, eager_i, records_all_i,
    input logic room_i, delivered_i, hub_taken_i, hub_i, next_i, read_marker_i, bitmap_taken_i,
    input logic look_i, place_i, fresh_i, is_link_i, present_i, type_i, write_head_i, write_entry_i,
    input logic any_type_i, arready_i, rvalid_i,
    input logic [7:0] rid_i, weights_i,
    input logic [511:0] rdata_i,
    input logic [63:0] entry_i,
    input logic [EntryBits-1:0] entry_at_i,
    input logic [22+EntryBits-1:0] head_i,
    input logic [1:0] link_types_i, groups_i, marker_i,
    input logic [2:0] stage_i, kinds_i, stirring_i,
    input logic [3:0] pulled_i,
    input logic [6:0] jobs_i, hub_origin_i,
    input logic [SlotBits-1:0] base_i, name_i, slot_i,
    input logic [2*SlotBits-1:0] ends_i,
    input pmpm_isa_pkg::command_t command_i,
    input logic [3*Planes-1:0] planes_i,
    input logic [3*RouteBits-1:0] routes_i,
    input logic [1+3+MessageBits-1:0] letter_i
);
  localparam int WalkBits = 2;

  logic walking_o, testing_o, writing_o, asked_o, changes_o, logged_o, offer_o, relay_o, hub_o, has_room_o;
  logic responds_o, more_o, row_o, is_link_o, gathering_o, whole_o, bitmap_row_o;
  logic written_o, arvalid_o, waiting_o;
  logic [7:0] arid_o;
  logic [31:0] araddr_o;
  logic [Markers-1:0] sizes_o, gained_o, lost_o, markers_o;
  logic [3:0] weight_o;
  logic [6:0] origin_o;
  logic [63:0] bitmap_o;
  logic [1+1+3+MessageBits-1:0] offered_o, relayed_o;

  pmpm_bank #(
      .Banks      (2),
      .RowBits    (1),
      .DigitBits  (1),
      .EntryBits  (EntryBits),
      .ReadBits   (ReadBits),
      .HubRows    (1),
      .WalkBits   (WalkBits),
      .Classes    (1),
      .SegmentBits(1),
      .Markers    (Markers),
      .Lanes      (1),
      .LinkTypes  (2),
      .Groups     (2)
  ) dut (.*);

  // Flattening joins a `hierconn` wire to the signal of that name.
  (* hierconn *) wire \dut.u_walker.u_queue.u_walks.push_i , \dut.u_walker.u_queue.u_walks.pop_i ;
  (* hierconn *) wire \dut.u_walker.u_queue.u_walks.holds_o ;
  (* hierconn *) wire \dut.u_walker.hub_q , \dut.u_visitor.is_message_q ;
  (* hierconn *) wire [WalkBits:0] \dut.u_walker.queued ;
  (* hierconn *) wire [MessageBits-1:0] \dut.u_visitor.message_q ;
  (* hierconn *) wire \dut.retries , \dut.retry_due , \dut.u_scanner.tests_q , \dut.u_scanner.useful_q ;
  (* hierconn *) wire [WalkBits+1:0] \dut.g_pulls.u_retries.count , \dut.g_pulls.u_retries.released_q ;

  // Every letter comes from one of these.
  logic [1+1+3+MessageBits-1:0] addressed;
  pmpm_next_visit #(1, SlotBits, MessageBits) u_sender (letter_i[MessageBits-1:0], addressed);

  logic was_reset = 1'b0, is_tested, is_due;
  logic [MessageBits-1:0] tested, due;
  logic [RouteBits-1:0] route_in, route_out;
  logic [WalkBits:0] queued;
  logic [WalkBits+2:0] retried;

  always_ff @(posedge clk_i) begin
    was_reset <= 1'b1;
    is_tested <= !flush_i && delivered_i;
    is_due    <= !flush_i && is_tested;
    tested    <= letter_i[MessageBits-1:0];
    due       <= tested;
  end

  assign route_in = due[MessageBits-1-:RouteBits];
  assign route_out = relayed_o[MessageBits-1-:RouteBits];
  assign retried = \dut.g_pulls.u_retries.count ;
  assign queued = \dut.u_walker.queued ;

  always_comb begin
    if (!was_reset) begin
      assume (flush_i);
    end else begin
      assume (!delivered_i || letter_i[MessageBits+:3] == addressed[MessageBits+:3]);
      assume (!hub_i || has_room_o);  // proved in barrier_proof.sv

      never_refuses : assert (!is_due || (\dut.u_visitor.is_message_q && \dut.u_visitor.message_q == due));
      relay_follows_delivery : assert (!relay_o || is_due);
      relay_shortens_route :
      assert (!relay_o || (route_out != '0 && route_out != route_in && (route_out & ~route_in) == '0));
      relay_keeps_elements : assert (!relay_o || relayed_o[0+:3*SlotBits] == due[0+:3*SlotBits]);
      walks_never_overflow : assert (!\dut.u_walker.u_queue.u_walks.push_i || queued < 1 << WalkBits);
      walks_never_underflow :
      assert (!\dut.u_walker.u_queue.u_walks.pop_i || \dut.u_walker.u_queue.u_walks.push_i || queued != '0);
      retries_never_overflow : assert (!\dut.retries || retried < 2 << WalkBits);
      retries_never_underflow : assert (!\dut.retry_due || retried != '0);

      lemma_retries :
      assert (retried + \dut.u_scanner.tests_q + \dut.u_scanner.useful_q <= 2 << WalkBits &&
          \dut.g_pulls.u_retries.released_q <= retried);
      lemma_walks : assert (queued <= 1 << WalkBits && \dut.u_walker.u_queue.u_walks.holds_o == (queued != '0));
    end
  end

  (* keep *) logic reach_relay_while_walks_are_full;
  assign reach_relay_while_walks_are_full = was_reset && relay_o && queued == 1 << WalkBits;
endmodule
