// Finds the rows of a bank that are in any of some planes, such as the bearers of a marker.
//
// It is a tree with a RAM for each level. A word says, for each of its children, which planes have a
// row below that child. So one update serves all of a row's markers, and one scan any set of them.
// A word means nothing until an element has been written below it, so the RAMs need no reset.

module pmpm_marker_index #(
    parameter  int Markers   = pmpm_isa_pkg::Markers,
    parameter  int RowBits   = 18,
    parameter  int DigitBits = 3,
    localparam int Planes    = Markers + pmpm_banked_pkg::Kinds,
    localparam int Fanout    = 1 << DigitBits
) (
    input logic clk_i,
    input logic rst_ni,

    // The loader looks at a row, or places an element there three clocks before its first update.
    input  logic               look_i,
    input  logic               place_i,
    input  logic [RowBits-1:0] placed_row_i,
    output logic               written_o,     // in the clock after a look

    // An update replaces a row's markers, and adds to its kinds. It never waits, so a scan does.
    input logic               update_i,
    input logic [RowBits-1:0] row_i,
    input logic [ Planes-1:0] planes_i,

    // A scan yields a word's worth of neighbouring rows at a time.
    input  logic               stop_i,
    input  logic               scan_i,
    input  logic [ Planes-1:0] wanted_i,
    input  logic               lacking_i,    // it is for the nodes that lack one of those markers
    output logic               scanning_o,
    output logic [RowBits-1:0] first_row_o,
    output logic [ Fanout-1:0] rows_o,       // a bit for each, from the first
    input  logic [ Fanout-1:0] untaken_i     // those to offer again
);
  localparam int Levels = (RowBits + DigitBits - 1) / DigitBits;
  localparam logic [Planes-1:0] AllKinds = {Planes{1'b1}} << Markers;

  // ---- Which words have been written ----

  logic [Levels-1:0] written;
  logic [3*Levels-1:0] fresh_q;  // for each level, in the three clocks up to the leaves' write
  logic placing_q, unused_peeked;

  pmpm_flags #(
      .AddressBits(RowBits),
      .DigitBits  (DigitBits)
  ) u_written (
      .clk_i,
      .clear_i       (!rst_ni),
      .look_i        (look_i || place_i),
      .address_i     (placed_row_i),
      .raised_o      (written),
      .raise_i       (placing_q),
      .peek_i        (1'b0),
      .peek_address_i(RowBits'(0)),
      .peeked_o      (unused_peeked)
  );

  assign written_o = written[Levels-1];

  // ---- An update reads the leaves, then writes them and reads all other levels, then writes those ----

  logic [RowBits-1:0] leaf_row_q, branch_row_q;
  logic [Planes-1:0] planes_q, leaf_planes_q, wanted_q;
  logic [Levels-1:0] fresh_leaf, fresh_branch_q, busy;
  logic writes_leaf_q, writes_branches_q, lacking_q;

  assign fresh_leaf = fresh_q[2*Levels+:Levels];

  always_ff @(posedge clk_i) begin
    placing_q         <= rst_ni && place_i;
    fresh_q           <= {fresh_q[0+:2*Levels], placing_q ? ~written << 1 : Levels'(0)};
    writes_leaf_q     <= rst_ni && update_i;
    writes_branches_q <= rst_ni && writes_leaf_q;
    if (update_i) begin
      leaf_row_q <= row_i;
      planes_q   <= planes_i;
    end
    if (writes_leaf_q) begin
      branch_row_q   <= leaf_row_q;
      fresh_branch_q <= fresh_leaf;
      leaf_planes_q  <= g_levels[Levels-1].summary;
    end
    if (scan_i) {lacking_q, wanted_q} <= {lacking_i, wanted_i};
  end

  wire unused = &{branch_row_q, fresh_branch_q, leaf_planes_q, writes_branches_q};

  genvar l;
  for (l = 0; l < Levels; l++) begin : g_levels
    // The root takes the bits of a row that the other levels leave.
    localparam int PrefixBits = l == 0 ? 0 : RowBits - (Levels - l) * DigitBits;
    localparam int Bits = l == 0 ? RowBits - (Levels - 1) * DigitBits : DigitBits;
    localparam int Children = 1 << Bits;
    localparam bit Leaves = l == Levels - 1;

    logic [Children*Planes-1:0] stored, updated;
    logic [Planes-1:0] below, kept, summary, child;
    logic [RowBits-1:0] row;
    logic [Bits-1:0] own;
    logic looks, writes, fresh;

    assign looks = Leaves ? update_i : writes_leaf_q;
    assign writes = Leaves ? writes_leaf_q : writes_branches_q;
    assign row = Leaves ? leaf_row_q : branch_row_q;
    assign fresh = Leaves ? fresh_leaf[l] : fresh_branch_q[l];
    assign own = row[RowBits-PrefixBits-1-:Bits];
    assign summary = kept | below;

    always_comb begin
      kept = '0;
      if (writes && !fresh) begin
        for (int c = 0; c < Children; c++) kept |= stored[c*Planes+:Planes] & (own == Bits'(c) ? AllKinds : '1);
      end
    end

    always_comb begin
      updated = '0;
      child   = '0;
      if (writes) begin
        for (int c = 0; c < Children; c++) begin
          child = fresh ? '0 : stored[c*Planes+:Planes];
          updated[c*Planes+:Planes] = own == Bits'(c) ? (child & AllKinds) | below : child;
        end
      end
    end

    // In a scan a word takes two clocks to give its hits, and hands them down one a clock.
    logic [Children-1:0] hits;
    logic [RowBits-1:0] first_row;
    logic load, loaded_q, free;

    always_comb begin
      hits = '0;
      if (loaded_q) begin
        for (int c = 0; c < Children; c++) begin
          hits[c] = ((stored[c*Planes+:Planes] ^ {Planes{Leaves && lacking_q}}) & wanted_q) != '0;
          if (lacking_q) hits[c] = stored[c*Planes+Markers] && (hits[c] || !Leaves);
        end
      end
    end

    always_ff @(posedge clk_i) loaded_q <= load;

    if (l == 0) begin : g_root
      always_ff @(posedge clk_i) begin
        if (!rst_ni) stored <= '0;
        else if (writes) stored <= updated;
      end

      wire unused_here = &{summary, row, looks, free};
      assign load = rst_ni && scan_i;
      assign first_row = '0;
    end else begin : g_inner
      logic [PrefixBits-1:0] address, address_q;
      logic [RowBits-1:0] looked_row;

      assign load = g_levels[l-1].g_branches.hands_down && !stop_i;
      assign address =
          g_levels[l-1].first_row[RowBits-1-:PrefixBits] | PrefixBits'(g_levels[l-1].g_branches.digit);
      assign first_row = {address_q, (RowBits - PrefixBits)'(0)};
      assign looked_row = Leaves ? row_i : leaf_row_q;
      always_ff @(posedge clk_i) if (load) address_q <= address;
      wire unused_here = &{row, looked_row};

      pmpm_ram #(
          .Width      (Children * Planes),
          .Words      (1 << PrefixBits),
          .Transparent(Leaves),
          .Live       (!Leaves)
      ) u_words (
          .clk_i,
          .write_i        (writes),
          .write_address_i(row[RowBits-1-:PrefixBits]),
          .data_i         (updated),
          .read_i         (looks || load),
          .read_address_i (looks ? looked_row[RowBits-1-:PrefixBits] : address),
          .data_o         (stored)
      );
    end

    if (Leaves) begin : g_leaves
      logic [Children-1:0] waiting_q;

      assign below = planes_q;
      assign busy[l] = loaded_q || waiting_q != '0;
      assign free = waiting_q == '0 && !(loaded_q && rows_o != '0);

      always_ff @(posedge clk_i) begin
        waiting_q <= stop_i || untaken_i == '0 ? '0 : waiting_q | hits;
        rows_o    <= stop_i ? '0 : untaken_i == '0 ? Fanout'(waiting_q) | Fanout'(hits) : untaken_i;
        if (untaken_i == '0) first_row_o <= first_row;
      end
    end else begin : g_branches
      logic [Children-1:0] rest_q, others;
      logic [Bits-1:0] digit;
      logic hands_down;

      pmpm_lowest_bit #(
          .Width(Children)
      ) u_next (
          .bits_i  (rest_q),
          .index_o (digit),
          .others_o(others)
      );

      wire unused_here = &first_row;
      assign below = l == Levels - 2 ? leaf_planes_q : g_levels[l+1].summary;
      assign busy[l] = loaded_q || rest_q != '0;
      assign hands_down = rest_q != '0 && g_levels[l+1].free && !g_levels[l+1].looks;
      assign free = !loaded_q && (rest_q == '0 || (hands_down && others == '0));
      always_ff @(posedge clk_i) rest_q <= stop_i ? '0 : hits | (hands_down ? others : rest_q);
    end
  end

  assign scanning_o = busy != '0 || rows_o != '0;
endmodule
