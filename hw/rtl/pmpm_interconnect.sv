// The programmable wiring: it joins each link to any two elements.
//
// For each link it gathers the test results of the two ends, and scatters the link's response and
// its pass lanes back to them. Where several links meet, their requests are ORed.

module pmpm_interconnect #(
    parameter  int Nodes    = 1024,
    parameter  int Links    = 2048,
    parameter  int Lanes    = pmpm_isa_pkg::Lanes,
    localparam int Elements = Nodes + Links,
    localparam int SlotBits = $clog2(Elements)
) (
    input logic clk_i,

    input logic                     write_i,
    input logic [$clog2(Links)-1:0] link_i,
    input logic [     SlotBits-1:0] tail_i,
    input logic [     SlotBits-1:0] head_i,

    input logic [         Links-1:0] ready_i,
    input logic [      Elements-1:0] tail_ok_i,
    input logic [      Elements-1:0] head_ok_i,
    input logic [Elements*Lanes-1:0] up_i,
    input logic [Elements*Lanes-1:0] down_i,

    output logic [         Links-1:0] responds_o,
    output logic [      Elements-1:0] as_tail_o,
    output logic [      Elements-1:0] as_head_o,
    output logic [Elements*Lanes-1:0] up_o,
    output logic [Elements*Lanes-1:0] down_o
);
  (* mem2reg *) logic [SlotBits-1:0] tail_q[Links];
  (* mem2reg *) logic [SlotBits-1:0] head_q[Links];

  always_ff @(posedge clk_i) begin
    if (write_i) begin
      tail_q[link_i] <= tail_i;
      head_q[link_i] <= head_i;
    end
  end

  always_comb begin
    responds_o = 0;
    as_tail_o  = 0;
    as_head_o  = 0;
    up_o       = 0;
    down_o     = 0;
    for (int l = 0; l < Links; l++) begin
      // Two tests and not one, so that a simulator passes over an idle link quickly.
      if (ready_i[l]) begin
        if (tail_ok_i[tail_q[l]] && head_ok_i[head_q[l]]) begin
          responds_o[l] = 1'b1;
          as_tail_o[tail_q[l]] = 1'b1;
          as_head_o[head_q[l]] = 1'b1;
          up_o[head_q[l]*Lanes+:Lanes] =
              up_o[head_q[l]*Lanes+:Lanes] | up_i[tail_q[l]*Lanes+:Lanes];
          down_o[tail_q[l]*Lanes+:Lanes] =
              down_o[tail_q[l]*Lanes+:Lanes] | down_i[head_q[l]*Lanes+:Lanes];
        end
      end
    end
  end
endmodule
