// Gathers the words of an index scan into bitmaps for the host to read back.

module pmpm_bitmaps #(
    parameter  int RowBits    = 18,
    parameter  int Fanout     = 8,
    localparam int BitmapBits = pmpm_banked_pkg::BitmapBits,
    localparam int Width      = 1 << BitmapBits
) (
    input logic clk_i,
    input logic flush_i,

    input  logic               scanning_i,
    input  logic [RowBits-1:0] first_row_i,
    input  logic [ Fanout-1:0] rows_i,
    output logic               takes_rows_o,

    output logic               busy_o,
    output logic               whole_o,
    output logic [RowBits-1:0] first_row_o,
    output logic [  Width-1:0] bitmap_o,
    input  logic               taken_i
);
  localparam logic [RowBits-1:0] GroupMask = {RowBits{1'b1}} << BitmapBits;

  logic begun_q, belongs;

  assign belongs = !begun_q || (first_row_i & GroupMask) == first_row_o;
  assign takes_rows_o = belongs;
  assign busy_o = scanning_i || begun_q;

  always_ff @(posedge clk_i) begin
    if (flush_i || taken_i) begin
      begun_q  <= 1'b0;
      whole_o  <= 1'b0;
      bitmap_o <= '0;
    end else if (rows_i == '0) begin
      if (begun_q && !scanning_i) whole_o <= 1'b1;
    end else if (belongs) begin
      begun_q     <= 1'b1;
      first_row_o <= first_row_i & GroupMask;
      bitmap_o    <= bitmap_o | Width'(rows_i) << (first_row_i & ~GroupMask & ~RowBits'(Fanout - 1));
    end else begin
      whole_o <= 1'b1;
    end
  end
endmodule
