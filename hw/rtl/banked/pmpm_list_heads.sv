// Says where the lists of a bank's rows are.
//
// The elements in the first HubRows rows are hubs. Every bank has a piece of each hub's lists: the
// links whose other end is in that bank.

module pmpm_list_heads #(
    parameter  int RowBits   = 18,
    parameter  int SlotBits  = 22,
    parameter  int EntryBits = 19,
    parameter  int HubRows   = 128,
    parameter  int Groups    = pmpm_banked_pkg::TypeGroups,
    localparam int HeadBits  = pmpm_banked_pkg::head_bits(Groups, EntryBits),
    localparam int SpanBits  = pmpm_banked_pkg::span_bits(EntryBits)
) (
    input logic                clk_i,
    input logic [SlotBits-1:0] base_i,
    input logic [  Groups-1:0] groups_i,

    // Each looks up a head. In the next clock it is told which list is meant, and answers.
    input  logic                look_i,
    input  logic [ RowBits-1:0] row_i,
    input  logic                by_head_i,
    output logic                wanted_o,
    output logic [SpanBits-1:0] span_o,
    input  logic                look_hub_i,
    input  logic [SlotBits-1:0] hub_i,
    input  logic                hub_by_head_i,
    output logic                hub_wanted_o,
    output logic [SpanBits-1:0] hub_span_o,

    // The loader. It is ignored unless the slot is a hub's, or in this bank.
    input logic                write_head_i,
    input logic [SlotBits-1:0] slot_i,
    input logic [HeadBits-1:0] head_i
);
  localparam int HubRowBits = HubRows > (1 << RowBits) ? RowBits : HubRows > 1 ? $clog2(HubRows) : 1;
  localparam int HubBits = SlotBits - RowBits + HubRowBits;
  localparam logic [SlotBits-1:0] BankMask = {SlotBits{1'b1}} << RowBits;

  logic [HeadBits-1:0] row_head, hub_head;

  pmpm_ram #(
      .Width(HeadBits),
      .Words(1 << RowBits)
  ) u_rows (
      .clk_i,
      .write_i        (write_head_i && (slot_i & BankMask) == base_i),
      .write_address_i(slot_i[RowBits-1:0]),
      .data_i         (head_i),
      .read_i         (look_i),
      .read_address_i (row_i),
      .data_o         (row_head)
  );

  pmpm_ram #(
      .Width(HeadBits),
      .Words(1 << HubBits)
  ) u_hubs (
      .clk_i,
      .write_i        (write_head_i && HubRows > 32'(slot_i[RowBits-1:0])),
      .write_address_i(HubBits'(slot_i >> RowBits << HubRowBits) | HubBits'(slot_i[HubRowBits-1:0])),
      .data_i         (head_i),
      .read_i         (look_hub_i),
      .read_address_i (HubBits'(hub_i >> RowBits << HubRowBits) | HubBits'(hub_i[HubRowBits-1:0])),
      .data_o         (hub_head)
  );

  pmpm_list_span #(
      .EntryBits(EntryBits),
      .Groups   (Groups)
  ) u_row_span (
      .head_i(row_head),
      .*
  );

  pmpm_list_span #(
      .EntryBits(EntryBits),
      .Groups   (Groups)
  ) u_hub_span (
      .head_i   (hub_head),
      .by_head_i(hub_by_head_i),
      .groups_i,
      .wanted_o (hub_wanted_o),
      .span_o   (hub_span_o)
  );
endmodule
