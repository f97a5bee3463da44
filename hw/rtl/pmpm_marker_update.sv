// What an element's markers become, given the roles in which responding links, or itself, asked.

module pmpm_marker_update #(
    parameter  int Markers = pmpm_isa_pkg::Markers,
    parameter  int Lanes   = pmpm_isa_pkg::Lanes,
    localparam int Width   = pmpm_isa_pkg::Markers
) (
    // Its conditions are not looked at.
    /* verilator lint_off UNUSEDSIGNAL */
    input pmpm_isa_pkg::command_t command_i,
    /* verilator lint_on UNUSEDSIGNAL */
    input logic [Width-1:0]       markers_i,

    input logic             responds_i,
    input logic             as_tail_i,  // the tail of some responding link
    input logic             as_head_i,
    input logic [Lanes-1:0] up_i,
    input logic [Lanes-1:0] down_i,

    output logic [Width-1:0] markers_o
);
  // The bits beyond Markers are constant, and synthesis removes them.
  localparam logic [Width-1:0] Fitted = {Width{1'b1}} >> (Width - Markers);

  logic [pmpm_isa_pkg::Lanes*Width-1:0] up_lanes, down_lanes;
  assign up_lanes   = command_i.up_lanes;
  assign down_lanes = command_i.down_lanes;

  // Clears come first, so that set wins.
  always_comb begin
    markers_o = markers_i;
    if (responds_i) markers_o &= ~command_i.self_clear;
    if (as_tail_i) markers_o &= ~command_i.tail_clear;
    if (as_head_i) markers_o &= ~command_i.head_clear;
    if (responds_i) markers_o |= command_i.self_set;
    if (as_tail_i) markers_o |= command_i.tail_set;
    if (as_head_i) markers_o |= command_i.head_set;
    for (int lane = 0; lane < Lanes; lane++) begin
      if (up_i[lane]) markers_o |= up_lanes[lane*Width+:Width];
      if (down_i[lane]) markers_o |= down_lanes[lane*Width+:Width];
    end
    markers_o &= Fitted;
  end
endmodule
