// A bank's reader keeps AXI4's rules and gives the right entries, though the memory stalls, answers in
// any order, and answers reads that a flush has dropped. The solver chooses the line that is watched.

module reader_proof (
    input logic clk_i, rst_ni, flush_i, ask_i, wiring_i, more_i, opens_i, step_i, arready_i, rvalid_i,
    input logic [1:0] row_i, address_i,
    input logic [7:0] rid_i, rdata_i
);
  (* anyconst *) logic [1:0] watched;
  (* anyconst *) logic [7:0] contents;

  logic ready_o, opens_o, valid_o, holds_o, arvalid_o;
  logic [1:0] tag_i, tag_o;
  logic [3:0] entry_o;
  logic [7:0] arid_o;
  logic [31:0] araddr_o;

  // A line is a byte of two entries, and each piece is tagged with its line.
  assign tag_i = {wiring_i, wiring_i ? row_i[1] : address_i[1]};

  pmpm_list_reader #(
      .RowBits   (2),
      .EntryBits (2),
      .TagBits   (2),
      .ReadBits  (1),
      .OffsetBits(1),
      .LineWidth (8)
  ) dut (.*);

  // Flattening joins a `hierconn` wire to the signal of that name.
  (* hierconn *) wire \dut.next_id_q , \dut.due_id_q , \dut.has_line_q , \dut.at_q , \dut.reads , \dut.takes ;
  (* hierconn *) wire \dut.u_pieces.first_q , \dut.u_pieces.end_q , \dut.u_pieces.u_ram.address_q ;
  (* hierconn *) wire [1:0] \dut.awaited_q , \dut.pieces ;
  (* hierconn *) wire [7:0] \dut.entries ;
  (* hierconn, mem2reg *) wire [5:0] \dut.u_pieces.u_ram.memory [2];
  (* hierconn, mem2reg *) wire [7:0] \dut.u_lines.memory [2];

  // ---- What the memory owes, and what an observer has seen ----

  logic was_reset = 1'b0, was_refused, has_taken, refused_id;
  logic [1:0] owed, refused_line;
  logic [3:0] owed_lines, asked_lines;  // by ID

  always_ff @(posedge clk_i) begin
    was_reset <= 1'b1;
    {was_refused, refused_id, refused_line} <= {rst_ni && arvalid_o && !arready_i, arid_o[0], araddr_o[1:0]};
    has_taken <= !flush_i && (has_taken || \dut.takes );
    if (\dut.reads ) asked_lines[2*\dut.next_id_q +:2] <= tag_i;
    if (rvalid_i) owed[rid_i[0]] <= 1'b0;
    if (arvalid_o && arready_i) begin
      owed[arid_o[0]] <= 1'b1;
      owed_lines[2*arid_o[0]+:2] <= araddr_o[1:0];
    end
    if (!rst_ni) owed <= '0;
  end

  // ---- Each piece is of the line that its ID waits for, or else of the line before ----

  logic [5:0] piece;
  logic [1:0] line;
  logic id, has_line, pieces_are_sound, ids_are_sound;

  always_comb begin
    {id, has_line, line} = {\dut.due_id_q , has_taken, tag_o};
    pieces_are_sound = 1'b1;
    ids_are_sound = !arvalid_o || araddr_o[1:0] == asked_lines[2*arid_o[0]+:2];
    for (int i = 0; i < 2; i++) begin
      piece = \dut.u_pieces.first_q ^ i[0] ? \dut.u_pieces.u_ram.memory [1] : \dut.u_pieces.u_ram.memory [0];
      if (i < \dut.pieces ) begin
        if (piece[5]) begin
          pieces_are_sound &= piece[1:0] == asked_lines[2*id+:2] && (piece[1:0] != watched || \dut.awaited_q [id] ||
              (id ? \dut.u_lines.memory [1] : \dut.u_lines.memory [0]) == contents);
          id = !id;
        end else begin
          pieces_are_sound &= has_line && piece[1:0] == line;
        end
        {has_line, line} = {1'b1, piece[1:0]};
      end
      ids_are_sound &= \dut.awaited_q [i] == (owed[i] || (arvalid_o && arid_o[0] == i[0])) &&
          (!owed[i] || owed_lines[2*i+:2] == asked_lines[2*i+:2]);
    end
    pieces_are_sound &= id == \dut.next_id_q && (!\dut.has_line_q || (has_line && line == araddr_o[1:0]));
  end

  always_comb begin
    assume (rst_ni || flush_i);
    if (!was_reset) begin
      assume (!rst_ni);
    end else begin
      assume (!ask_i || ready_o);
      assume (!rvalid_i || (owed[rid_i[0]] && (owed_lines[2*rid_i[0]+:2] != watched || rdata_i == contents)));

      request_stands : assert (!was_refused || (arvalid_o && arid_o[0] == refused_id && araddr_o[1:0] == refused_line));
      id_is_free : assert (!arvalid_o || !owed[arid_o[0]]);
      entries_are_right : assert (!valid_o || tag_o != watched || entry_o == contents[4*\dut.at_q +:4]);
      waits_only_for_memory :
      assert (arvalid_o || owed != '0 || (holds_o ? valid_o || !step_i || \dut.takes : ready_o));

      lemma_queue :
      assert (\dut.pieces <= 2 && holds_o == (\dut.pieces != '0) &&
          \dut.u_pieces.end_q == (\dut.u_pieces.first_q ^ \dut.pieces [0]) &&
          (!holds_o || \dut.u_pieces.u_ram.address_q == \dut.u_pieces.first_q ));
      lemma_pieces : assert (pieces_are_sound && ids_are_sound);
      lemma_line : assert ((has_taken || !valid_o) && (!has_taken || tag_o != watched || \dut.entries == contents));
    end
  end

  (* keep *) logic reach_answer_out_of_order;
  assign reach_answer_out_of_order =
      was_reset && \dut.pieces == 2 && owed == 2'b11 && rvalid_i && rid_i[0] != \dut.due_id_q && valid_o;
endmodule
