// A synchronous RAM with one port to write and one to read. Its output holds until the next read.
//
// No user relies on what an unwritten word holds, so it needs neither a reset nor initial contents.

module pmpm_ram #(
    parameter  int Width       = 8,
    parameter  int Words       = 256,
    // Whether a read sees a write of the same clock. If not, a read that meets one may give anything.
    parameter  bit Transparent = 1'b0,
    // Whether the output also follows later writes to that word, which in LUTs costs least.
    parameter  bit Live        = 1'b0,
    localparam int AddressBits = $clog2(Words)
) (
    input logic clk_i,

    input logic                   write_i,
    input logic [AddressBits-1:0] write_address_i,
    input logic [      Width-1:0] data_i,

    input  logic                   read_i,
    input  logic [AddressBits-1:0] read_address_i,
    output logic [      Width-1:0] data_o
);
  (* no_rw_check *) logic [Width-1:0] memory[Words];
  logic [AddressBits-1:0] address_q;
  logic [Width-1:0] data_q;

  always_ff @(posedge clk_i) begin
    if (read_i && Live) address_q <= read_address_i;
    if (read_i && !Live) begin
      data_q <= memory[read_address_i];
      if (Transparent && write_i && write_address_i == read_address_i) data_q <= data_i;
    end
    if (write_i) memory[write_address_i] <= data_i;
  end

  assign data_o = Live ? memory[address_q] : data_q;
endmodule
