// Counts the clocks of a run, and those of them that broadcast a command.

module pmpm_counters #(
    parameter int Bits = 64
) (
    input logic       clk_i,
    input logic       clear_i,
    input logic       advance_i,
    input logic [2:0] phase_i,

    output logic [63:0] commands_o,
    output logic [63:0] cycles_o
);
  logic [Bits-1:0] commands_q, cycles_q;

  always_ff @(posedge clk_i) begin
    if (clear_i) begin
      commands_q <= '0;
      cycles_q   <= '0;
    end else if (advance_i) begin
      if (phase_i == pmpm_pkg::PhaseBroadcast) commands_q <= commands_q + 1'b1;
      if (phase_i != pmpm_pkg::PhaseIdle) cycles_q <= cycles_q + 1'b1;
    end
  end

  assign commands_o = 64'(commands_q);
  assign cycles_o   = 64'(cycles_q);
endmodule
