// Cuts a list down to the entries of one round. Round 0 has them all, and round r those from 2 ** (r - 1)
// up, counting from 1, to just before the next round's. Each count is one less than what it counts.

module pmpm_round #(
    parameter  int EntryBits = 19,
    parameter  int CountBits = 19,
    localparam int RoundBits = pmpm_banked_pkg::RoundBits
) (
    input  logic [RoundBits-1:0] round_i,
    input  logic [EntryBits-1:0] first_i,
    input  logic [CountBits-1:0] count_i,
    output logic                 is_empty_o,
    output logic [EntryBits-1:0] first_o,
    output logic [CountBits-1:0] count_o
);
  // The numbers of entries in the earlier rounds, and with this one.
  logic [CountBits-1:0] tried, reached;
  logic ends_here;

  assign reached = ~({CountBits{1'b1}} << round_i);
  assign tried = reached >> 1;

  // Both are all ones up to some bit, so to compare with them needs no carry.
  assign is_empty_o = (count_i & ~tried) == '0 && (tried & ~count_i) != '0;
  assign ends_here = round_i == '0 || round_i == '1 || ((count_i & ~reached) == '0 && (reached & ~count_i) != '0);

  assign first_o = first_i + EntryBits'(tried);
  assign count_o = ends_here ? count_i - tried : tried;
endmodule
