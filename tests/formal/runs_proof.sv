// The runs that directories name always find room, and a directory never waits for ever, whatever
// the spans and the entries are, and however late the entries come. Each entry of a pull's list is
// asked for in just one round.

module runs_proof #(
    localparam int EntryBits = 2,
    localparam int SpanBits  = pmpm_banked_pkg::span_bits(EntryBits),
    localparam int Runs      = 4  // twice the link types
) (
    input logic clk_i, flush_i, push_i, ready_i, reads_directory_i, wanted_i,
    input logic [2:0] origin_i, directory_origin_i,  // only a round
    input logic [7:0] place_i,
    input logic [SpanBits-1:0] span_i,
    input logic [EntryBits-1:0] number_i
);
  logic busy_o, ask_o, opens_o;
  logic [2:0] origin_o;
  logic [1:0] kind_o, queued_o;
  logic [EntryBits-1:0] address_o;
  logic [8:0] more_o;

  pmpm_walk_queue #(
      .OriginBits(3),
      .EntryBits (EntryBits),
      .WalkBits  (1),
      .TypeBits  (1),
      .OffsetBits(1)
  ) dut (.*);

  // Flattening joins a `hierconn` wire to the signal of that name.
  (* hierconn *) wire \dut.goes_on_q , \dut.is_second_q , \dut.has_run , \dut.u_runs.push_i ;
  (* hierconn *) wire [1:0] \dut.kind_q ;
  (* hierconn *) wire [2:0] \dut.promised_q , \dut.u_runs.count_o ;
  (* hierconn *) wire [8:0] \dut.left_q , \dut.left , \dut.u_list_round.tried ;
  (* hierconn *) wire \dut.takes_walk , \dut.takes_run ;
  (* hierconn *) wire [7:0] \dut.walk_count ;

  // Round r is for the places from 2 ** (r - 1) up, counting from 1.
  logic [2:0] round_of_place;
  logic pulls_list, asks_for_place;
  always_comb begin
    round_of_place = 1;
    for (int r = 2; r < 8; r++) if (place_i + 1 >= 1 << (r - 1)) round_of_place = r;
  end
  assign pulls_list = \dut.takes_walk && kind_o == pmpm_banked_pkg::Links && origin_o != '0;
  assign asks_for_place = ask_o && place_i >= \dut.u_list_round.tried && place_i <= \dut.u_list_round.tried + \dut.left ;

  // Entries of directories: those that have been asked for and have yet to come, and those to ask for.
  logic was_reset = 1'b0;
  logic [11:0] coming, unasked;
  assign unasked = \dut.goes_on_q && \dut.kind_q == pmpm_banked_pkg::Directory ? \dut.left_q + 12'd1 : '0;

  always_ff @(posedge clk_i) begin
    was_reset <= 1'b1;
    coming <= flush_i ? '0 :
        coming + (ask_o && kind_o == pmpm_banked_pkg::Directory ? more_o + 12'd1 : '0) - 12'(reads_directory_i);
  end

  always_comb begin
    if (!was_reset) begin
      assume (flush_i);
    end else begin
      assume (!reads_directory_i || coming != '0);

      runs_never_overflow : assert (!\dut.u_runs.push_i || \dut.u_runs.count_o < Runs);
      never_stuck : assert (!(busy_o && ready_i && coming == '0) || ask_o || \dut.takes_walk || \dut.takes_run );
      rounds_share_out_a_list :
      assert (!pulls_list || asks_for_place == (place_i <= \dut.walk_count && round_of_place == origin_o));

      lemma_promises :
      assert (\dut.promised_q < Runs && coming < 2 * Runs && \dut.has_run == (\dut.u_runs.count_o != '0) &&
          2 * \dut.promised_q == 2 * \dut.u_runs.count_o + \dut.is_second_q + coming + unasked);
    end
  end

  (* keep *) logic reach_three_runs;
  assign reach_three_runs = was_reset && \dut.u_runs.count_o == 3;
endmodule
