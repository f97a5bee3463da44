// The banked array: the banks, the switch between them, and the parts that load, plan and read.
//
// An element's slot is its bank over its row. The command stands at the inputs until it is committed.

module pmpm_banked_array #(
    parameter  int Banks       = 16,
    parameter  int RowBits     = 18,
    parameter  int DigitBits   = 3,
    parameter  int EntryBits   = 19,
    parameter  int HubRows     = 128,
    parameter  int QueueDepth  = 16,
    parameter  int WalkBits    = 9,
    parameter  int ReadBits    = 0,  // none if the lists are on the chip
    parameter  int LinkMarkers = 1,
    parameter  int PullShare   = 8,
    parameter  int Classes     = 4,
    parameter  int WordBits    = 10,
    parameter  int HistoryBits = 16,
    parameter  int Markers     = pmpm_isa_pkg::Markers,
    parameter  int Lanes       = pmpm_isa_pkg::Lanes,
    parameter  int LinkTypes   = pmpm_isa_pkg::LinkTypes,
    parameter  int CounterBits = 64,
    localparam int SlotBits    = $clog2(Banks) + RowBits,
    localparam int IdBits      = pmpm_banked_pkg::IdBits,
    localparam int ByteBits    = pmpm_banked_pkg::ByteAddressBits,
    localparam int LineWidth   = pmpm_banked_pkg::LineWidth,
    localparam int BitmapWidth = 1 << pmpm_banked_pkg::BitmapBits
) (
    input  logic clk_i,
    input  logic rst_ni,
    input  logic start_i,
    output logic stall_o,  // the host's operation must wait
    output logic holds_o,  // the same, for an operation of the controller

    input  logic                  write_i,
    input  logic                  fresh_i,       // the slot has not been written since the reset
    input  logic                  listed_i,
    input  logic                  list_i,
    input  logic [          31:0] address_i,
    input  logic [         127:0] data_i,
    input  logic [  SlotBits-1:0] write_slot_i,
    input  logic                  present_i,
    input  logic [2*SlotBits-1:0] ends_i,
    output logic                  unlisted_o,

    output logic [          Banks-1:0] arvalid_o,
    input  logic [          Banks-1:0] arready_i,
    output logic [   Banks*IdBits-1:0] arid_o,
    output logic [ Banks*ByteBits-1:0] araddr_o,
    input  logic [          Banks-1:0] rvalid_i,
    input  logic [   Banks*IdBits-1:0] rid_i,
    input  logic [Banks*LineWidth-1:0] rdata_i,

    input  logic                   pending_i,
    input  logic                   commit_i,
    input  logic                   spare_i,
    input  logic [ WordBits-1:0]   word_i,        // the command's address
    input  logic [ WordBits-1:0]   fetch_i,       // and what that will be in the next clock
    input  pmpm_isa_pkg::command_t command_i,
    input  logic [LinkTypes-1:0]   link_types_i,
    input  logic                   audible_i,
    input  logic                   to_nodes_i,
    input  logic                   to_links_i,
    input  logic                   select_i,      // it only asks who responds
    input  logic                   reads_out_i,   // and they are to be read out
    input  logic                   named_i,
    input  logic [ SlotBits-1:0]   name_i,
    output logic                   changed_o,
    output logic                   decode_o,      // for the sequencer
    input  logic                   must_decide_i,
    output logic                   decide_o,

    output logic                any_responder_o,
    output logic                responder_valid_o,
    output logic [SlotBits-1:0] responder_o,
    output logic                responder_is_link_o,
    output logic [ Markers-1:0] responder_markers_o,
    output logic                responder_last_o,
    input  logic                next_responder_i,

    output logic [    Markers-1:0] in_use_o,
    input  logic                   read_marker_i,
    input  logic [    Markers-1:0] marker_i,
    input  logic                   next_bitmap_i,
    output logic [   SlotBits-1:0] bitmap_slot_o,
    output logic [BitmapWidth-1:0] bitmap_o,

    output logic [63:0] `PMPM_BANK_COUNTERS,
    output logic [63:0] stalls_o
);
  localparam int BankBits = Banks > 1 ? $clog2(Banks) : 1;
  localparam int TypeBits = $clog2(LinkTypes);
  localparam int EntryWidth = pmpm_banked_pkg::EntryWidth;
  localparam int Kinds = pmpm_banked_pkg::Kinds;
  localparam int Roles = pmpm_banked_pkg::Roles;
  localparam int RouteBits = pmpm_banked_pkg::RouteBits;
  localparam int OriginBits = pmpm_banked_pkg::origin_bits(Lanes, SlotBits);
  localparam int SentBits = pmpm_banked_pkg::letter_bits(Lanes, SlotBits, RowBits);
  localparam int ReceivedBits = SentBits - BankBits;
  localparam int Groups =
      LinkTypes < pmpm_banked_pkg::TypeGroups ? LinkTypes : pmpm_banked_pkg::TypeGroups;
  localparam int HeadBits = pmpm_banked_pkg::head_bits(Groups, EntryBits);
  localparam int WeightBits = pmpm_banked_pkg::WeightBits;
  localparam int SumBits = $clog2(Banks) + (EntryBits > RowBits ? EntryBits : RowBits) + 2;
  localparam int SegmentBits = HistoryBits < 9 ? HistoryBits : 9;

  // ---- What the banks say, each and together ----

  logic [Banks-1:0] walking, waiting, testing, writing, asked, changes, logged, responds, offer, room;
  logic [Banks*WeightBits-1:0] bank_weights;
  logic [Banks*Markers-1:0] bank_gained;
  logic [Classes*Markers-1:0] bank_sizes[Banks], sizes;
  logic [Markers-1:0] bank_lost[Banks], gained, lost;

  always_comb begin
    sizes  = '0;
    gained = '0;
    lost   = '0;
    for (int bank = 0; bank < Banks; bank++) begin
      sizes |= bank_sizes[bank];
      gained |= bank_gained[bank*Markers+:Markers];
      lost |= bank_lost[bank];
    end
  end

  assign in_use_o = sizes[0+:Markers];

  // ---- Loading ----

  logic [2:0] stage;
  logic [SlotBits-1:0] slot;
  logic [BankBits-1:0] loaded_bank;
  logic [2*SlotBits-1:0] ends;
  logic [TypeBits-1:0] link_type;
  logic [Groups-1:0] loaded_groups, groups_at_links;
  logic [SumBits-1:0] nodes, links;
  logic [2*WeightBits-1:0] weights;
  logic [Kinds-1:0] kinds;
  logic [HeadBits-1:0] head;
  logic [2*EntryBits-1:0] entries_at;
  logic [2*EntryWidth-1:0] entries;
  logic [Banks-1:0] written, write_head, write_by_tail, write_by_head;
  logic idle, done, loading, loaded, look, place, fresh, writes_link, present;

  assign loaded_bank = BankBits'(slot >> RowBits);

  pmpm_loader #(
      .Banks      (Banks),
      .RowBits    (RowBits),
      .EntryBits  (EntryBits),
      .HubRows    (HubRows),
      .LinkMarkers(LinkMarkers),
      .SumBits    (SumBits),
      .LinkTypes  (LinkTypes),
      .Groups     (Groups)
  ) u_loader (
      .write_i          (write_i && idle && !spare_i),
      .slot_i           (write_slot_i),
      .done_o           (loaded),
      .busy_o           (loading),
      .look_o           (look),
      .place_o          (place),
      .fresh_o          (fresh),
      .slot_o           (slot),
      .is_link_o        (writes_link),
      .present_o        (present),
      .ends_o           (ends),
      .type_o           (link_type),
      .kinds_o          (kinds),
      .written_i        (written[loaded_bank]),
      .write_head_o     (write_head),
      .head_o           (head),
      .write_entries_o  ({write_by_head, write_by_tail}),
      .entries_at_o     (entries_at),
      .entries_o        (entries),
      .loaded_groups_o  (loaded_groups),
      .groups_at_links_o(groups_at_links),
      .weights_o        (weights),
      .nodes_o          (nodes),
      .links_o          (links),
      .*
  );

  // ---- Planning ----

  pmpm_isa_pkg::command_t command;
  logic [LinkTypes-1:0] link_types;
  logic [Groups-1:0] groups;
  logic [SlotBits-1:0] name;
  logic [Markers-1:0] gained_since, lost_since, large_markers, fair_markers, spread_markers;
  logic [Markers:0] stirring;
  logic [2*Markers-1:0] pulled;
  logic [SegmentBits-1:0] now, then;
  logic [pmpm_banked_pkg::Jobs-1:0] jobs;
  logic [Roles*(Markers+Kinds)-1:0] planes;
  logic [Roles*RouteBits-1:0] routes;
  logic plans, futile, any_type, to_nodes, to_links, select, reads_out, named, blank, repeated, no_work;
  logic news_suffice, eager, records_all, begins, gives_up, busy_switch, awaits_bitmap;
  logic reads_marker, flush_q, flush, forgets, made_news, lapsed, only_passes, announces;
  logic stops_early, goes_down, messages, lull_q, abandons, abandoned;

  assign plans = idle && !loading && pending_i;
  assign holds_o = idle ? pending_i || loading : !done;
  assign stall_o = idle && !pending_i && write_i ? !loaded : holds_o || (idle && awaits_bitmap);
  assign decode_o = plans;
  assign decide_o = stage == pmpm_banked_pkg::StageDecide;
  assign reads_marker = read_marker_i && idle && !loading && !spare_i;
  assign flush = flush_q || !rst_ni;
  assign forgets = !rst_ni || start_i || loading;
  assign made_news = logged != '0 && !select;
  assign messages = busy_switch || testing != '0;

  always_ff @(posedge clk_i) begin
    flush_q         <= plans || loading || gives_up || reads_marker;
    lull_q          <= (walking & ~waiting) == '0 && !messages;
    changed_o       <= rst_ni && !idle && (changed_o || changes != '0);
    any_responder_o <= rst_ni && !idle && select && (any_responder_o || asked != '0);
  end

  pmpm_intake #(
      .SlotBits   (SlotBits),
      .LinkMarkers(LinkMarkers),
      .Markers    (Markers),
      .LinkTypes  (LinkTypes),
      .Groups     (Groups)
  ) u_intake (
      .plan_i         (plans),
      .in_use_i       (in_use_o),
      .loaded_groups_i(loaded_groups),
      .futile_o       (futile),
      .command_o      (command),
      .link_types_o   (link_types),
      .groups_o       (groups),
      .any_type_o     (any_type),
      .to_nodes_o     (to_nodes),
      .to_links_o     (to_links),
      .select_o       (select),
      .reads_out_o    (reads_out),
      .named_o        (named),
      .name_o         (name),
      .*
  );

  pmpm_history #(
      .Markers    (Markers),
      .WordBits   (WordBits),
      .Bits       (HistoryBits),
      .SegmentBits(SegmentBits)
  ) u_history (
      .forget_i  (forgets),
      .plan_i    (plans),
      .logged_i  (made_news),
      .found_i   (any_responder_o),
      .gained_i  (gained),
      .lost_i    (lost),
      .blank_o   (blank),
      .now_o     (now),
      .repeated_o(repeated),
      .then_o    (then),
      .lapsed_o  (lapsed),
      .gained_o  (gained_since),
      .lost_o    (lost_since),
      .*
  );

  if (PullShare != 0) begin : g_pulls
    pmpm_gauge #(
        .Banks    (Banks),
        .SumBits  (SumBits),
        .PullShare(PullShare),
        .Markers  (Markers),
        .Lanes    (Lanes)
    ) u_gauge (
        .clk_i,
        .forget_i      (forgets),
        .plan_i        (plans),
        .nodes_i       (nodes),
        .links_i       (links),
        .command_i     (command),
        .bank_gained_i (bank_gained),
        .bank_weights_i(bank_weights),
        .gained_i      (gained),
        .lost_i        (lost),
        .large_o       (large_markers),
        .fair_o        (fair_markers),
        .spread_o      (spread_markers),
        .pulls_i       (rst_ni && stage == pmpm_banked_pkg::StageWalk && jobs[pmpm_banked_pkg::Jobs-1-:2] != '0),
        .tries_i       ({announces, offer & room}),
        .abandons_o    (abandons),
        .abandoned_o   (abandoned)
    );
  end else begin : g_pushes
    wire unused = &{nodes, links, bank_weights};
    assign {large_markers, fair_markers, spread_markers, abandons, abandoned} = '0;
  end

  pmpm_planner #(
      .LinkMarkers(LinkMarkers),
      .Markers    (Markers),
      .Lanes      (Lanes),
      .Classes    (Classes)
  ) u_planner (
      .clk_i,
      .stage_i       (stage),
      .command_i     (command),
      .to_nodes_i    (to_nodes),
      .to_links_i    (to_links),
      .named_i       (named),
      .select_i      (select),
      .sizes_i       (sizes),
      .unlisted_i    (unlisted_o),
      .repeated_i    (repeated),
      .gained_i      (gained_since),
      .lost_i        (lost_since),
      .may_pull_i    (PullShare != 0 && to_links && groups[0] && (groups & groups_at_links) == '0 && !abandoned),
      .large_i       (large_markers),
      .fair_i        (fair_markers),
      .spread_i      (spread_markers),
      .no_work_o     (no_work),
      .jobs_o        (jobs),
      .planes_o      (planes),
      .pulled_o      (pulled),
      .stirring_o    (stirring),
      .routes_o      (routes),
      .news_suffice_o(news_suffice),
      .eager_o       (eager),
      .records_all_o (records_all),
      .only_passes_o (only_passes),
      .stops_early_o (stops_early),
      .goes_down_o   (goes_down)
  );

  pmpm_stages #(
      .CounterBits(CounterBits)
  ) u_stages (
      .plan_i     (plans),
      .counted_i  (!spare_i),
      .futile_i   (futile),
      .no_work_i  (no_work),
      .eager_i    (eager),
      .select_i   (select),
      .reads_out_i(reads_out),
      .abandons_i (abandons),
      .walking_i  (walking != '0),
      .messages_i (messages),
      .writing_i  (writing != '0),
      .found_i    (any_responder_o),
      .logged_i   (logged != '0),
      .responder_i(responds != '0),
      .stage_o    (stage),
      .idle_o     (idle),
      .done_o     (done),
      .begin_o    (begins),
      .gives_up_o (gives_up),
      .*
  );

  // ---- Reading responders out, and markers back ----

  logic [Banks-1:0] more, is_link, responder_taken, gathering, whole, bitmap_taken;
  logic [BankBits-1:0] read_bank, whole_bank;
  logic [RowBits-1:0] bank_row[Banks], bank_bitmap_row[Banks];
  logic [Markers-1:0] bank_markers[Banks], marker;
  logic [BitmapWidth-1:0] bank_bitmap[Banks];
  logic read_marker, none_whole;

  pmpm_banked_readout #(
      .Banks  (Banks),
      .RowBits(RowBits),
      .Markers(Markers)
  ) u_readout (
      .clear_i   (!rst_ni || start_i || plans || reads_marker || (write_i && idle)),
      .first_i   (stage == pmpm_banked_pkg::StageReadOut),
      .responds_i(responds),
      .taken_o   (responder_taken),
      .bank_o    (read_bank),
      .more_i    (more[read_bank]),
      .row_i     (bank_row[read_bank]),
      .is_link_i (is_link[read_bank]),
      .markers_i (bank_markers[read_bank]),
      .*
  );

  pmpm_read_back #(
      .Banks  (Banks),
      .RowBits(RowBits),
      .Markers(Markers)
  ) u_read_back (
      .begin_i    (reads_marker),
      .waits_o    (none_whole),
      .take_i     (next_bitmap_i && idle && !flush_q && !loading && !spare_i),
      .begin_o    (read_marker),
      .marker_o   (marker),
      .gathering_i(gathering),
      .whole_i    (whole),
      .taken_o    (bitmap_taken),
      .bank_o     (whole_bank),
      .row_i      (bank_bitmap_row[whole_bank]),
      .bitmap_i   (bank_bitmap[whole_bank]),
      .*
  );

  assign awaits_bitmap = next_bitmap_i && (flush_q || none_whole);

  // ---- Hubs ----

  logic [Banks-1:0] hubs, has_room, hub_taken;
  logic [BankBits-1:0] hub_bank;
  logic [OriginBits-1:0] bank_origin[Banks];

  pmpm_announcer #(
      .Banks(Banks)
  ) u_announcer (
      .clk_i,
      .clear_i    (flush),
      .hubs_i     (hubs),
      .has_room_i (has_room),
      .announces_o(announces),
      .bank_o     (hub_bank),
      .taken_o    (hub_taken)
  );

  // ---- The banks and the switch ----

  logic [Banks-1:0] relay, delivered;
  logic [Banks*SentBits-1:0] offered, relayed;
  logic [Banks*ReceivedBits-1:0] received;

  pmpm_switch #(
      .Banks(Banks),
      .Width(ReceivedBits),
      .Depth(QueueDepth)
  ) u_switch (
      .clk_i,
      .clear_i    (flush),
      .offer_i    (offer),
      .offered_i  (offered),
      .room_o     (room),
      .relay_i    (relay),
      .relayed_i  (relayed),
      .delivered_o(delivered),
      .messages_o (received),
      .busy_o     (busy_switch)
  );

  genvar b;
  for (b = 0; b < Banks; b++) begin : g_banks
    pmpm_bank #(
        .Banks      (Banks),
        .RowBits    (RowBits),
        .DigitBits  (DigitBits),
        .EntryBits  (EntryBits),
        .HubRows    (HubRows),
        .WalkBits   (WalkBits),
        .ReadBits   (ReadBits),
        .LinkMarkers(LinkMarkers),
        .Classes    (Classes),
        .SegmentBits(SegmentBits),
        .Pulls      (PullShare != 0),
        .Markers    (Markers),
        .Lanes      (Lanes),
        .LinkTypes  (LinkTypes),
        .Groups     (Groups)
    ) u_bank (
        .clk_i,
        .rst_ni,
        .flush_i       (flush),
        .base_i        (SlotBits'(b << RowBits)),
        .stage_i       (stage),
        .begin_i       (begins),
        .plan_i        (plans),
        .undo_i        (select),
        .repeated_i    (repeated),
        .record_i      (commit_i && made_news),
        .forget_i      (blank),
        .time_i        (now),
        .then_i        (then),
        .lapsed_i      (lapsed),
        .lull_i        (lull_q),
        .abandons_i    (abandons),
        .command_i     (command),
        .link_types_i  (link_types),
        .groups_i      (groups),
        .any_type_i    (any_type),
        .to_nodes_i    (to_nodes),
        .to_links_i    (to_links),
        .named_i       (named),
        .name_i        (name),
        .jobs_i        (jobs),
        .planes_i      (planes),
        .pulled_i      (pulled),
        .stirring_i    (stirring),
        .routes_i      (routes),
        .news_suffice_i(news_suffice),
        .eager_i       (eager),
        .records_all_i (records_all),
        .only_passes_i (only_passes),
        .stops_early_i (stops_early),
        .goes_down_i   (goes_down),
        .sizes_o       (bank_sizes[b]),
        .walking_o     (walking[b]),
        .waiting_o     (waiting[b]),
        .testing_o     (testing[b]),
        .writing_o     (writing[b]),
        .asked_o       (asked[b]),
        .changes_o     (changes[b]),
        .logged_o      (logged[b]),
        .gained_o      (bank_gained[b*Markers+:Markers]),
        .lost_o        (bank_lost[b]),
        .weight_o      (bank_weights[b*WeightBits+:WeightBits]),
        .offer_o       (offer[b]),
        .offered_o     (offered[b*SentBits+:SentBits]),
        .room_i        (room[b]),
        .relay_o       (relay[b]),
        .relayed_o     (relayed[b*SentBits+:SentBits]),
        .delivered_i   (delivered[b]),
        .letter_i      (received[b*ReceivedBits+:ReceivedBits]),
        .hub_o         (hubs[b]),
        .origin_o      (bank_origin[b]),
        .hub_taken_i   (hub_taken[b]),
        .has_room_o    (has_room[b]),
        .hub_i         (announces),
        .hub_origin_i  (bank_origin[hub_bank]),
        .responds_o    (responds[b]),
        .more_o        (more[b]),
        .row_o         (bank_row[b]),
        .is_link_o     (is_link[b]),
        .markers_o     (bank_markers[b]),
        .next_i        (responder_taken[b]),
        .read_marker_i (read_marker),
        .marker_i      (marker),
        .gathering_o   (gathering[b]),
        .whole_o       (whole[b]),
        .bitmap_row_o  (bank_bitmap_row[b]),
        .bitmap_o      (bank_bitmap[b]),
        .bitmap_taken_i(bitmap_taken[b]),
        .arvalid_o     (arvalid_o[b]),
        .arready_i     (arready_i[b]),
        .arid_o        (arid_o[b*IdBits+:IdBits]),
        .araddr_o      (araddr_o[b*ByteBits+:ByteBits]),
        .rvalid_i      (rvalid_i[b]),
        .rid_i         (rid_i[b*IdBits+:IdBits]),
        .rdata_i       (rdata_i[b*LineWidth+:LineWidth]),
        .look_i        (look),
        .place_i       (place),
        .fresh_i       (fresh),
        .slot_i        (slot),
        .is_link_i     (writes_link),
        .present_i     (present),
        .ends_i        (ends),
        .type_i        (link_type),
        .kinds_i       (kinds),
        .written_o     (written[b]),
        .write_head_i  (write_head[b]),
        .head_i        (head),
        .weights_i     (weights),
        .write_entry_i (write_by_tail[b] || write_by_head[b]),
        .entry_at_i    (write_by_head[b] ? entries_at[EntryBits+:EntryBits] : entries_at[0+:EntryBits]),
        .entry_i       (write_by_head[b] ? entries[EntryWidth+:EntryWidth] : entries[0+:EntryWidth])
    );
  end
endmodule
