// One bank: rows of elements in RAM, and a pipeline that takes one row a clock.
//
// In a walk, rows come from the index or the news. One that passes its test becomes a message, or
// has its list of links walked for a message each. In the other stages the rows are those that the
// command has logged: their requests are applied, or they are read out.

module pmpm_bank #(
    parameter  int Banks       = 16,
    parameter  int RowBits     = 18,
    parameter  int DigitBits   = 6,
    parameter  int EntryBits   = 19,
    parameter  int WalkBits    = 4,
    parameter  int Classes     = 4,
    parameter  int Markers     = pmpm_isa_pkg::Markers,
    parameter  int Lanes       = pmpm_isa_pkg::Lanes,
    parameter  int LinkTypes   = pmpm_isa_pkg::LinkTypes,
    parameter  int Groups      = pmpm_banked_pkg::TypeGroups,
    localparam int BankBits    = Banks > 1 ? $clog2(Banks) : 1,
    localparam int SlotBits    = $clog2(Banks) + RowBits,
    localparam int TypeBits    = $clog2(LinkTypes),
    localparam int Planes      = Markers + pmpm_banked_pkg::OtherPlanes,
    localparam int Jobs        = pmpm_banked_pkg::Jobs,
    localparam int RouteBits   = pmpm_banked_pkg::RouteBits,
    localparam int MessageBits = RouteBits + 2 * Lanes + 3 * SlotBits
) (
    input logic                clk_i,
    input logic                rst_ni,
    input logic [SlotBits-1:0] base_i,  // the slot of its first row

    // The command and its plan.
    input logic     [               2:0] stage_i,
    input logic                          begin_i,         // the first clock of a stage
    input logic                          begin_pass_i,
    input command_t                      command_i,
    input logic     [     LinkTypes-1:0] link_types_i,
    input logic     [        Groups-1:0] groups_i,
    input logic                          to_nodes_i,
    input logic                          to_links_i,
    input logic                          select_i,
    input logic                          named_i,
    input logic     [      SlotBits-1:0] name_i,
    input logic     [   Jobs*Planes-1:0] planes_i,
    input logic     [   3*RouteBits-1:0] routes_i,
    input logic                          news_suffice_i,
    input logic                          records_all_i,

    output logic [Classes*Planes-1:0] sizes_o,
    output logic                      walking_o,
    output logic                      visiting_o,
    output logic                      logged_o,
    output logic [       Markers-1:0] gained_o,
    output logic [       Markers-1:0] lost_o,

    // The switch.
    output logic                   offer_o,
    input  logic                   room_i,
    output logic                   relay_o,
    output logic [   BankBits-1:0] receiver_o,
    output logic [MessageBits-1:0] message_o,
    input  logic                   delivered_i,
    input  logic [MessageBits-1:0] message_i,

    // The read-out.
    output logic               responds_o,
    output logic               more_o,
    output logic [RowBits-1:0] row_o,
    output logic               is_link_o,
    output logic [Markers-1:0] markers_o,
    input  logic               next_i,

    // The loader.
    input  logic [           3:0] step_i,
    input  logic [  SlotBits-1:0] slot_i,
    input  logic                  is_link_i,
    input  logic                  present_i,
    input  logic [2*SlotBits-1:0] ends_i,
    input  logic [  TypeBits-1:0] type_i,
    input  logic [    Groups-1:0] group_i,
    output logic                  held_link_o,
    output logic [2*SlotBits-1:0] held_ends_o,
    output logic                  no_room_o,
    output logic                  seeking_o
);
  localparam int PlaneBits = $clog2(Planes);
  localparam logic [SlotBits-1:0] BankMask = {SlotBits{1'b1}} << RowBits;

  // ---- What the loader asks of this bank ----

  logic loading, holds_slot, looks, places, spills, was_written;
  assign loading = step_i != pmpm_banked_pkg::LoadIdle;
  assign holds_slot = (slot_i & BankMask) == base_i;
  assign looks = step_i == pmpm_banked_pkg::LoadLook && holds_slot;
  assign places = step_i == pmpm_banked_pkg::LoadPlace && holds_slot;
  assign spills = step_i == pmpm_banked_pkg::LoadSpill && holds_slot;

  // ---- Where rows come from ----

  logic walks, applies, begins_command, begins_walk, scan_news, scan_plane, jobs_left, has_news, knows_news;
  logic called, in_index, in_log, scanning, takes_row, ready, first_request;
  logic [1:0] job;
  logic [PlaneBits-1:0] scanned_plane, changed_plane;
  logic [RowBits-1:0] index_row, log_row, requested_row, row;

  assign walks = stage_i == pmpm_banked_pkg::StageWalk;
  assign applies = stage_i == pmpm_banked_pkg::StageApply;
  // A command with nothing to do goes straight to its last stage.
  assign begins_command = begin_i && (walks || stage_i == pmpm_banked_pkg::StageDone);
  assign begins_walk = walks && begin_i;
  assign called = begins_walk && named_i && (name_i & BankMask) == base_i;
  assign row = loading ? slot_i[RowBits-1:0] : called ? name_i[RowBits-1:0] : in_index ? index_row : log_row;

  pmpm_jobs #(
      .Planes(Planes)
  ) u_jobs (
      .clk_i,
      .rst_ni,
      .start_i       (begins_walk),
      .planes_i,
      .occupied_i    (sizes_o[0+:Planes]),
      .news_suffice_i(news_suffice_i && knows_news),
      .has_news_i    (has_news),
      .scanning_i    (scanning || in_log),
      .scan_news_o   (scan_news),
      .scan_plane_o  (scan_plane),
      .plane_o       (scanned_plane),
      .job_o         (job),
      .busy_o        (jobs_left)
  );

  // A new command, or a write, abandons a read-out.
  logic abandons;
  assign abandons = begins_command || loading;

  pmpm_change_log #(
      .RowBits(RowBits)
  ) u_log (
      .clk_i,
      .rst_ni,
      .begin_command_i (begins_command),
      .begin_pass_i,
      .forget_command_i(select_i),
      .append_i        (first_request),
      .row_i           (requested_row),
      .any_o           (logged_o),
      .has_news_o      (has_news),
      .knows_news_o    (knows_news),
      .scan_news_i     (scan_news),
      .scan_command_i  (begin_i && !begins_command),
      .stop_i          (abandons),
      .valid_o         (in_log),
      .row_o           (log_row),
      .ready_i         (ready)
  );

  logic changes_marker;
  logic [Markers-1:0] after;
  logic [$clog2(Markers)-1:0] changed_marker;

  always_comb begin
    if (!loading) changed_plane = PlaneBits'(changed_marker);
    else if (spills) changed_plane = PlaneBits'(Markers + pmpm_banked_pkg::UnlistedPlane);
    else if (is_link_i) changed_plane = PlaneBits'(Markers + pmpm_banked_pkg::LinkPlane);
    else changed_plane = PlaneBits'(Markers + pmpm_banked_pkg::NodePlane);
  end

  // A write takes a row out of no plane, so a plane may hold rows that then fail their test.
  pmpm_marker_index #(
      .Planes   (Planes),
      .RowBits  (RowBits),
      .DigitBits(DigitBits),
      .Classes  (Classes)
  ) u_index (
      .clk_i,
      .rst_ni,
      .scan_i      (scan_plane),
      .update_i    (changes_marker || looks || spills),
      .plane_i     (walks ? scanned_plane : changed_plane),
      .row_i       (loading ? slot_i[RowBits-1:0] : row_o),
      .member_i    (loading || after[changed_marker]),
      .was_member_o(was_written),
      .scanning_o  (scanning),
      .valid_o     (in_index),
      .row_o       (index_row),
      .ready_i     (ready),
      .sizes_o
  );

  // ---- The row at hand ----

  logic valid_q, is_news_q, present, row_done, writes;
  logic [1:0] job_q;
  logic [TypeBits-1:0] link_type;
  logic [RowBits-1:0] written_row;
  logic [Markers+1:0] written;

  assign ready = !valid_q || row_done;
  assign takes_row = called || (ready && !abandons && (in_index || in_log));

  always_ff @(posedge clk_i) begin
    valid_q <= rst_ni && (takes_row || (!ready && !abandons));
    if (takes_row) begin
      row_o     <= row;
      job_q     <= called ? pmpm_banked_pkg::Self : job;
      is_news_q <= in_log && !called;
    end
  end

  assign held_link_o = places && was_written && present && is_link_o;
  assign writes = places || (applies && valid_q && row_done);
  assign written_row = loading ? slot_i[RowBits-1:0] : row_o;
  assign written =
      loading ? {present_i && !held_link_o, is_link_i, Markers'(0)} : {present, is_link_o, after};

  pmpm_ram #(
      .Width(2 + Markers),
      .Words(1 << RowBits)
  ) u_rows (
      .clk_i,
      .write_i        (writes),
      .write_address_i(written_row),
      .data_i         (written),
      .read_i         (takes_row || looks),
      .read_address_i (row),
      .data_o         ({present, is_link_o, markers_o})
  );

  pmpm_ram #(
      .Width(TypeBits + 2 * SlotBits),
      .Words(1 << RowBits)
  ) u_wiring (
      .clk_i,
      .write_i        (places),
      .write_address_i(written_row),
      .data_i         ({type_i, ends_i}),
      .read_i         (takes_row || looks),
      .read_address_i (row),
      .data_o         ({link_type, held_ends_o})
  );

  // ---- Applying it: a clock for each marker that changes ----

  logic [Markers-1:0] flips, later_flips, indexed_q;
  assign flips = applies && valid_q ? (markers_o ^ after) & ~indexed_q : '0;
  assign changes_marker = flips != '0;

  pmpm_lowest_bit #(
      .Width(Markers)
  ) u_flip (
      .bits_i  (flips),
      .index_o (changed_marker),
      .others_o(later_flips)
  );

  always_ff @(posedge clk_i) begin
    indexed_q <= later_flips != '0 ? indexed_q | (flips & ~later_flips) : '0;
    gained_o  <= flips & after;
    lost_o    <= flips & markers_o;
  end

  // ---- Walking from it ----

  logic passes, addressed, candidate, walked, walker_busy;
  logic [Markers-1:0] job_markers;
  logic [2*Lanes-1:0] offers;
  logic [MessageBits-1:0] offered, relayed;
  logic [1:0] unused_role;

  assign job_markers = job_q == pmpm_banked_pkg::Tail ? planes_i[Planes+:Markers] :
      job_q == pmpm_banked_pkg::Head ? planes_i[2*Planes+:Markers] : planes_i[0+:Markers];

  pmpm_role_test #(
      .Markers(Markers),
      .Lanes  (Lanes)
  ) u_test (
      .command_i,
      .role_i   (job_q),
      .markers_i(markers_o),
      .passes_o (passes),
      .offers_o (offers)
  );

  assign addressed = job_q == pmpm_banked_pkg::Tail || job_q == pmpm_banked_pkg::Head ||
      (is_link_o ? to_links_i && link_types_i[link_type] : to_nodes_i);
  assign candidate = walks && !begin_i && valid_q && present && addressed && passes &&
      (!is_news_q || (markers_o & job_markers) != '0);
  assign row_done = applies ? later_flips == '0 : walks ? walked : next_i;

  pmpm_walker #(
      .RowBits  (RowBits),
      .SlotBits (SlotBits),
      .EntryBits(EntryBits),
      .WalkBits (WalkBits),
      .Lanes    (Lanes),
      .LinkTypes(LinkTypes),
      .Groups   (Groups)
  ) u_walker (
      .fetch_i      (takes_row),
      .fetch_row_i  (row),
      .candidate_i  (candidate),
      .job_i        (job_q),
      .row_i        (row_o),
      .row_is_link_i(is_link_o),
      .row_ends_i   (held_ends_o),
      .lanes_i      (offers),
      .row_done_o   (walked),
      .message_o    (offered),
      .sent_i       (room_i && !relay_o),
      .busy_o       (walker_busy),
      .is_fresh_i   (places && !was_written),
      .*
  );

  assign message_o = relay_o ? relayed : offered;

  pmpm_next_visit #(
      .SlotBits(SlotBits),
      .Low     (RowBits),
      .Bits    (BankBits)
  ) u_receiver (
      .route_i(message_o[MessageBits-1-:RouteBits]),
      .slots_i(message_o[0+:3*SlotBits]),
      .role_o (unused_role),
      .place_o(receiver_o)
  );

  pmpm_visitor #(
      .RowBits (RowBits),
      .SlotBits(SlotBits),
      .Markers (Markers),
      .Lanes   (Lanes)
  ) u_visitor (
      .clk_i,
      .rst_ni,
      .command_i,
      .records_all_i,
      .delivered_i,
      .message_i,
      .busy_o         (visiting_o),
      .relay_o,
      .message_o      (relayed),
      .first_request_o(first_request),
      .row_o          (requested_row),
      .fetch_i        (applies && takes_row),
      .fetch_row_i    (row),
      .after_o        (after),
      .write_i        (writes),
      .write_row_i    (written_row),
      .markers_i      (written[Markers-1:0])
  );

  assign walking_o = jobs_left || scanning || in_log || valid_q || walker_busy;
  assign responds_o = valid_q;
  assign more_o = in_log;
endmodule
