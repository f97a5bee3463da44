// The marker bits of one element, with the logic that tests and changes them.
//
// The cell tests the tail and head conditions on its own markers, whether or not any link ends
// here. The interconnect then carries one bit for each test instead of a whole marker word.

module pmpm_marker_cell #(
    parameter int Markers = pmpm_isa_pkg::Markers,
    parameter int Lanes   = pmpm_isa_pkg::Lanes
) (
    input logic                   clk_i,
    input logic                   wipe_i,
    input logic                   commit_i,
    input pmpm_isa_pkg::command_t command_i,

    output logic             self_ok_o,
    output logic             tail_ok_o,
    output logic             head_ok_o,
    output logic [Lanes-1:0] up_o,
    output logic [Lanes-1:0] down_o,

    input logic             responds_i,
    input logic             as_tail_i,  // the tail of some responding link
    input logic             as_head_i,
    input logic [Lanes-1:0] up_i,
    input logic [Lanes-1:0] down_i,

    output logic                             changed_o,
    output logic [pmpm_isa_pkg::Markers-1:0] markers_o
);
  localparam int Width = pmpm_isa_pkg::Markers;

  logic [Width-1:0] markers_d, markers_q;

  logic [pmpm_isa_pkg::Lanes*Width-1:0] up_lanes, down_lanes;
  assign up_lanes   = command_i.up_lanes;
  assign down_lanes = command_i.down_lanes;

  pmpm_marker_test #(
      .Markers(Markers)
  ) u_self_test (
      .markers_i(markers_q),
      .on_i     (command_i.self_on),
      .off_i    (command_i.self_off),
      .any_on_i (command_i.self_any_on),
      .any_off_i(command_i.self_any_off),
      .passes_o (self_ok_o)
  );

  pmpm_marker_test #(
      .Markers(Markers)
  ) u_tail_test (
      .markers_i(markers_q),
      .on_i     (command_i.tail_on),
      .off_i    (command_i.tail_off),
      .any_on_i (command_i.tail_any_on),
      .any_off_i(command_i.tail_any_off),
      .passes_o (tail_ok_o)
  );

  pmpm_marker_test #(
      .Markers(Markers)
  ) u_head_test (
      .markers_i(markers_q),
      .on_i     (command_i.head_on),
      .off_i    (command_i.head_off),
      .any_on_i (command_i.head_any_on),
      .any_off_i(command_i.head_any_off),
      .passes_o (head_ok_o)
  );

  always_comb begin
    for (int lane = 0; lane < Lanes; lane++) begin
      up_o[lane]   = (markers_q & up_lanes[lane*Width+:Width]) != '0;
      down_o[lane] = (markers_q & down_lanes[lane*Width+:Width]) != '0;
    end
  end

  pmpm_marker_update #(
      .Markers(Markers),
      .Lanes  (Lanes)
  ) u_update (
      .markers_i(markers_q),
      .markers_o(markers_d),
      .*
  );

  always_ff @(posedge clk_i) begin
    if (wipe_i) markers_q <= '0;
    else if (commit_i) markers_q <= markers_d;
  end

  assign changed_o = markers_d != markers_q;
  assign markers_o = markers_q;
endmodule
