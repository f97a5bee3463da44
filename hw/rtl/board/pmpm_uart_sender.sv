// Sends bytes of 8 bits, with no parity and one stop bit. No edge is more than a clock late.

module pmpm_uart_sender (
    input logic clk_i,
    input logic rst_ni,

    output logic       ready_o,
    input  logic       send_i,   // only when it is ready
    input  logic [7:0] data_i,
    output logic       line_o
);
  localparam logic [4:0] Bits = pmpm_board_pkg::Bits, Clocks = pmpm_board_pkg::Clocks;

  logic [4:0] phase_q;
  logic [3:0] left_q;
  logic [8:0] low_q;  // inverted, so that the line is idle from power-up

  assign ready_o = left_q == '0;
  assign line_o  = !low_q[0];

  always_ff @(posedge clk_i) begin
    phase_q <= phase_q + Bits;
    if (send_i) begin
      phase_q <= '0;
      left_q  <= 4'd10;
      low_q   <= {~data_i, 1'b1};
    end else if (!ready_o && phase_q >= Clocks - Bits) begin
      phase_q <= phase_q + Bits - Clocks;
      left_q  <= left_q - 1'b1;
      low_q   <= low_q >> 1;
    end
    if (!rst_ni) {left_q, low_q} <= '0;
  end
endmodule
