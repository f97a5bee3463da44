// All that a command can see of an element's markers: whether they pass its test for each role, and
// which of its pass lanes they fill.

module pmpm_view #(
    parameter  int Markers  = pmpm_isa_pkg::Markers,
    parameter  int Lanes    = pmpm_isa_pkg::Lanes,
    localparam int Roles    = pmpm_banked_pkg::Roles,
    localparam int ViewBits = 2 * Lanes + Roles
) (
    // Its actions are not looked at.
    /* verilator lint_off UNUSEDSIGNAL */
    input  pmpm_isa_pkg::command_t command_i,
    /* verilator lint_on UNUSEDSIGNAL */
    input  logic [ Markers-1:0]    markers_i,
    output logic [ViewBits-1:0]    view_o      // the lanes down, the lanes up, and the tests
);
  localparam int Width = pmpm_isa_pkg::Markers;

  logic [Roles-1:0] passes;
  logic [Lanes-1:0] up, down;
  assign view_o = {down, up, passes};

  genvar r;
  for (r = 0; r < Roles; r++) begin : g_roles
    pmpm_marker_test #(
        .Markers(Markers)
    ) u_test (
        .markers_i(Width'(markers_i)),
        .on_i     (r == 0 ? command_i.self_on : r == 1 ? command_i.tail_on : command_i.head_on),
        .off_i    (r == 0 ? command_i.self_off : r == 1 ? command_i.tail_off : command_i.head_off),
        .any_on_i (r == 0 ? command_i.self_any_on : r == 1 ? command_i.tail_any_on : command_i.head_any_on),
        .any_off_i(r == 0 ? command_i.self_any_off : r == 1 ? command_i.tail_any_off : command_i.head_any_off),
        .passes_o (passes[r])
    );
  end

  logic [pmpm_isa_pkg::Lanes*Width-1:0] up_lanes, down_lanes;
  assign up_lanes   = command_i.up_lanes;
  assign down_lanes = command_i.down_lanes;

  always_comb begin
    {up, down} = '0;
    // The test only saves a simulator's time.
    if (markers_i != '0) begin
      for (int lane = 0; lane < Lanes; lane++) begin
        up[lane]   = (markers_i & up_lanes[lane*Width+:Markers]) != '0;
        down[lane] = (markers_i & down_lanes[lane*Width+:Markers]) != '0;
      end
    end
  end
endmodule
