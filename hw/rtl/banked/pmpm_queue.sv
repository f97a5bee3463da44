// A first-in, first-out queue in RAM. What is pushed in one clock can be popped in the next.

module pmpm_queue #(
    parameter int Width       = 8,
    parameter int DepthBits   = 3,
    parameter bit FallThrough = 1'b0  // or in the same clock, if the queue is empty
) (
    input logic clk_i,
    input logic clear_i,

    input logic             push_i,  // never when it is full
    input logic [Width-1:0] data_i,

    output logic               valid_o,
    output logic [  Width-1:0] data_o,
    input  logic               pop_i,    // only with valid_o
    output logic               holds_o,  // count_o is not 0
    output logic [DepthBits:0] count_o
);
  logic [DepthBits-1:0] first_d, first_q, end_q;
  logic [Width-1:0] front;

  assign first_d = pop_i ? first_q + 1'b1 : first_q;
  assign valid_o = holds_o || (FallThrough && push_i);
  assign data_o  = FallThrough && !holds_o ? data_i : front;

  always_ff @(posedge clk_i) begin
    if (clear_i) begin
      first_q <= '0;
      end_q   <= '0;
      count_o <= '0;
      holds_o <= 1'b0;
    end else if (push_i || pop_i) begin
      first_q <= first_d;
      if (push_i) end_q <= end_q + 1'b1;
      if (push_i != pop_i) begin
        count_o <= push_i ? count_o + 1'b1 : count_o - 1'b1;
        holds_o <= push_i || count_o != 1;
      end
    end
  end

  pmpm_ram #(
      .Width(Width),
      .Words(1 << DepthBits),
      .Live (1'b1)
  ) u_ram (
      .clk_i,
      .write_i        (push_i),
      .write_address_i(end_q),
      .data_i,
      .read_i         (push_i || pop_i),
      .read_address_i (first_d),
      .data_o         (front)
  );
endmodule
