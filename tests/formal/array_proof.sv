// A marker bit changes only as the command says, and the changed line is exact.
//
// The harness records the net that the port writes and works out, a bit at a time, what a command
// means on it. Every net, marking and command is covered, including links that end on links.

module array_proof #(
    parameter  int Nodes     = 2,
    parameter  int Markers   = 2,
    parameter  int Lanes     = 2,
    parameter  int LinkTypes = 2,
    localparam int Links     = 2,  // stored_ends names each one
    localparam int Elements  = Nodes + Links,
    localparam int SlotBits  = $clog2(Elements),
    localparam int TypeBits  = $clog2(LinkTypes)
) (
    input logic                   clk_i,
    input logic                   rst_ni,
    input logic                   write_i,
    input logic [ SlotBits-1:0]   write_slot_i,
    input logic                   present_i,
    input logic [ SlotBits-1:0]   tail_i,
    input logic [ SlotBits-1:0]   head_i,
    input logic [ TypeBits-1:0]   type_i,
    input logic                   commit_i,
    input pmpm_isa_pkg::command_t command_i,
    input logic [LinkTypes-1:0]   link_types_i,
    input logic                   to_nodes_i,
    input logic                   to_links_i,
    input logic                   named_i,
    input logic [ SlotBits-1:0]   name_i,
    input logic [ SlotBits-1:0]   read_slot_i
);
  localparam int BankSize = 2;
  localparam int Width = pmpm_isa_pkg::Markers;
  localparam int Bits = Elements * Markers;

  logic changed;
  logic [Elements-1:0] responds;
  logic [Width-1:0] read;

  // A command names only the markers that are fitted.
  localparam logic [Width-1:0] Fitted = (1 << Markers) - 1;
  pmpm_isa_pkg::command_t c;
  assign c = command_i & {$bits(command_i) / Width{Fitted}};

  pmpm_array #(
      .Nodes    (Nodes),
      .Links    (Links),
      .BankSize (BankSize),
      .Markers  (Markers),
      .Lanes    (Lanes),
      .LinkTypes(LinkTypes)
  ) dut (
      .command_i (c),
      .changed_o (changed),
      .responds_o(responds),
      .read_o    (read),
      .*
  );

  // The net, as written through the port. Only a link's type and ends mean anything.
  logic [Elements-1:0] present;
  logic [Elements*TypeBits-1:0] types;
  logic [Elements*SlotBits-1:0] tails, heads;
  logic [Bits-1:0] wiped;

  genvar e, b, i;
  for (e = 0; e < Elements; e++) begin : g_net
    wire written = write_i && write_slot_i == e;
    assign wiped[e*Markers+:Markers] = {Markers{written || !rst_ni}};
    always_ff @(posedge clk_i) begin
      if (written) begin
        present[e] <= present_i;
        types[e*TypeBits+:TypeBits] <= type_i;
        tails[e*SlotBits+:SlotBits] <= tail_i;
        heads[e*SlotBits+:SlotBits] <= head_i;
      end
      if (!rst_ni) present[e] <= 1'b0;
    end
  end

  // The array's registers. Flattening joins a `hierconn` wire to the signal of the same full name,
  // so these blocks are named after the array's.
  logic [Bits-1:0] marks;
  logic [Elements-1:0] stored_present, stored_well, unfitted;
  (* hierconn *) wire [SlotBits-1:0] \dut.u_interconnect.tail_q[0] , \dut.u_interconnect.head_q[0] ;
  (* hierconn *) wire [SlotBits-1:0] \dut.u_interconnect.tail_q[1] , \dut.u_interconnect.head_q[1] ;
  wire [Links*2*SlotBits-1:0] stored_ends = {
    {\dut.u_interconnect.tail_q[1] , \dut.u_interconnect.head_q[1] },
    {\dut.u_interconnect.tail_q[0] , \dut.u_interconnect.head_q[0] }
  };

  for (b = 0; b < Elements / BankSize; b++) begin : \dut.g_banks
    for (i = 0; i < (b * BankSize < Nodes ? BankSize : 0); i++) begin : \g_nodes.u_bank.g_nodes
      localparam int Slot = b * BankSize + i;
      (* hierconn *) wire [Width-1:0] \u_node.markers_o ;
      (* hierconn *) wire \u_node.present_q ;
      assign marks[Slot*Markers+:Markers] = \u_node.markers_o [Markers-1:0];
      assign unfitted[Slot] = \u_node.markers_o [Width-1:Markers] != '0;
      assign stored_present[Slot] = \u_node.present_q ;
      assign stored_well[Slot] = 1'b1;
    end
    for (i = 0; i < (b * BankSize < Nodes ? 0 : BankSize); i++) begin : \g_links.u_bank.g_links
      localparam int Slot = b * BankSize + i;
      (* hierconn *) wire [Width-1:0] \u_link.markers_o ;
      (* hierconn *) wire \u_link.present_q ;
      (* hierconn *) wire [TypeBits-1:0] \u_link.type_q ;
      assign marks[Slot*Markers+:Markers] = \u_link.markers_o [Markers-1:0];
      assign unfitted[Slot] = \u_link.markers_o [Width-1:Markers] != '0;
      assign stored_present[Slot] = \u_link.present_q ;
      assign stored_well[Slot] = \u_link.type_q == types[Slot*TypeBits+:TypeBits] &&
          stored_ends[(Slot-Nodes)*2*SlotBits+:2*SlotBits] ==
          {tails[Slot*SlotBits+:SlotBits], heads[Slot*SlotBits+:SlotBits]};
    end
  end

  function automatic logic meets(input logic [Markers-1:0] borne, on, off, any_on, any_off);
    logic some_on, some_off;
    meets    = 1'b1;
    some_on  = any_on == '0;
    some_off = any_off == '0;
    for (int m = 0; m < Markers; m++) begin
      if (borne[m] ? off[m] : on[m]) meets = 1'b0;
      if (borne[m] && any_on[m]) some_on = 1'b1;
      if (!borne[m] && any_off[m]) some_off = 1'b1;
    end
    meets = meets && some_on && some_off;
  endfunction

  // Who should respond.
  logic [Elements-1:0] should_respond;
  logic [Bits-1:0] tail_marks, head_marks;
  for (e = 0; e < Elements; e++) begin : g_responders
    wire [Markers-1:0] own = marks[e*Markers+:Markers];
    wire [Markers-1:0] tail = marks[tails[e*SlotBits+:SlotBits]*Markers+:Markers];
    wire [Markers-1:0] head = marks[heads[e*SlotBits+:SlotBits]*Markers+:Markers];
    wire link_suits = to_links_i && link_types_i[types[e*TypeBits+:TypeBits]] &&
        meets(tail, c.tail_on, c.tail_off, c.tail_any_on, c.tail_any_off) &&
        meets(head, c.head_on, c.head_off, c.head_any_on, c.head_any_off);
    assign should_respond[e] = present[e] && (!named_i || name_i == e) &&
        meets(own, c.self_on, c.self_off, c.self_any_on, c.self_any_off) &&
        (e < Nodes ? to_nodes_i : link_suits);
    assign tail_marks[e*Markers+:Markers] = tail;
    assign head_marks[e*Markers+:Markers] = head;
  end

  // The markers that some lane passes up, and down.
  wire [pmpm_isa_pkg::Lanes*Width-1:0] up_lanes = c.up_lanes, down_lanes = c.down_lanes;
  logic [Markers-1:0] passed_up, passed_down;
  logic one_marker_a_lane;
  always_comb begin
    passed_up = '0;
    passed_down = '0;
    one_marker_a_lane = 1'b1;
    for (int lane = 0; lane < Lanes; lane++) begin
      passed_up |= up_lanes[lane*Width+:Markers];
      passed_down |= down_lanes[lane*Width+:Markers];
      one_marker_a_lane &= $onehot0(up_lanes[lane*Width+:Markers]);
      one_marker_a_lane &= $onehot0(down_lanes[lane*Width+:Markers]);
    end
  end

  // Which bits some responder asks to set, and to clear.
  logic [Bits-1:0] to_set, to_clear;
  for (e = 0; e < Elements; e++) begin : g_requests
    logic [Markers-1:0] set, clear;
    always_comb begin
      set   = should_respond[e] ? c.self_set : '0;
      clear = should_respond[e] ? c.self_clear : '0;
      for (int link = Nodes; link < Elements; link++) begin
        if (should_respond[link] && tails[link*SlotBits+:SlotBits] == e) begin
          set |= c.tail_set | (passed_down & head_marks[link*Markers+:Markers]);
          clear |= c.tail_clear;
        end
        if (should_respond[link] && heads[link*SlotBits+:SlotBits] == e) begin
          set |= c.head_set | (passed_up & tail_marks[link*Markers+:Markers]);
          clear |= c.head_clear;
        end
      end
    end
    assign to_set[e*Markers+:Markers]   = commit_i ? set : '0;
    assign to_clear[e*Markers+:Markers] = commit_i ? clear : '0;
  end

  // The clock before.
  logic was_reset = 1'b0;
  logic [Bits-1:0] old_marks, was_set, was_cleared, was_wiped;
  logic only_commanded, said_changed;
  always_ff @(posedge clk_i) begin
    was_reset      <= 1'b1;
    old_marks      <= marks;
    was_set        <= to_set & ~wiped;
    was_cleared    <= to_clear & ~to_set;
    was_wiped      <= wiped;
    only_commanded <= commit_i && wiped == '0;
    said_changed   <= changed;
  end

  always_comb begin
    assume (one_marker_a_lane);
    if (!was_reset) begin
      assume (!rst_ni);
    end else begin
      responders_are_exact : assert (responds == should_respond);
      bit_rises_only_if_set : assert ((marks & ~old_marks & ~was_set) == '0);
      bit_falls_only_if_cleared : assert ((~marks & old_marks & ~was_cleared & ~was_wiped) == '0);
      set_takes_effect : assert ((was_set & ~marks) == '0);
      clear_takes_effect : assert (((was_cleared | was_wiped) & marks) == '0);
      changed_is_exact : assert (!only_commanded || said_changed == (marks != old_marks));
      read_is_exact : assert (read == Width'(marks[read_slot_i*Markers+:Markers]));

      lemma_net : assert (stored_present == present && (present & ~stored_well) == '0);
      lemma_unfitted : assert (unfitted == '0);
    end
  end

  (* keep *) logic reach_a_passed_marker;
  assign reach_a_passed_marker = was_reset && commit_i && changed &&
      {c.self_set, c.tail_set, c.head_set} == '0 && (to_set & ~marks) != '0;
endmodule
