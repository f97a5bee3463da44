// Latches who responded to a `for` condition, and yields them one a clock in address order.

module pmpm_readout #(
    parameter int Elements = 3072
) (
    input logic clk_i,
    input logic clear_i,

    input logic                latch_i,
    input logic [Elements-1:0] responds_i,
    input logic                next_i,

    output logic                        valid_o,
    output logic [$clog2(Elements)-1:0] slot_o,
    output logic                        last_o
);
  localparam int SlotBits = $clog2(Elements);

  logic [Elements-1:0] pending_q, others;

  // Subtracting one clears the lowest bit that is set.
  assign others  = pending_q & (pending_q - 1);
  assign valid_o = pending_q != 0;
  assign last_o  = valid_o && others == 0;

  always_comb begin
    slot_o = '0;
    if (valid_o) begin
      for (int i = Elements - 1; i >= 0; i--) begin
        if (pending_q[i]) slot_o = SlotBits'(i);
      end
    end
  end

  always_ff @(posedge clk_i) begin
    if (clear_i) pending_q <= 0;
    else if (latch_i) pending_q <= responds_i;
    else if (next_i) pending_q <= others;
  end
endmodule
