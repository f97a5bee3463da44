// The SIMD array: nodes, links, and the interconnect between them.
//
// An element's slot is its place in every per-element vector: the nodes, then the links.

module pmpm_array #(
    parameter  int Nodes     = 1024,
    parameter  int Links     = 2048,
    parameter  int BankSize  = 32,
    parameter  int Markers   = pmpm_isa_pkg::Markers,
    parameter  int Lanes     = pmpm_isa_pkg::Lanes,
    parameter  int LinkTypes = pmpm_isa_pkg::LinkTypes,
    localparam int Elements  = Nodes + Links,
    localparam int SlotBits  = $clog2(Elements)
) (
    input logic clk_i,
    input logic rst_ni,

    input logic                         write_i,
    input logic [         SlotBits-1:0] write_slot_i,
    input logic                         present_i,
    input logic [         SlotBits-1:0] tail_i,
    input logic [         SlotBits-1:0] head_i,
    input logic [$clog2(LinkTypes)-1:0] type_i,

    input logic                   commit_i,
    input pmpm_isa_pkg::command_t command_i,
    input logic [LinkTypes-1:0]   link_types_i,
    input logic                   to_nodes_i,
    input logic                   to_links_i,
    input logic                   named_i,
    input logic [ SlotBits-1:0]   name_i,

    output logic                changed_o,
    output logic [Elements-1:0] responds_o,

    input  logic [             SlotBits-1:0] read_slot_i,
    output logic [pmpm_isa_pkg::Markers-1:0] read_o
);
  localparam int Banks = Elements / BankSize;
  localparam int RowBits = $clog2(BankSize);
  localparam int LinkBits = $clog2(Links);

  logic [Elements-1:0] matching;  // nodes that respond, and links that will if their ends pass
  logic [Links-1:0] link_responds;
  logic [Elements-1:0] tail_ok, head_ok, as_tail, as_head;
  logic [Elements*Lanes-1:0] up_offered, down_offered, up_delivered, down_delivered;
  logic [Banks-1:0] changed;
  logic [pmpm_isa_pkg::Markers-1:0] read[Banks];

  // Joined by a loop. Driven in slices, the wide vectors would be put together anew by Verilator
  // wherever they are read, which in the interconnect is once for every link.
  logic [BankSize-1:0] bank_matches[Banks], bank_tail_ok[Banks], bank_head_ok[Banks];
  logic [BankSize*Lanes-1:0] bank_up[Banks], bank_down[Banks];
  always_comb begin
    for (int bank = 0; bank < Banks; bank++) begin
      matching[bank*BankSize+:BankSize] = bank_matches[bank];
      tail_ok[bank*BankSize+:BankSize] = bank_tail_ok[bank];
      head_ok[bank*BankSize+:BankSize] = bank_head_ok[bank];
      up_offered[bank*BankSize*Lanes+:BankSize*Lanes] = bank_up[bank];
      down_offered[bank*BankSize*Lanes+:BankSize*Lanes] = bank_down[bank];
    end
  end

  logic [BankSize-1:0] written_row, called_row;
  assign written_row = BankSize'(write_i) << write_slot_i[RowBits-1:0];
  assign called_row  = named_i ? BankSize'(1) << name_i[RowBits-1:0] : '1;

  genvar b;
  for (b = 0; b < Banks; b++) begin : g_banks
    localparam int First = b * BankSize;

    logic [BankSize-1:0] written, called;
    assign written = 32'(write_slot_i[SlotBits-1:RowBits]) == b ? written_row : '0;
    assign called  = !named_i || 32'(name_i[SlotBits-1:RowBits]) == b ? called_row : '0;

    if (First < Nodes) begin : g_nodes
      pmpm_node_bank #(
          .Size   (BankSize),
          .Markers(Markers),
          .Lanes  (Lanes)
      ) u_bank (
          .write_i    (written),
          .addressed_i(to_nodes_i ? called : {BankSize{1'b0}}),
          .responds_o (bank_matches[b]),
          .tail_ok_o  (bank_tail_ok[b]),
          .head_ok_o  (bank_head_ok[b]),
          .up_o       (bank_up[b]),
          .down_o     (bank_down[b]),
          .as_tail_i  (as_tail[First+:BankSize]),
          .as_head_i  (as_head[First+:BankSize]),
          .up_i       (up_delivered[First*Lanes+:BankSize*Lanes]),
          .down_i     (down_delivered[First*Lanes+:BankSize*Lanes]),
          .changed_o  (changed[b]),
          .read_i     (read_slot_i[RowBits-1:0]),
          .read_o     (read[b]),
          .*
      );
    end else begin : g_links
      pmpm_link_bank #(
          .Size     (BankSize),
          .Markers  (Markers),
          .Lanes    (Lanes),
          .LinkTypes(LinkTypes)
      ) u_bank (
          .write_i    (written),
          .addressed_i(to_links_i ? called : {BankSize{1'b0}}),
          .ready_o    (bank_matches[b]),
          .responds_i (link_responds[First-Nodes+:BankSize]),
          .tail_ok_o  (bank_tail_ok[b]),
          .head_ok_o  (bank_head_ok[b]),
          .up_o       (bank_up[b]),
          .down_o     (bank_down[b]),
          .as_tail_i  (as_tail[First+:BankSize]),
          .as_head_i  (as_head[First+:BankSize]),
          .up_i       (up_delivered[First*Lanes+:BankSize*Lanes]),
          .down_i     (down_delivered[First*Lanes+:BankSize*Lanes]),
          .changed_o  (changed[b]),
          .read_i     (read_slot_i[RowBits-1:0]),
          .read_o     (read[b]),
          .*
      );
    end
  end

  pmpm_interconnect #(
      .Nodes(Nodes),
      .Links(Links),
      .Lanes(Lanes)
  ) u_interconnect (
      .clk_i,
      .write_i   (write_i && 32'(write_slot_i) >= Nodes),
      .link_i    (LinkBits'(32'(write_slot_i) - Nodes)),
      .tail_i,
      .head_i,
      .ready_i   (matching[Nodes+:Links]),
      .tail_ok_i (tail_ok),
      .head_ok_i (head_ok),
      .up_i      (up_offered),
      .down_i    (down_offered),
      .responds_o(link_responds),
      .as_tail_o (as_tail),
      .as_head_o (as_head),
      .up_o      (up_delivered),
      .down_o    (down_delivered)
  );

  assign responds_o = {link_responds, matching[0+:Nodes]};
  assign changed_o  = changed != '0;
  assign read_o     = read[read_slot_i[SlotBits-1:RowBits]];
endmodule
