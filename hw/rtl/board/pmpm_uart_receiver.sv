// Receives bytes of 8 bits, with no parity and one stop bit. A frame's CRC finds those that go wrong.

module pmpm_uart_receiver (
    input logic clk_i,
    input logic rst_ni,
    input logic line_i,

    output logic       valid_o,  // for one clock
    output logic [7:0] data_o
);
  localparam logic [4:0] Bits = pmpm_board_pkg::Bits, Clocks = pmpm_board_pkg::Clocks;
  localparam logic [3:0] StartBit = 4'd10, StopBit = 4'd1;

  logic [1:0] line_q;  // it is not in step with the clock
  logic [4:0] phase_q;
  logic [3:0] left_q;  // bits of this byte
  logic line, middle;

  assign line   = line_q[1];
  assign middle = phase_q >= Clocks - Bits;

  always_ff @(posedge clk_i) begin
    line_q  <= {line_q[0], line_i};
    valid_o <= 1'b0;
    phase_q <= middle ? phase_q + Bits - Clocks : phase_q + Bits;
    if (left_q == '0) begin
      // The edge is up to a clock old when it is seen.
      phase_q <= Clocks / 2 + Bits;
      if (!line) left_q <= StartBit;
    end else if (middle) begin
      left_q <= left_q == StartBit && line ? '0 : left_q - 1'b1;  // a glitch starts no byte
      if (left_q == StopBit) valid_o <= 1'b1;
      else data_o <= {line, data_o[7:1]};
    end
    if (!rst_ni) left_q <= '0;
  end
endmodule
