// The rows of a pull that have links left to try. Each waits here until its answers are likely to have
// come, and is then tested again. One that comes back too soon only sends more messages than it need.
//
// While the index still gives rows, the wait is the length of the queue. After that, all that are
// queued are let go whenever the whole array has fallen quiet.

module pmpm_retries #(
    parameter int Width     = 21,
    parameter int DepthBits = 10
) (
    input logic clk_i,
    input logic clear_i,
    input logic lull_i,

    input logic             push_i,  // only two clocks after a row was taken, from here or while none was due
    input logic [Width-1:0] data_i,

    output logic             holds_o,
    output logic             due_o,
    output logic [Width-1:0] data_o,
    input  logic             ready_i
);
  logic [DepthBits:0] count, released_q;
  logic pops, unused_valid;

  assign due_o = released_q != '0 || count > (DepthBits + 1)'((1 << DepthBits) - 3);
  assign pops  = due_o && ready_i;

  always_ff @(posedge clk_i) begin
    if (clear_i) released_q <= '0;
    else if (released_q != '0) released_q <= released_q - (DepthBits + 1)'(pops);
    else if (lull_i && !due_o) released_q <= count;
  end

  pmpm_queue #(
      .Width    (Width),
      .DepthBits(DepthBits)
  ) u_rows (
      .valid_o(unused_valid),
      .pop_i  (pops),
      .count_o(count),
      .*
  );
endmodule
