// A node: marker bits that respond when they pass the command's own conditions.

module pmpm_node #(
    parameter int Markers = pmpm_isa_pkg::Markers,
    parameter int Lanes   = pmpm_isa_pkg::Lanes
) (
    input logic clk_i,
    input logic rst_ni,

    input logic write_i,
    input logic present_i,

    input  logic                   commit_i,
    input  pmpm_isa_pkg::command_t command_i,
    input  logic                   addressed_i,
    output logic                   responds_o,

    output logic             tail_ok_o,
    output logic             head_ok_o,
    output logic [Lanes-1:0] up_o,
    output logic [Lanes-1:0] down_o,
    input  logic             as_tail_i,
    input  logic             as_head_i,
    input  logic [Lanes-1:0] up_i,
    input  logic [Lanes-1:0] down_i,

    output logic                             changed_o,
    output logic [pmpm_isa_pkg::Markers-1:0] markers_o
);
  logic present_q, self_ok;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) present_q <= 1'b0;
    else if (write_i) present_q <= present_i;
  end

  assign responds_o = present_q && addressed_i && self_ok;

  pmpm_marker_cell #(
      .Markers(Markers),
      .Lanes  (Lanes)
  ) u_cell (
      .wipe_i    (!rst_ni || write_i),
      .self_ok_o (self_ok),
      .responds_i(responds_o),
      .*
  );
endmodule
