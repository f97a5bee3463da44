// A link: a type and marker bits. It is ready when its type and its own markers suit the command,
// and the interconnect, which knows its ends, tells it whether it responds.

module pmpm_link #(
    parameter int Markers   = pmpm_isa_pkg::Markers,
    parameter int Lanes     = pmpm_isa_pkg::Lanes,
    parameter int LinkTypes = pmpm_isa_pkg::LinkTypes
) (
    input logic clk_i,
    input logic rst_ni,

    input logic                         write_i,
    input logic                         present_i,
    input logic [$clog2(LinkTypes)-1:0] type_i,

    input  logic                   commit_i,
    input  pmpm_isa_pkg::command_t command_i,
    input  logic [LinkTypes-1:0]   link_types_i,
    input  logic                   addressed_i,
    output logic                   ready_o,
    input  logic                   responds_i,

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
  logic [$clog2(LinkTypes)-1:0] type_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) present_q <= 1'b0;
    else if (write_i) present_q <= present_i;
    if (write_i) type_q <= type_i;
  end

  assign ready_o = present_q && addressed_i && link_types_i[type_q] && self_ok;

  pmpm_marker_cell #(
      .Markers(Markers),
      .Lanes  (Lanes)
  ) u_cell (
      .wipe_i   (!rst_ni || write_i),
      .self_ok_o(self_ok),
      .*
  );
endmodule
