// Counts the clocks of a run, in all and by what the controller did with them.

module pmpm_counters #(
    parameter int Bits = 64
) (
    input logic       clk_i,
    input logic       clear_i,
    input logic       advance_i,
    input logic [2:0] phase_i,

    output logic [63:0] cycles_o,
    output logic [63:0] commands_o,
    output logic [63:0] array_waits_o,
    output logic [63:0] read_outs_o,
    output logic [63:0] host_waits_o
);
  logic [Bits-1:0] cycles_q, commands_q, array_waits_q, read_outs_q, host_waits_q;

  always_ff @(posedge clk_i) begin
    if (clear_i) begin
      cycles_q      <= '0;
      commands_q    <= '0;
      array_waits_q <= '0;
      read_outs_q   <= '0;
      host_waits_q  <= '0;
    end else if (advance_i) begin
      if (phase_i != pmpm_pkg::PhaseIdle) cycles_q <= cycles_q + 1'b1;
      if (phase_i == pmpm_pkg::PhaseBroadcast) commands_q <= commands_q + 1'b1;
      if (phase_i == pmpm_pkg::PhaseWaitArray) array_waits_q <= array_waits_q + 1'b1;
      if (phase_i == pmpm_pkg::PhaseReadOut) read_outs_q <= read_outs_q + 1'b1;
      if (phase_i == pmpm_pkg::PhaseWaitHost) host_waits_q <= host_waits_q + 1'b1;
    end
  end

  assign cycles_o      = 64'(cycles_q);
  assign commands_o    = 64'(commands_q);
  assign array_waits_o = 64'(array_waits_q);
  assign read_outs_o   = 64'(read_outs_q);
  assign host_waits_o  = 64'(host_waits_q);
endmodule
