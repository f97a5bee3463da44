// A row of links; see pmpm_node_bank.

module pmpm_link_bank #(
    parameter int Size      = 32,
    parameter int Markers   = pmpm_isa_pkg::Markers,
    parameter int Lanes     = pmpm_isa_pkg::Lanes,
    parameter int LinkTypes = pmpm_isa_pkg::LinkTypes
) (
    input logic clk_i,
    input logic rst_ni,

    input logic [             Size-1:0] write_i,
    input logic                         present_i,
    input logic [$clog2(LinkTypes)-1:0] type_i,

    input  logic                   commit_i,
    input  pmpm_isa_pkg::command_t command_i,
    input  logic [LinkTypes-1:0]   link_types_i,
    input  logic [     Size-1:0]   addressed_i,
    output logic [     Size-1:0]   ready_o,
    input  logic [     Size-1:0]   responds_i,

    output logic [      Size-1:0] tail_ok_o,
    output logic [      Size-1:0] head_ok_o,
    output logic [Size*Lanes-1:0] up_o,
    output logic [Size*Lanes-1:0] down_o,
    input  logic [      Size-1:0] as_tail_i,
    input  logic [      Size-1:0] as_head_i,
    input  logic [Size*Lanes-1:0] up_i,
    input  logic [Size*Lanes-1:0] down_i,

    output logic                             changed_o,
    input  logic [         $clog2(Size)-1:0] read_i,
    output logic [pmpm_isa_pkg::Markers-1:0] read_o
);
  logic [pmpm_isa_pkg::Markers-1:0] markers[Size];
  logic [Size-1:0] changed;

  genvar i;
  for (i = 0; i < Size; i++) begin : g_links
    pmpm_link #(
        .Markers  (Markers),
        .Lanes    (Lanes),
        .LinkTypes(LinkTypes)
    ) u_link (
        .write_i    (write_i[i]),
        .addressed_i(addressed_i[i]),
        .ready_o    (ready_o[i]),
        .responds_i (responds_i[i]),
        .tail_ok_o  (tail_ok_o[i]),
        .head_ok_o  (head_ok_o[i]),
        .up_o       (up_o[i*Lanes+:Lanes]),
        .down_o     (down_o[i*Lanes+:Lanes]),
        .as_tail_i  (as_tail_i[i]),
        .as_head_i  (as_head_i[i]),
        .up_i       (up_i[i*Lanes+:Lanes]),
        .down_i     (down_i[i*Lanes+:Lanes]),
        .changed_o  (changed[i]),
        .markers_o  (markers[i]),
        .*
    );
  end

  assign changed_o = changed != '0;
  assign read_o    = markers[read_i];
endmodule
