// Holds the spans that a bank has yet to walk, and asks for their entries, a line's worth at a time.
//
// A directory has two entries for each type: the type with its count, and then the address of its run
// of links. Runs of wanted types come back here, and go first. A directory starts only if there is
// room for all its runs, so an entry is never refused.
//
// Of a pull's list or run, only the entries of its round are asked for.

module pmpm_walk_queue #(
    parameter  int OriginBits = 27,
    parameter  int EntryBits  = 19,
    parameter  int WalkBits   = 9,
    parameter  int TypeBits   = 8,
    parameter  int OffsetBits = 0,  // a line has 2 ** this many entries
    parameter  bit Pulls      = 1'b1,
    localparam int SpanBits   = pmpm_banked_pkg::span_bits(EntryBits),
    localparam int CountBits  = pmpm_banked_pkg::CountBits,
    localparam int LeftBits   = EntryBits > CountBits ? EntryBits : CountBits + 1
) (
    input logic clk_i,
    input logic flush_i,

    input  logic                  push_i,
    input  logic [OriginBits-1:0] origin_i,
    input  logic [  SpanBits-1:0] span_i,
    output logic [    WalkBits:0] queued_o,
    output logic                  busy_o,

    input  logic                  ready_i,
    output logic                  ask_o,
    output logic                  opens_o,
    output logic [           1:0] kind_o,
    output logic [OriginBits-1:0] origin_o,
    output logic [ EntryBits-1:0] address_o,
    output logic [  LeftBits-1:0] more_o,     // entries after that one, in its line

    // An entry of a directory.
    input logic                  reads_directory_i,
    input logic [OriginBits-1:0] directory_origin_i,
    input logic                  wanted_i,
    input logic [ EntryBits-1:0] number_i
);
  localparam logic [LeftBits-1:0] OffsetMask = ~({LeftBits{1'b1}} << OffsetBits);

  localparam int RoundBits = pmpm_banked_pkg::RoundBits;

  logic [OriginBits-1:0] front_origin, walk_origin, run_origin, origin_q;
  logic [SpanBits-1:0] front_span;
  logic [EntryBits-1:0] walk_first, run_first, new_first, cut_first, run_count, count_q, address_q;
  logic [CountBits-1:0] walk_count;
  logic [LeftBits-1:0] walk_left, new_count, cut_left, left, left_q, beside;
  logic [TypeBits+1:0] promised_q, unused_runs;
  logic [1:0] walk_kind, kind_q;
  logic has_walk, holds_walk, has_run, unused_valid, unused_holds, is_directory, takes_walk, takes_run;
  logic is_list, new_is_empty, run_is_empty, cut_is_empty, goes_on_q, is_second_q, wanted_q, ends_pair;

  // A run is cut before it is queued, and a list after.
  pmpm_round #(
      .EntryBits(EntryBits),
      .CountBits(LeftBits)
  ) u_run_round (
      .round_i   (Pulls ? directory_origin_i[OriginBits-1-:RoundBits] : RoundBits'(0)),
      .first_i   (number_i),
      .count_i   (LeftBits'(count_q)),
      .is_empty_o(new_is_empty),
      .first_o   (new_first),
      .count_o   (new_count)
  );

  pmpm_round #(
      .EntryBits(EntryBits),
      .CountBits(LeftBits)
  ) u_list_round (
      .round_i   (Pulls ? front_origin[OriginBits-1-:RoundBits] : RoundBits'(0)),
      .first_i   (front_span[CountBits+:EntryBits]),
      .count_i   (LeftBits'(front_span[0+:CountBits])),
      .is_empty_o(cut_is_empty),
      .first_o   (cut_first),
      .count_o   (cut_left)
  );

  pmpm_queue #(
      .Width    (OriginBits + SpanBits),
      .DepthBits(WalkBits)
  ) u_walks (
      .clk_i,
      .clear_i(flush_i),
      .push_i,
      .data_i ({origin_i, span_i}),
      .valid_o(unused_valid),
      .data_o ({front_origin, front_span}),
      .pop_i  (takes_walk),
      .holds_o(holds_walk),
      .count_o(queued_o)
  );

  pmpm_queue #(
      .Width    (1 + OriginBits + 2 * EntryBits),
      .DepthBits(TypeBits + 1)
  ) u_runs (
      .clk_i,
      .clear_i(flush_i),
      .push_i (ends_pair && wanted_q),
      .data_i ({new_is_empty, directory_origin_i, new_first, new_count[EntryBits-1:0]}),
      .valid_o(has_run),
      .data_o ({run_is_empty, run_origin, run_first, run_count}),
      .pop_i  (takes_run),
      .holds_o(unused_holds),
      .count_o(unused_runs)
  );

  // A push may go straight through an empty queue. A pull has no time for that, as it must be cut.
  assign has_walk = holds_walk || (push_i && origin_i[OriginBits-1-:RoundBits] == '0);
  assign {walk_origin, walk_kind, walk_first, walk_count} =
      holds_walk ? {front_origin, front_span} : {origin_i, span_i};

  assign is_list = holds_walk && front_span[SpanBits-1-:2] == pmpm_banked_pkg::Links;
  wire unused = &new_count;

  assign is_directory = walk_kind == pmpm_banked_pkg::Directory;
  assign walk_left = is_directory ? LeftBits'({walk_count[TypeBits-1:0], 1'b1}) : LeftBits'(walk_count);
  assign takes_run = ready_i && !goes_on_q && has_run;
  assign takes_walk = ready_i && !goes_on_q && !has_run && has_walk && !(is_directory && promised_q[TypeBits+:2] != '0);
  assign ends_pair = reads_directory_i && is_second_q;

  assign opens_o = !goes_on_q;
  assign ask_o = (ready_i && goes_on_q) || (takes_run && !run_is_empty) || (takes_walk && !(is_list && cut_is_empty));
  assign kind_o = goes_on_q ? kind_q : has_run ? pmpm_banked_pkg::Links : walk_kind;
  assign origin_o = goes_on_q ? origin_q : has_run ? run_origin : walk_origin;
  assign address_o = goes_on_q ? address_q : has_run ? run_first : is_list ? cut_first : walk_first;
  assign left = goes_on_q ? left_q : has_run ? LeftBits'(run_count) : is_list ? cut_left : walk_left;
  assign beside = ~(LeftBits'(address_o)) & OffsetMask;
  assign more_o = left > beside ? beside : left;
  assign busy_o = holds_walk || has_run || goes_on_q;

  always_ff @(posedge clk_i) begin
    if (ask_o) begin
      goes_on_q <= left > beside;
      kind_q    <= kind_o;
      origin_q  <= origin_o;
      address_q <= (address_o | EntryBits'(OffsetMask)) + 1'b1;
      left_q    <= left - beside - 1'b1;
    end
    if (reads_directory_i) {is_second_q, wanted_q, count_q} <= {!is_second_q, wanted_i, number_i};
    promised_q <= promised_q + (takes_walk && is_directory ? (TypeBits + 2)'(walk_count[TypeBits-1:0]) + 1'b1 : '0) -
        (TypeBits + 2)'(takes_run) - (TypeBits + 2)'(ends_pair && !wanted_q);
    if (flush_i) {goes_on_q, is_second_q, promised_q} <= '0;
  end
endmodule
