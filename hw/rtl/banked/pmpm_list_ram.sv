// A bank's entries and wiring, on the chip. What is asked for in one step comes in the next.

module pmpm_list_ram #(
    parameter  int RowBits     = 18,
    parameter  int SlotBits    = 22,
    parameter  int EntryBits   = 19,
    parameter  int TypeBits    = 8,
    parameter  int LinkMarkers = 1,
    parameter  int TagBits     = 29,
    localparam int EntryWidth  = pmpm_banked_pkg::EntryWidth
) (
    input logic clk_i,
    input logic flush_i,

    input  logic                 ask_i,      // only if ready_o
    input  logic                 wiring_i,   // for that of row_i, and not for an entry
    input  logic [  RowBits-1:0] row_i,
    input  logic [EntryBits-1:0] address_i,
    input  logic                 opens_i,    // it is the first of its walk
    input  logic [  TagBits-1:0] tag_i,
    output logic                 ready_o,

    input  logic                  step_i,
    output logic                  opens_o,  // this step brings the first entry of a walk
    output logic                  valid_o,
    output logic [EntryWidth-1:0] entry_o,
    output logic [   TagBits-1:0] tag_o,

    // The loader.
    input logic                  write_entry_i,
    input logic [ EntryBits-1:0] entry_at_i,
    input logic [EntryWidth-1:0] entry_i,
    input logic                  write_wiring_i,
    input logic [   RowBits-1:0] placed_row_i,
    input logic [  TypeBits-1:0] type_i,
    input logic [2*SlotBits-1:0] ends_i
);
  localparam int FieldBits = pmpm_banked_pkg::FieldBits;
  // In a directory, the far end's field holds an address or a count.
  localparam int FarBits = SlotBits > EntryBits ? SlotBits : EntryBits;
  localparam int Width = TypeBits + LinkMarkers * SlotBits + FarBits;

  logic [Width-1:0] written, stored;

  assign ready_o = step_i;
  assign opens_o = ask_i && opens_i;

  always_ff @(posedge clk_i) begin
    valid_o <= !flush_i && (ask_i || (valid_o && !step_i));
    if (ask_i) tag_o <= tag_i;
  end

  pmpm_ram #(
      .Width(Width),
      .Words(1 << EntryBits)
  ) u_entries (
      .clk_i,
      .write_i        (write_entry_i),
      .write_address_i(entry_at_i),
      .data_i         (written),
      .read_i         (ask_i && !wiring_i),
      .read_address_i (address_i),
      .data_o         (stored)
  );

  wire unused = &entry_i;

  if (LinkMarkers == 0) begin : g_plain
    wire unused_here = &{row_i, write_wiring_i, placed_row_i, type_i, ends_i};
    assign written = {entry_i[2*FieldBits+:TypeBits], entry_i[0+:FarBits]};
    assign entry_o = {8'(stored[Width-1-:TypeBits]), (2 * FieldBits)'(stored[0+:FarBits])};
  end else begin : g_links
    logic [TypeBits-1:0] link_type;
    logic [SlotBits-1:0] head, tail;
    logic is_wiring_q;

    always_ff @(posedge clk_i) if (ask_i) is_wiring_q <= wiring_i;

    assign written = {entry_i[2*FieldBits+:TypeBits], entry_i[FieldBits+:SlotBits], entry_i[0+:FarBits]};
    assign entry_o = is_wiring_q ? {8'(link_type), FieldBits'(head), FieldBits'(tail)} :
        {8'(stored[Width-1-:TypeBits]), FieldBits'(stored[FarBits+:SlotBits]), FieldBits'(stored[0+:FarBits])};

    pmpm_ram #(
        .Width(TypeBits + 2 * SlotBits),
        .Words(1 << RowBits)
    ) u_wiring (
        .clk_i,
        .write_i        (write_wiring_i),
        .write_address_i(placed_row_i),
        .data_i         ({type_i, ends_i}),
        .read_i         (ask_i && wiring_i),
        .read_address_i (row_i),
        .data_o         ({link_type, head, tail})
    );
  end
endmodule
