// Whatever order messages come in, every test sees a row's markers as they were before the command,
// although the visitor changes them as it goes. The solver chooses the row that is watched.

module visit_proof #(
    localparam int Markers     = 2,
    localparam int RowBits     = 2,
    localparam int NoteBits    = 5,
    localparam int MessageBits = pmpm_banked_pkg::RouteBits + 2 + 3 * RowBits
) (
    input logic clk_i, records_all_i, only_passes_i, delivered_i, peek_i,
    input logic [RowBits-1:0] peek_row_i,
    input logic [RowBits+3+MessageBits-1:0] letter_i
);
  (* anyconst *) pmpm_isa_pkg::command_t command_i;
  (* anyconst *) logic eager_i;
  (* anyconst *) logic [RowBits-1:0] row;
  (* anyconst *) logic [Markers-1:0] before_command;

  // The command begins with a flush, in the first clock.
  logic began = 1'b0;
  always_ff @(posedge clk_i) began <= 1'b1;

  logic relay_o, testing_o, writing_o, asked_o, changes_o, logs_o, changed_o;
  logic [RowBits-1:0] row_o, tested_row_o, changed_row_o;
  logic [Markers-1:0] changed_markers_o, gained_o, lost_o, peeked_markers_o;
  logic [NoteBits-1:0] peeked_view_o, view_before;
  logic [MessageBits-1:0] message_o;

  pmpm_visitor #(
      .RowBits (RowBits),
      .SlotBits(RowBits),
      .FlagBits(1),
      .Markers (Markers),
      .Lanes   (1)
  ) dut (
      .rst_ni (began),
      .flush_i(!began),
      .apply_i(1'b0),
      .wipe_i (1'b0),
      .fresh_i(1'b0),
      .row_i  (RowBits'(0)),
      .*
  );

  pmpm_view #(
      .Markers(Markers),
      .Lanes  (1)
  ) u_before (
      .command_i,
      .markers_i(before_command),
      .view_o   (view_before)
  );

  // Flattening joins a `hierconn` wire to the signal of that name.
  (* hierconn *) wire [NoteBits-1:0] \dut.view_q ;
  (* hierconn *) wire [Markers-1:0] \dut.markers_q , \dut.markers_d ;
  (* hierconn *) wire \dut.writes , \dut.logged_q ;
  (* hierconn *) wire [NoteBits-1:0] \dut.note , \dut.requests_q ;
  (* hierconn *) wire [RowBits-1:0] \dut.u_logged.earlier_q ;
  (* hierconn *) wire [1:0] \dut.u_logged.g_levels[1].word ;
  (* hierconn *) wire [1:0] \dut.u_logged.root_q ;
  (* hierconn, mem2reg *) wire [NoteBits+Markers-1:0] \dut.u_rows.memory [4];
  (* hierconn, mem2reg *) wire [NoteBits+Markers-1:0] \dut.u_copy.memory [4];
  (* hierconn, mem2reg *) wire [1:0] \dut.u_logged.g_levels[1].u_words.memory [2];
  (* hierconn, mem2reg *) wire [1:0] \dut.u_logged.g_levels[1].g_late.u_copy.memory [2];

  logic [NoteBits+Markers-1:0] stored;
  logic [NoteBits+Markers-1:0] copied;
  logic [1:0] flag_word, copied_flag_word;
  assign stored = \dut.u_rows.memory [row];
  assign copied = \dut.u_copy.memory [row];
  assign flag_word = \dut.u_logged.g_levels[1].u_words.memory [row[1]];
  assign copied_flag_word = \dut.u_logged.g_levels[1].g_late.u_copy.memory [row[1]];

  // What has become of the row.
  logic writes_row, peeked_row, was_logged;
  logic [Markers-1:0] latest;
  assign writes_row = writing_o && row_o == row;

  always_ff @(posedge clk_i) begin
    peeked_row  <= began && (peek_i ? peek_row_i == row : peeked_row);
    was_logged  <= began && (was_logged || (writes_row && logs_o));
    latest      <= !began ? before_command : writes_row ? \dut.markers_d : latest;
  end

  always_comb begin
    if (!began) begin
      assume (!delivered_i && !writing_o && !testing_o);
      assume (stored[Markers-1:0] == before_command && copied[Markers-1:0] == before_command);
    end else begin
      visit_sees_old_markers : assert (!writes_row || \dut.view_q == view_before);
      scan_sees_old_markers : assert (!peeked_row || peeked_view_o == view_before);
      no_change_is_lost : assert (!writes_row || \dut.markers_q == latest);
      logged_at_most_once : assert (!(writes_row && logs_o && was_logged));
      writes_only_changes : assert (!(writes_row && \dut.writes ) || logs_o || stored != {\dut.note , \dut.markers_d });

      lemma_markers :
      assert (stored[Markers-1:0] == latest && copied[Markers-1:0] == latest &&
          ((eager_i && was_logged) || latest == before_command));
      lemma_flag : assert ((\dut.u_logged.root_q [row[1]] && flag_word[row[0]]) == was_logged);
      lemma_copied_flag : assert (!\dut.u_logged.root_q [row[1]] || copied_flag_word == flag_word);
      lemma_raise :
      assert (!writing_o || (\dut.u_logged.earlier_q == row_o &&
          (row_o[1] != row[1] || \dut.u_logged.g_levels[1].word [row[0]] == (was_logged || writes_row))));
      lemma_notes :
      assert (!was_logged || (copied[Markers+:NoteBits] == view_before &&
          (!eager_i || stored[Markers+:NoteBits] == view_before)));
      lemma_visit :
      assert (!writes_row || (\dut.logged_q == was_logged &&
          (eager_i || !was_logged || \dut.requests_q == stored[Markers+:NoteBits])));
    end
  end

  (* keep *) logic reach_visit_after_a_change;
  assign reach_visit_after_a_change = began && writes_row && peeked_row && latest != before_command;
endmodule
