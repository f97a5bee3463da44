// A ring of the rows that commands have changed, each at most once for each command.
//
// The entries of one command are a segment, which is numbered by the history's time and knows which
// markers were gained, and whether any was lost. A command's news are the segments since it last began
// in which that matters to it: only they can make it change more. Its own entries are the rows to apply its requests
// to, or the responders to read out.
//
// A segment is read from its end. Each entry says how many leaves lie just before it, to be skipped
// by a reader that would walk their links of type 0 on that side.

module pmpm_change_log #(
    parameter  int RowBits     = 18,
    parameter  int SegmentBits = 9,
    parameter  int Markers     = pmpm_isa_pkg::Markers,
    // Positions do not wrap within the segments that are kept.
    localparam int Bits        = RowBits + SegmentBits + 1
) (
    input logic clk_i,
    input logic rst_ni,

    input logic                   plan_i,    // the first clock of a command
    input logic                   undo_i,    // with plan_i: the one before logged responders, not changes
    input logic                   record_i,  // the last clock of a command that made news in some bank
    input logic                   forget_i,  // no segment will be read again
    input logic [SegmentBits-1:0] now_i,
    input logic [SegmentBits-1:0] then_i,    // when the present command last began
    input logic                   lapsed_i,  // that segment is no longer kept

    input  logic               append_i,
    input  logic [RowBits-1:0] row_i,
    input  logic               is_leaf_i,
    input  logic [        1:0] leaf_role_i,  // which a leaf cannot have; the same for all entries
    input  logic [  Markers:0] changes_i,    // any loss, over the gains
    output logic               any_o,        // the present command has entries

    input  logic               stop_i,
    input  logic               scan_news_i,
    input  logic [  Markers:0] stirring_i,      // the changes that matter, from the clock after
    input  logic [        1:0] role_i,
    input  logic               scan_own_i,
    output logic               busy_o,
    output logic               overrun_o,       // some of the news has been overwritten
    output logic               news_o,          // row_o is valid, as one or the other
    output logic               own_o,
    output logic [RowBits-1:0] row_o,
    input  logic               ready_i
);
  localparam int GapBits = 3;

  // ---- Writing. The ring has been written up to reach_q, which is beyond end_q after an undo ----

  logic [Bits-1:0] first_q, end_q, reach_q;
  logic [RowBits-1:0] own_last;
  logic [Markers:0] changed_q;
  logic [GapBits-1:0] leaves_q;

  assign own_last = end_q[RowBits-1:0] - 1'b1;

  always_ff @(posedge clk_i) begin
    changed_q <= plan_i ? '0 : changed_q | changes_i;
    if (!rst_ni) begin
      first_q <= '0;
      end_q   <= '0;
      reach_q <= '0;
      any_o   <= 1'b0;
    end else if (plan_i) begin
      if (undo_i) end_q <= first_q;
      else first_q <= end_q;
      if (forget_i) reach_q <= undo_i ? first_q : end_q;
      leaves_q <= '0;
      any_o    <= 1'b0;
    end else if (append_i) begin
      end_q <= end_q + 1'b1;
      if (end_q == reach_q) reach_q <= reach_q + 1'b1;
      leaves_q <= !is_leaf_i ? '0 : leaves_q + GapBits'(leaves_q != '1);
      any_o    <= 1'b1;
    end
  end

  // ---- Reading: the next segment waits while the entries of the one before are read ----

  logic [SegmentBits-1:0] next_time_q;
  logic [Bits-1:0] segment_first, oldest_q;
  logic [RowBits-1:0] segment_last, address, address_q, left_q;
  logic [Markers:0] segment_changed;
  logic [GapBits-1:0] leaves, gap;
  logic [1:0] segment_role, leaf_role_q;
  logic has_segment_q, is_own_q, valid_q, matters, goes_on, steps, reads, leaves_segment;

  assign matters = has_segment_q && (is_own_q || (segment_changed & stirring_i) != '0);
  assign gap = !is_own_q && role_i == leaf_role_q ? leaves : '0;
  assign goes_on = valid_q && 32'(left_q) != 32'(gap);
  assign steps = !valid_q || ready_i;
  assign reads = steps && (goes_on || matters);
  assign leaves_segment = has_segment_q && (!matters || (steps && !goes_on));
  assign address = goes_on ? address_q + ~(RowBits'(gap)) : is_own_q ? own_last : segment_last;

  assign busy_o = has_segment_q || valid_q;
  assign news_o = valid_q && !is_own_q && !overrun_o;
  assign own_o = valid_q && is_own_q;

  always_ff @(posedge clk_i) begin
    if (stop_i || scan_news_i || scan_own_i) begin
      has_segment_q <= rst_ni && (scan_news_i ? then_i != now_i : scan_own_i && any_o);
      next_time_q   <= then_i + 1'b1;
      is_own_q      <= scan_own_i;
      valid_q       <= 1'b0;
      overrun_o     <= scan_news_i && lapsed_i;
    end else begin
      valid_q <= reads || !steps;
      if (leaves_segment) begin
        has_segment_q <= !is_own_q && next_time_q != now_i;
        next_time_q   <= next_time_q + 1'b1;
      end
      if (reads) begin
        address_q <= address;
        if (goes_on) left_q <= left_q + ~(RowBits'(gap));
        else left_q <= is_own_q ? own_last - first_q[RowBits-1:0] : segment_last - segment_first[RowBits-1:0];
        if (!goes_on) {leaf_role_q, oldest_q} <= {segment_role, segment_first};
        if (!is_own_q && (goes_on ? (reach_q - oldest_q) >> RowBits != '0 : (reach_q - segment_first) >> RowBits != '0))
          overrun_o <= 1'b1;
      end
    end
  end

  pmpm_ram #(
      .Width(GapBits + RowBits),
      .Words(1 << RowBits)
  ) u_ring (
      .clk_i,
      .write_i        (append_i),
      .write_address_i(end_q[RowBits-1:0]),
      .data_i         ({leaves_q, row_i}),
      .read_i         (reads),
      .read_address_i (address),
      .data_o         ({leaves, row_o})
  );

  pmpm_ram #(
      .Width(3 + Markers + RowBits + Bits),
      .Words(1 << SegmentBits)
  ) u_segments (
      .clk_i,
      .write_i        (record_i),
      .write_address_i(now_i),
      .data_i         ({leaf_role_i, changed_q | changes_i, own_last, first_q}),
      .read_i         (scan_news_i || leaves_segment),
      .read_address_i (scan_news_i ? then_i : next_time_q),
      .data_o         ({segment_role, segment_changed, segment_last, segment_first})
  );
endmodule
