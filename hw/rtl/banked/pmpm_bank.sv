// One bank: rows of elements in RAM, and two pipelines that each take one a clock.
//
// The scanner and the walker turn candidates, from the log or the index, into messages. The visitor
// receives messages and changes the markers, and the log, the index and the counts follow it.

module pmpm_bank #(
    parameter  int Banks       = 16,
    parameter  int RowBits     = 18,
    parameter  int DigitBits   = 3,
    parameter  int EntryBits   = 19,
    parameter  int HubRows     = 128,
    parameter  int WalkBits    = 9,
    parameter  int ReadBits    = 0,
    parameter  int LinkMarkers = 1,
    parameter  int Classes     = 4,
    parameter  int SegmentBits = 9,
    parameter  bit Pulls       = 1'b1,
    parameter  int Markers     = pmpm_isa_pkg::Markers,
    parameter  int Lanes       = pmpm_isa_pkg::Lanes,
    parameter  int LinkTypes   = pmpm_isa_pkg::LinkTypes,
    parameter  int Groups      = pmpm_banked_pkg::TypeGroups,
    localparam int BankBits    = Banks > 1 ? $clog2(Banks) : 1,
    localparam int SlotBits    = $clog2(Banks) + RowBits,
    localparam int TypeBits    = $clog2(LinkTypes),
    localparam int Kinds       = pmpm_banked_pkg::Kinds,
    localparam int Planes      = Markers + Kinds,
    localparam int Jobs        = pmpm_banked_pkg::Jobs,
    localparam int Roles       = pmpm_banked_pkg::Roles,
    localparam int RouteBits   = pmpm_banked_pkg::RouteBits,
    localparam int BitmapWidth = 1 << pmpm_banked_pkg::BitmapBits,
    localparam int EntryWidth  = pmpm_banked_pkg::EntryWidth,
    localparam int IdBits      = pmpm_banked_pkg::IdBits,
    localparam int ByteBits    = pmpm_banked_pkg::ByteAddressBits,
    localparam int LineWidth   = pmpm_banked_pkg::LineWidth,
    localparam int WeightBits  = pmpm_banked_pkg::WeightBits,
    localparam int HeadBits    = pmpm_banked_pkg::head_bits(Groups, EntryBits),
    localparam int OriginBits  = pmpm_banked_pkg::origin_bits(Lanes, SlotBits),
    localparam int MessageBits = pmpm_banked_pkg::message_bits(Lanes, SlotBits),
    localparam int LetterBits  = pmpm_banked_pkg::letter_bits(Lanes, SlotBits, RowBits)
) (
    input logic                clk_i,
    input logic                rst_ni,
    input logic                flush_i,  // drops whatever work is under way
    input logic [SlotBits-1:0] base_i,   // the slot of its first row

    // The course of a command.
    input logic [            2:0] stage_i,
    input logic                   begin_i,     // the first clock of a stage in which the banks work
    input logic                   plan_i,
    input logic                   undo_i,
    input logic                   repeated_i,
    input logic                   record_i,
    input logic                   forget_i,
    input logic [SegmentBits-1:0] time_i,
    input logic [SegmentBits-1:0] then_i,
    input logic                   lapsed_i,
    input logic                   lull_i,      // all banks have been waiting, or are done
    input logic                   abandons_i,  // the pull takes no more rows

    // The command and its plan.
    input pmpm_isa_pkg::command_t     command_i,
    input logic [      LinkTypes-1:0] link_types_i,
    input logic [         Groups-1:0] groups_i,
    input logic                       any_type_i,
    input logic                       to_nodes_i,
    input logic                       to_links_i,
    input logic                       named_i,
    input logic [       SlotBits-1:0] name_i,
    input logic [           Jobs-1:0] jobs_i,
    input logic [   Roles*Planes-1:0] planes_i,
    input logic [      2*Markers-1:0] pulled_i,
    input logic [          Markers:0] stirring_i,
    input logic [Roles*RouteBits-1:0] routes_i,
    input logic                       news_suffice_i,
    input logic                       eager_i,
    input logic                       records_all_i,
    input logic                       only_passes_i,
    input logic                       goes_down_i,
    input logic                       stops_early_i,

    output logic [Classes*Markers-1:0] sizes_o,
    output logic                       walking_o,
    output logic                       waiting_o,  // but only for a lull
    output logic                       testing_o,
    output logic                       writing_o,
    output logic                       asked_o,
    output logic                       changes_o,
    output logic                       logged_o,
    output logic [        Markers-1:0] gained_o,
    output logic [        Markers-1:0] lost_o,
    output logic [     WeightBits-1:0] weight_o,   // of the row that gained

    // The switch, which takes the bank off each letter.
    output logic                           offer_o,
    output logic [         LetterBits-1:0] offered_o,
    input  logic                           room_i,
    output logic                           relay_o,
    output logic [         LetterBits-1:0] relayed_o,
    input  logic                           delivered_i,
    input  logic [LetterBits-BankBits-1:0] letter_i,

    // Hubs, which are announced to all banks.
    output logic                  hub_o,
    output logic [OriginBits-1:0] origin_o,
    input  logic                  hub_taken_i,
    output logic                  has_room_o,
    input  logic                  hub_i,
    input  logic [OriginBits-1:0] hub_origin_i,

    // The read-out.
    output logic               responds_o,
    output logic               more_o,
    output logic [RowBits-1:0] row_o,
    output logic               is_link_o,
    output logic [Markers-1:0] markers_o,
    input  logic               next_i,      // only if it responds

    // Reading a marker back.
    input  logic                   read_marker_i,
    input  logic [    Markers-1:0] marker_i,
    output logic                   gathering_o,
    output logic                   whole_o,
    output logic [    RowBits-1:0] bitmap_row_o,
    output logic [BitmapWidth-1:0] bitmap_o,
    input  logic                   bitmap_taken_i,

    // Its AXI4 port, if the lists are off the chip.
    output logic                 arvalid_o,
    input  logic                 arready_i,
    output logic [   IdBits-1:0] arid_o,
    output logic [ ByteBits-1:0] araddr_o,
    input  logic                 rvalid_i,
    input  logic [   IdBits-1:0] rid_i,
    input  logic [LineWidth-1:0] rdata_i,

    // The loader.
    input  logic                    look_i,
    input  logic                    place_i,
    input  logic                    fresh_i,
    input  logic [    SlotBits-1:0] slot_i,
    input  logic                    is_link_i,
    input  logic                    present_i,
    input  logic [  2*SlotBits-1:0] ends_i,
    input  logic [    TypeBits-1:0] type_i,
    input  logic [       Kinds-1:0] kinds_i,
    output logic                    written_o,
    input  logic                    write_head_i,
    input  logic [    HeadBits-1:0] head_i,
    input  logic [2*WeightBits-1:0] weights_i,
    input  logic                    write_entry_i,
    input  logic [   EntryBits-1:0] entry_at_i,
    input  logic [  EntryWidth-1:0] entry_i
);
  localparam int Fanout = 1 << DigitBits;
  localparam int RoundBits = pmpm_banked_pkg::RoundBits;
  localparam int SpanBits = pmpm_banked_pkg::span_bits(EntryBits);
  localparam logic [SlotBits-1:0] BankMask = {SlotBits{1'b1}} << RowBits;

  logic walks, applies, has_slot, looks, places;
  assign walks = stage_i == pmpm_banked_pkg::StageWalk;
  assign applies = stage_i == pmpm_banked_pkg::StageApply;
  assign has_slot = (slot_i & BankMask) == base_i;
  assign looks = look_i && has_slot;
  assign places = place_i && has_slot;

  // ---- Where rows come from ----

  logic [1:0] job;
  logic [Planes-1:0] job_planes;
  logic [Fanout-1:0] indexed, later_indexed;
  logic [DigitBits-1:0] digit;
  logic [RowBits-1:0] first_indexed, log_row, retried_row, row, tested_row, visited_row, changed_row;
  logic [RoundBits+RowBits-1:0] to_retry;
  logic [RoundBits-1:0] retried_round;
  logic [Markers-1:0] changed_markers;
  logic jobs_left, takes_news, scan_news, scan_index, log_busy, overrun, index_busy, has_news, has_own;
  logic called, from_index, ready, takes_row, logs, changed, reads_back_q, gathers;
  logic pulls, retries, holds_retries, retry_due, is_leaf, scanner_busy, walker_busy;

  pmpm_jobs u_jobs (
      .walks_i     (walks && !abandons_i),
      .log_busy_i  (log_busy),
      .overrun_i   (overrun),
      .index_busy_i(index_busy || (pulls && (holds_retries || scanner_busy))),
      .busy_o      (jobs_left),
      .job_o       ({pulls, job}),
      .takes_news_o(takes_news),
      .scan_news_o (scan_news),
      .scan_index_o(scan_index),
      .*
  );

  always_comb begin
    job_planes = Planes'(1) << (Markers + pmpm_banked_pkg::UnlistedPlane);
    for (int role = 0; role < Roles; role++) begin
      if (job == 2'(role)) job_planes = planes_i[role*Planes+:Planes];
    end
    if (pulls) job_planes = Planes'(pulled_i[job[1]*Markers+:Markers]);
  end

  // The first of the news is fetched while the plan is made, in case it is wanted.
  pmpm_change_log #(
      .RowBits    (RowBits),
      .SegmentBits(SegmentBits),
      .Markers    (Markers)
  ) u_log (
      .now_i      (time_i),
      .append_i   (logs),
      .row_i      (visited_row),
      .is_leaf_i  (is_leaf),
      .leaf_role_i(goes_down_i ? pmpm_banked_pkg::Head : pmpm_banked_pkg::Tail),
      .changes_i  ({lost_o != '0, gained_o}),
      .any_o      (logged_o),
      .stop_i     (flush_i),
      .scan_news_i(scan_news || (stage_i == pmpm_banked_pkg::StageWeigh && repeated_i)),
      .role_i     (groups_i == Groups'(1) ? job : pmpm_banked_pkg::Self),
      .scan_own_i (begin_i && !walks),
      .busy_o     (log_busy),
      .overrun_o  (overrun),
      .news_o     (has_news),
      .own_o      (has_own),
      .row_o      (log_row),
      .ready_i    (applies || (ready && (takes_news || has_own))),
      .*
  );

  pmpm_marker_index #(
      .Markers  (Markers),
      .RowBits  (RowBits),
      .DigitBits(DigitBits)
  ) u_index (
      .clk_i,
      .rst_ni,
      .look_i      (looks),
      .place_i     (places),
      .placed_row_i(slot_i[RowBits-1:0]),
      .written_o,
      .update_i    (changed),
      .row_i       (changed_row),
      .planes_i    ({kinds_i, changed_markers}),
      .stop_i      (flush_i || abandons_i),
      .scan_i      (scan_index || read_marker_i),
      .wanted_i    (read_marker_i ? Planes'(marker_i) : job_planes),
      .lacking_i   (pulls && !read_marker_i),
      .scanning_o  (index_busy),
      .first_row_o (first_indexed),
      .rows_o      (indexed),
      .untaken_i   (reads_back_q ? (gathers ? '0 : indexed) : ready && !retry_due ? later_indexed : indexed)
  );

  pmpm_lowest_bit #(
      .Width(Fanout)
  ) u_indexed (
      .bits_i  (indexed),
      .index_o (digit),
      .others_o(later_indexed)
  );

  pmpm_marker_counts #(
      .Markers(Markers),
      .Bits   (RowBits + 1),
      .Classes(Classes)
  ) u_counts (
      .gained_i(gained_o),
      .lost_i  (lost_o),
      .*
  );

  always_ff @(posedge clk_i) if (flush_i) reads_back_q <= read_marker_i;

  pmpm_bitmaps #(
      .RowBits(RowBits),
      .Fanout (Fanout)
  ) u_bitmaps (
      .scanning_i  (reads_back_q && index_busy),
      .first_row_i (first_indexed),
      .rows_i      (reads_back_q ? indexed : '0),
      .takes_rows_o(gathers),
      .busy_o      (gathering_o),
      .first_row_o (bitmap_row_o),
      .taken_i     (bitmap_taken_i),
      .*
  );

  if (Pulls) begin : g_pulls
    pmpm_retries #(
        .Width    (RoundBits + RowBits),
        .DepthBits(WalkBits + 1)
    ) u_retries (
        .clk_i,
        .clear_i(flush_i || abandons_i),
        .lull_i,
        .push_i (retries),
        .data_i (to_retry),
        .holds_o(holds_retries),
        .due_o  (retry_due),
        .data_o ({retried_round, retried_row}),
        .ready_i(ready)
    );
  end else begin : g_pushes
    wire unused = &{lull_i, retries, to_retry};
    assign {holds_retries, retry_due, retried_round, retried_row} = '0;
  end

  assign called = walks && begin_i && named_i && (name_i & BankMask) == base_i;
  assign from_index = walks && indexed != '0;
  assign takes_row = ready && !abandons_i &&
      (called || retry_due || from_index || (takes_news && has_news) || (has_own && !applies));
  assign row = called ? name_i[RowBits-1:0] : retry_due ? retried_row :
      from_index ? first_indexed | RowBits'(digit) : log_row;

  // ---- From rows to messages ----

  logic [2*Lanes+Roles-1:0] view;
  logic [Markers-1:0] markers;
  logic [SpanBits-1:0] looked_span, found_span;
  logic [MessageBits-1:0] relayed;
  logic as_head, wanted, more_found, has_list, takes_list, for_itself, takes_own;

  pmpm_scanner #(
      .RowBits  (RowBits),
      .SlotBits (SlotBits),
      .EntryBits(EntryBits),
      .HubRows  (HubRows),
      .Markers  (Markers),
      .Lanes    (Lanes)
  ) u_scanner (
      .walks_i     (walks),
      .route_i     (routes_i[0+:RouteBits]),
      .ready_o     (ready),
      .busy_o      (scanner_busy),
      .take_i      (takes_row),
      .row_i       (row),
      .job_i       (named_i ? pmpm_banked_pkg::Self : job),
      .round_i     (retry_due ? retried_round : RoundBits'(pulls && walks && stops_early_i)),
      .retry_o     (retries),
      .retried_o   (to_retry),
      .needed_i    (job_planes[Markers-1:0]),
      .is_news_i   (takes_news),
      .markers_i   (markers),
      .view_i      (view),
      .as_head_o   (as_head),
      .wanted_i    (wanted),
      .span_i      (looked_span),
      .list_o      (has_list),
      .own_o       (for_itself),
      .pop_i       ((has_list && takes_list) || hub_taken_i || (for_itself && takes_own) || next_i),
      .more_o      (more_found),
      .span_o      (found_span),
      .place_i     (places),
      .placed_row_i(slot_i[RowBits-1:0]),
      .*
  );

  pmpm_walker #(
      .RowBits    (RowBits),
      .SlotBits   (SlotBits),
      .EntryBits  (EntryBits),
      .HubRows    (HubRows),
      .WalkBits   (WalkBits),
      .ReadBits   (ReadBits),
      .LinkMarkers(LinkMarkers),
      .Pulls      (Pulls),
      .Lanes      (Lanes),
      .LinkTypes  (LinkTypes),
      .Groups     (Groups)
  ) u_walker (
      .look_i        (takes_row),
      .row_i         (row),
      .by_head_i     (as_head),
      .wanted_o      (wanted),
      .span_o        (looked_span),
      .origin_i      (origin_o),
      .list_i        (has_list),
      .span_i        (found_span),
      .takes_list_o  (takes_list),
      .own_i         (for_itself),
      .takes_own_o   (takes_own),
      .letter_o      (offered_o),
      .busy_o        (walker_busy),
      .write_wiring_i(places && is_link_i),
      .*
  );

  // ---- From messages to markers ----

  pmpm_visitor #(
      .RowBits (RowBits),
      .SlotBits(SlotBits),
      .FlagBits(2 * DigitBits),
      .Markers (Markers),
      .Lanes   (Lanes)
  ) u_visitor (
      .message_o        (relayed),
      .apply_i          (applies && has_own),
      .wipe_i           (places),
      .row_i            (applies ? log_row : slot_i[RowBits-1:0]),
      .tested_row_o     (tested_row),
      .logs_o           (logs),
      .row_o            (visited_row),
      .changed_o        (changed),
      .changed_row_o    (changed_row),
      .changed_markers_o(changed_markers),
      .peek_i           (takes_row),
      .peek_row_i       (row),
      .peeked_markers_o (markers),
      .peeked_view_o    (view),
      .*
  );

  pmpm_row_weights #(
      .RowBits(RowBits),
      .HubRows(HubRows),
      .Pulls  (Pulls)
  ) u_weights (
      .look_i      (testing_o),
      .row_i       (tested_row),
      .is_leaf_o   (is_leaf),
      .by_head_i   (goes_down_i),
      .write_i     (write_head_i && has_slot),
      .placed_row_i(slot_i[RowBits-1:0]),
      .has_links_i ({head_i[HeadBits-1-Groups], head_i[EntryBits+pmpm_banked_pkg::CountBits]}),
      .*
  );

  pmpm_next_visit #(
      .RowBits    (RowBits),
      .SlotBits   (SlotBits),
      .MessageBits(MessageBits)
  ) u_address (
      .message_i(relayed),
      .letter_o (relayed_o)
  );

  assign walking_o = jobs_left || scanner_busy || walker_busy || (applies && log_busy);
  assign waiting_o = holds_retries && !(retry_due || index_busy || scanner_busy || walker_busy);
  assign more_o = more_found || has_own;
endmodule
