// A bank's entries and wiring, behind an AXI4 port. It is asked for pieces of lines, has many reads in
// flight, and gives the entries in the order in which they were asked for.
//
// Each read is one beat, and its ID is the place in a ring that waits for its line. So the memory may
// answer in any order, and is never refused. A piece of the same line as the one before needs no read.

module pmpm_list_reader #(
    parameter  int RowBits    = 18,
    parameter  int EntryBits  = 23,
    parameter  int TagBits    = 29,
    parameter  int ReadBits   = 6,
    parameter  int OffsetBits = 3,   // a line has 2 ** this many entries
    parameter  int LineWidth  = pmpm_banked_pkg::LineWidth,
    localparam int Width      = LineWidth >> OffsetBits,
    localparam int IdBits     = pmpm_banked_pkg::IdBits,
    localparam int ByteBits   = pmpm_banked_pkg::ByteAddressBits
) (
    input logic clk_i,
    input logic rst_ni,
    input logic flush_i,  // reads in flight still come, and are dropped

    input  logic                  ask_i,      // only if ready_o
    input  logic                  wiring_i,   // for that of row_i, and not for entries
    input  logic [   RowBits-1:0] row_i,
    input  logic [ EntryBits-1:0] address_i,
    input  logic [OffsetBits-1:0] more_i,     // entries after that one, in its line
    input  logic                  opens_i,    // it is the first of its walk
    input  logic [   TagBits-1:0] tag_i,
    output logic                  ready_o,

    input  logic               step_i,
    output logic               opens_o,  // this step brings the first entry of a walk
    output logic               valid_o,
    output logic [  Width-1:0] entry_o,
    output logic [TagBits-1:0] tag_o,
    output logic               holds_o,  // pieces that are yet to be given

    output logic                 arvalid_o,
    input  logic                 arready_i,
    output logic [   IdBits-1:0] arid_o,
    output logic [ ByteBits-1:0] araddr_o,
    input  logic                 rvalid_i,
    input  logic [   IdBits-1:0] rid_i,
    input  logic [LineWidth-1:0] rdata_i
);
  localparam int Reads = 1 << ReadBits;
  // The wiring lies above the entries.
  localparam int AddressBits = 1 + (EntryBits > RowBits ? EntryBits : RowBits);
  localparam int LineBits = AddressBits - OffsetBits;

  // ---- Asking ----

  logic [Reads-1:0] awaited_q;
  logic [ReadBits-1:0] next_id_q, id_q;
  logic [ReadBits:0] pieces;
  logic [LineBits-1:0] line, line_q;
  logic [OffsetBits-1:0] offset;
  logic has_line_q, is_new, reads;

  assign {line, offset} = {wiring_i, wiring_i ? (AddressBits - 1)'(row_i) : (AddressBits - 1)'(address_i)};
  assign is_new = !has_line_q || line != line_q;
  assign reads = ask_i && is_new && !flush_i;
  assign ready_o = !pieces[ReadBits] && !awaited_q[next_id_q] && (!arvalid_o || arready_i);
  assign arid_o = IdBits'(id_q);
  assign araddr_o = ByteBits'(line_q) << $clog2(LineWidth / 8);

  always_ff @(posedge clk_i) begin
    arvalid_o  <= rst_ni && (reads || (arvalid_o && !arready_i));
    has_line_q <= !flush_i && (has_line_q || ask_i);
    if (rvalid_i) awaited_q[rid_i[ReadBits-1:0]] <= 1'b0;
    if (reads) begin
      awaited_q[next_id_q] <= 1'b1;
      next_id_q            <= next_id_q + 1'b1;
      id_q                 <= next_id_q;
      line_q               <= line;
    end
    if (!rst_ni) begin
      awaited_q <= '0;
      next_id_q <= '0;
    end
  end

  // ---- Giving ----

  logic [LineWidth-1:0] entries;
  logic [TagBits-1:0] tag;
  logic [ReadBits-1:0] due_id_q;
  logic [OffsetBits-1:0] first, more, at_q, more_q;
  logic opens, was_new, goes_on, takes, unused_holds;

  pmpm_queue #(
      .Width    (2 + 2 * OffsetBits + TagBits),
      .DepthBits(ReadBits)
  ) u_pieces (
      .clk_i,
      .clear_i(flush_i),
      .push_i (ask_i),
      .data_i ({is_new, opens_i, offset, more_i, tag_i}),
      .valid_o(holds_o),
      .data_o ({was_new, opens, first, more, tag}),
      .pop_i  (takes),
      .holds_o(unused_holds),
      .count_o(pieces)
  );

  assign goes_on = valid_o && more_q != '0;
  assign takes   = step_i && !goes_on && holds_o && !(was_new && awaited_q[due_id_q]);
  assign opens_o = takes && opens;
  assign entry_o = entries[at_q*Width+:Width];
  wire unused = &{rid_i, pieces};

  always_ff @(posedge clk_i) begin
    valid_o <= !flush_i && (takes || goes_on || (valid_o && !step_i));
    if (takes) {at_q, more_q, tag_o} <= {first, more, tag};
    else if (step_i && goes_on) {at_q, more_q} <= {at_q + 1'b1, more_q - 1'b1};
    if (flush_i) due_id_q <= rst_ni ? next_id_q : '0;
    else if (takes && was_new) due_id_q <= due_id_q + 1'b1;
  end

  pmpm_ram #(
      .Width(LineWidth),
      .Words(Reads)
  ) u_lines (
      .clk_i,
      .write_i        (rvalid_i),
      .write_address_i(rid_i[ReadBits-1:0]),
      .data_i         (rdata_i),
      .read_i         (takes && was_new),
      .read_address_i (due_id_q),
      .data_o         (entries)
  );
endmodule
