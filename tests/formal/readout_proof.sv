// The read-out yields each responder once and in order, whatever its inputs do.

module readout_proof #(
    parameter int Elements = 12
) (
    input logic                clk_i,
    input logic                clear_i,
    input logic                latch_i,
    input logic [Elements-1:0] responds_i,
    input logic                next_i
);
  logic valid, last;
  logic [$clog2(Elements)-1:0] slot;

  pmpm_readout #(
      .Elements(Elements)
  ) dut (
      .valid_o(valid),
      .slot_o (slot),
      .last_o (last),
      .*
  );

  // Flattening joins a `hierconn` wire to the signal of that name.
  (* hierconn *) wire [Elements-1:0] \dut.pending_q ;

  // What an observer of the ports has seen since the last latch.
  logic [Elements-1:0] responders, yielded, offered;
  logic was_reset = 1'b0;
  assign offered = valid ? Elements'(1) << slot : '0;

  always_ff @(posedge clk_i) begin
    was_reset <= 1'b1;
    if (next_i) yielded <= yielded | offered;
    if (clear_i || latch_i) begin
      responders <= clear_i ? '0 : responds_i;
      yielded    <= '0;
    end
  end

  always_comb begin
    if (!was_reset) begin
      assume (clear_i);
    end else begin
      yields_only_responders : assert (!valid || (responders & offered) != '0);
      yields_none_twice : assert ((yielded & offered) == '0);
      yields_in_order : assert (!valid || yielded == (responders & (offered - 1)));
      yields_every_responder : assert (valid || yielded == responders);
      last_is_exact : assert (last == (valid && (yielded | offered) == responders));

      lemma_pending : assert (\dut.pending_q == (responders ^ yielded));
      lemma_yielded : assert ((yielded & ~responders) == '0);
    end
  end

  (* keep *) logic reach_three_read_out;
  assign reach_three_read_out = was_reset && !valid && yielded[0] && yielded[5] && yielded[11];
endmodule
