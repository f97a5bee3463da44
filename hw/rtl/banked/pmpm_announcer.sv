// Announces hubs to all banks: one a clock, while every bank has room for its piece.
//
// The banks take turns, so that the messages that go back to hubs do not all go to one bank.

module pmpm_announcer #(
    parameter  int Banks    = 16,
    localparam int BankBits = Banks > 1 ? $clog2(Banks) : 1
) (
    input logic clk_i,
    input logic clear_i,

    input  logic [   Banks-1:0] hubs_i,
    input  logic [   Banks-1:0] has_room_i,
    output logic                announces_o,
    output logic [BankBits-1:0] bank_o,
    output logic [   Banks-1:0] taken_o
);
  logic [Banks-1:0] later_q, due, others;

  assign due = (hubs_i & later_q) != '0 ? hubs_i & later_q : hubs_i;

  pmpm_lowest_bit #(
      .Width(Banks)
  ) u_turn (
      .bits_i  (due),
      .index_o (bank_o),
      .others_o(others)
  );

  assign announces_o = hubs_i != '0 && has_room_i == '1;
  assign taken_o = announces_o ? due & ~others : '0;

  always_ff @(posedge clk_i) begin
    if (clear_i) later_q <= '0;
    else if (announces_o) later_q <= {Banks{1'b1}} << bank_o << 1;
  end
endmodule
