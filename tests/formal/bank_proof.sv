// A bank keeps its side of the bargain with the switch, and its queue of walks never overflows,
// whatever its inputs do and its RAMs hold.

module bank_proof #(
    localparam int Markers     = 2,
    localparam int Planes      = Markers + pmpm_banked_pkg::OtherPlanes,
    localparam int RouteBits   = pmpm_banked_pkg::RouteBits,
    localparam int SlotBits    = 2,
    localparam int MessageBits = RouteBits + 2 + 3 * SlotBits
) (
    input logic clk_i, rst_ni, begin_i, begin_pass_i, to_nodes_i, to_links_i, select_i, named_i,
    input logic news_suffice_i, records_all_i, room_i, delivered_i, next_i, is_link_i, present_i, type_i,
    input logic [1:0] link_types_i, groups_i, group_i,
    input logic [2:0] stage_i,
    input logic [3:0] step_i,
    input logic [SlotBits-1:0] base_i, name_i, slot_i,
    input logic [2*SlotBits-1:0] ends_i,
    input command_t command_i,
    input logic [pmpm_banked_pkg::Jobs*Planes-1:0] planes_i,
    input logic [3*RouteBits-1:0] routes_i,
    input logic [MessageBits-1:0] message_i
);
  localparam int WalkBits = 1;

  logic walking_o, visiting_o, logged_o, offer_o, relay_o, receiver_o, responds_o, more_o, row_o;
  logic is_link_o, held_link_o, no_room_o, seeking_o;
  logic [Planes-1:0] sizes_o;
  logic [Markers-1:0] gained_o, lost_o, markers_o;
  logic [2*SlotBits-1:0] held_ends_o;
  logic [MessageBits-1:0] message_o;

  pmpm_bank #(
      .Banks    (2),
      .RowBits  (1),
      .DigitBits(1),
      .EntryBits(1),
      .WalkBits (WalkBits),
      .Classes  (1),
      .Markers  (Markers),
      .Lanes    (1),
      .LinkTypes(2),
      .Groups   (2)
  ) dut (.*);

  // Flattening joins a `hierconn` wire to the signal of that name.
  (* hierconn *) wire \dut.u_walker.u_walks.push_i , \dut.u_walker.u_walks.pop_i ;
  (* hierconn *) wire [WalkBits:0] \dut.u_walker.u_walks.count_o ;
  (* hierconn *) wire [MessageBits-1:0] \dut.u_visitor.message_q ;

  logic was_reset = 1'b0, was_delivered;
  logic [MessageBits-1:0] received;
  logic [RouteBits-1:0] route_in, route_out;
  logic walks_are_full;

  always_ff @(posedge clk_i) begin
    was_reset     <= 1'b1;
    was_delivered <= rst_ni && delivered_i;
    received      <= message_i;
  end

  assign route_in = received[MessageBits-1-:RouteBits];
  assign route_out = message_o[MessageBits-1-:RouteBits];
  assign walks_are_full = \dut.u_walker.u_walks.count_o >= 1 << WalkBits;

  always_comb begin
    if (!was_reset) begin
      assume (!rst_ni);
    end else begin
      never_refuses : assert (!was_delivered || (visiting_o && \dut.u_visitor.message_q == received));
      relay_follows_delivery : assert (!relay_o || was_delivered);
      relay_shortens_route :
      assert (!relay_o || (route_out != '0 && route_out != route_in && (route_out & ~route_in) == '0));
      relay_keeps_elements : assert (!relay_o || message_o[0+:3*SlotBits] == received[0+:3*SlotBits]);
      walks_never_overflow : assert (!(\dut.u_walker.u_walks.push_i && walks_are_full));
      walks_never_underflow : assert (!\dut.u_walker.u_walks.pop_i || \dut.u_walker.u_walks.count_o != '0);
    end
  end

  (* keep *) logic reach_relay_while_walks_are_full;
  assign reach_relay_while_walks_are_full = was_reset && relay_o && walks_are_full;
endmodule
