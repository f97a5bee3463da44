// The weights of each row's two lists, for the visits, since the port of the list heads is the scanner's.
//
// They are the host's estimates, but a list that has a link of type 0, or is a hub's, never has weight 0.
// So a row is a leaf on any side that has weight 0.

module pmpm_row_weights #(
    parameter  int RowBits    = 18,
    parameter  int HubRows    = 128,
    parameter  bit Pulls      = 1'b1,  // if not, every weight is 0 or 1
    localparam int WeightBits = pmpm_banked_pkg::WeightBits
) (
    input logic clk_i,

    input  logic                  by_head_i,
    input  logic                  look_i,
    input  logic [   RowBits-1:0] row_i,
    output logic                  is_leaf_o,  // in the next clock
    output logic [WeightBits-1:0] weight_o,   // in the one after

    // The loader. These have the list by the head over that by the tail.
    input logic                    write_i,
    input logic [     RowBits-1:0] placed_row_i,
    input logic [             1:0] has_links_i,
    input logic [2*WeightBits-1:0] weights_i
);
  localparam int Bits = Pulls ? WeightBits : 1;

  logic [2*Bits-1:0] written, stored;
  logic [Bits-1:0] given, weight;

  always_comb begin
    {given, written} = '0;
    if (write_i) begin
      for (int side = 0; side < 2; side++) begin
        given = weights_i[side*WeightBits+:Bits];
        written[side*Bits+:Bits] = given | Bits'(given == '0 && (has_links_i[side] || HubRows > 32'(placed_row_i)));
      end
    end
  end

  assign weight = by_head_i ? stored[Bits+:Bits] : stored[0+:Bits];
  assign is_leaf_o = weight == '0;
  wire unused = &weights_i;

  always_ff @(posedge clk_i) weight_o <= WeightBits'(weight);

  pmpm_ram #(
      .Width(2 * Bits),
      .Words(1 << RowBits)
  ) u_rows (
      .clk_i,
      .write_i,
      .write_address_i(placed_row_i),
      .data_i         (written),
      .read_i         (look_i),
      .read_address_i (row_i),
      .data_o         (stored)
  );
endmodule
