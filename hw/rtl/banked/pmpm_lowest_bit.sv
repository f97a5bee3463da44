// Finds the lowest bit that is set, and leaves the others.

module pmpm_lowest_bit #(
    parameter  int Width     = 8,
    localparam int IndexBits = Width > 1 ? $clog2(Width) : 1
) (
    input  logic [    Width-1:0] bits_i,
    output logic [IndexBits-1:0] index_o,  // 0 if there is none
    output logic [    Width-1:0] others_o
);
  // Word b has the positions in whose number bit b is set.
  localparam logic [6*64-1:0] Positions = {
    {1{64'hFFFFFFFF00000000}}, {2{32'hFFFF0000}}, {4{16'hFF00}}, {8{8'hF0}}, {16{4'hC}}, {32{2'h2}}
  };

  logic [Width-1:0] from_lowest, lowest;

  always_comb begin
    from_lowest = bits_i;
    // The test only saves a simulator's time.
    if (bits_i != '0) for (int step = 1; step < Width; step = 2 * step) from_lowest |= from_lowest << step;
  end

  assign others_o = bits_i & from_lowest << 1;
  assign lowest   = bits_i & ~others_o;

  genvar b;
  for (b = 0; b < IndexBits; b++) begin : g_index
    assign index_o[b] = (lowest & Positions[b*64+:Width]) != '0;
  end
endmodule
