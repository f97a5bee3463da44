// Counts the bearers of each marker in a bank.
//
// Word i holds bit i of every marker's count, so all can step in one clock.

module pmpm_marker_counts #(
    parameter int Markers = pmpm_isa_pkg::Markers,
    parameter int Bits    = 19,
    parameter int Classes = 4
) (
    input logic clk_i,
    input logic rst_ni,

    input logic [Markers-1:0] gained_i,
    input logic [Markers-1:0] lost_i,

    // For each class, the markers that have at least that many bearers. Class 0 has those with any.
    output logic [Classes*Markers-1:0] sizes_o
);
  logic [Bits*Markers-1:0] counts_q, counts_d;
  logic [Classes*Markers-1:0] sizes_d;
  logic [Markers-1:0] toggles;

  always_comb begin
    counts_d = counts_q;
    sizes_d  = '0;
    toggles  = gained_i | lost_i;
    if (toggles != '0) begin
      for (int i = 0; i < Bits; i++) begin
        counts_d[i*Markers+:Markers] = counts_q[i*Markers+:Markers] ^ toggles;
        toggles &= counts_q[i*Markers+:Markers] ^ lost_i;
        for (int c = 0; c < Classes; c++) begin
          if (i >= c * pmpm_banked_pkg::ClassBits) begin
            sizes_d[c*Markers+:Markers] = sizes_d[c*Markers+:Markers] | counts_d[i*Markers+:Markers];
          end
        end
      end
    end
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      counts_q <= '0;
      sizes_o  <= '0;
    end else if ((gained_i | lost_i) != '0) begin
      counts_q <= counts_d;
      sizes_o  <= sizes_d;
    end
  end
endmodule
