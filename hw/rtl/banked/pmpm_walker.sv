// Walks a bank's lists of links, and makes a message for each link of a wanted type, one a clock.
//
// Lists wait in a queue, so that rows without links go by while a long list is walked. A hub is
// announced to every bank, and each walks its own piece of the hub's list. A link that is itself a
// candidate is a walk of one entry, its wiring. A pull's message asks the far end, and comes back.

module pmpm_walker #(
    parameter  int RowBits     = 18,
    parameter  int SlotBits    = 22,
    parameter  int EntryBits   = 19,
    parameter  int HubRows     = 128,
    parameter  int WalkBits    = 9,
    parameter  int ReadBits    = 0,  // none if the lists are on the chip
    parameter  int LinkMarkers = 1,
    parameter  bit Pulls       = 1'b1,
    parameter  int Lanes       = pmpm_isa_pkg::Lanes,
    parameter  int LinkTypes   = pmpm_isa_pkg::LinkTypes,
    parameter  int Groups      = pmpm_banked_pkg::TypeGroups,
    localparam int TypeBits    = $clog2(LinkTypes),
    localparam int Roles       = pmpm_banked_pkg::Roles,
    localparam int RouteBits   = pmpm_banked_pkg::RouteBits,
    localparam int EntryWidth  = pmpm_banked_pkg::EntryWidth,
    localparam int IdBits      = pmpm_banked_pkg::IdBits,
    localparam int ByteBits    = pmpm_banked_pkg::ByteAddressBits,
    localparam int LineWidth   = pmpm_banked_pkg::LineWidth,
    localparam int HeadBits    = pmpm_banked_pkg::head_bits(Groups, EntryBits),
    localparam int SpanBits    = pmpm_banked_pkg::span_bits(EntryBits),
    localparam int OriginBits  = pmpm_banked_pkg::origin_bits(Lanes, SlotBits),
    localparam int LetterBits  = pmpm_banked_pkg::letter_bits(Lanes, SlotBits, RowBits)
) (
    input logic                clk_i,
    input logic                rst_ni,
    input logic                flush_i,
    input logic [SlotBits-1:0] base_i,

    input logic [      LinkTypes-1:0] link_types_i,
    input logic [         Groups-1:0] groups_i,
    input logic [Roles*RouteBits-1:0] routes_i,      // from each role

    // Looks up a row's head. In the next clock it is told which list is meant, and answers.
    input  logic                look_i,
    input  logic [ RowBits-1:0] row_i,
    input  logic                by_head_i,
    output logic                wanted_o,
    output logic [SpanBits-1:0] span_o,

    // A candidate has a span to walk, or else a message for itself, which waits while entries come.
    input  logic [OriginBits-1:0] origin_i,
    input  logic                  list_i,
    input  logic [  SpanBits-1:0] span_i,
    output logic                  takes_list_o,
    input  logic                  own_i,
    output logic                  takes_own_o,

    input  logic                  hub_i,         // only if has_room_o
    input  logic [OriginBits-1:0] hub_origin_i,
    output logic                  has_room_o,

    output logic                  offer_o,
    output logic [LetterBits-1:0] letter_o,
    input  logic                  room_i,
    output logic                  busy_o,

    output logic                 arvalid_o,
    input  logic                 arready_i,
    output logic [   IdBits-1:0] arid_o,
    output logic [ ByteBits-1:0] araddr_o,
    input  logic                 rvalid_i,
    input  logic [   IdBits-1:0] rid_i,
    input  logic [LineWidth-1:0] rdata_i,

    // The loader.
    input logic                  write_head_i,
    input logic [  SlotBits-1:0] slot_i,
    input logic [  HeadBits-1:0] head_i,
    input logic                  write_entry_i,
    input logic [ EntryBits-1:0] entry_at_i,
    input logic [EntryWidth-1:0] entry_i,
    input logic                  write_wiring_i,
    input logic [  TypeBits-1:0] type_i,
    input logic [2*SlotBits-1:0] ends_i
);
  localparam int FieldBits = pmpm_banked_pkg::FieldBits;
  localparam int MessageBits = pmpm_banked_pkg::message_bits(Lanes, SlotBits);
  localparam int LeftBits = EntryBits > pmpm_banked_pkg::CountBits ? EntryBits : pmpm_banked_pkg::CountBits + 1;
  // In memory, an entry without a link takes 32 bits if its far end fits in 24.
  localparam int StoredWidth = LinkMarkers == 0 && SlotBits <= 24 ? 32 : EntryWidth;
  localparam int OffsetBits = ReadBits == 0 ? 0 : $clog2(LineWidth / StoredWidth);

  // ---- The spans ----

  logic [OriginBits-1:0] hub_origin_q;
  logic [SpanBits-1:0] hub_span;
  logic [WalkBits:0] queued;
  logic hub_q, hub_wanted, has_own_room_q;

  always_ff @(posedge clk_i) begin
    hub_q <= hub_i && !flush_i;
    if (hub_i) hub_origin_q <= hub_origin_i;
    // Two more may be on their way by the time that a hub's piece is queued.
    has_room_o <= flush_i || queued < (WalkBits + 1)'((1 << WalkBits) - 2);
    // The other half is kept for hubs, which would otherwise wait for the fullest bank.
    has_own_room_q <= flush_i || queued < (WalkBits + 1)'(1 << (WalkBits - 1));
  end

  assign takes_list_o = has_own_room_q && !hub_q;

  pmpm_list_heads #(
      .RowBits  (RowBits),
      .SlotBits (SlotBits),
      .EntryBits(EntryBits),
      .HubRows  (HubRows),
      .Groups   (Groups)
  ) u_heads (
      .look_hub_i   (hub_i),
      .hub_i        (hub_origin_i[0+:SlotBits]),
      .hub_by_head_i(hub_origin_q[SlotBits+Lanes]),
      .hub_wanted_o (hub_wanted),
      .hub_span_o   (hub_span),
      .*
  );

  logic [OriginBits-1:0] asked_origin, origin;
  logic [EntryWidth-1:0] entry;
  logic [EntryBits-1:0] address;
  logic [LeftBits-1:0] more;
  logic [1:0] asked_kind, kind;
  logic has_spans, ready, asks, opens, steps, has_entry, wanted, starts_walk, awaits_memory;

  assign steps  = !offer_o || room_i;
  assign wanted = link_types_i[entry[2*FieldBits+:TypeBits]];

  pmpm_walk_queue #(
      .OriginBits(OriginBits),
      .EntryBits (EntryBits),
      .WalkBits  (WalkBits),
      .TypeBits  (TypeBits),
      .OffsetBits(OffsetBits),
      .Pulls     (Pulls)
  ) u_queue (
      .clk_i,
      .flush_i,
      .push_i            (hub_q ? hub_wanted : list_i && has_own_room_q),
      .origin_i          (hub_q ? hub_origin_q : origin_i),
      .span_i            (hub_q ? hub_span : span_i),
      .queued_o          (queued),
      .busy_o            (has_spans),
      .ready_i           (ready),
      .ask_o             (asks),
      .opens_o           (opens),
      .kind_o            (asked_kind),
      .origin_o          (asked_origin),
      .address_o         (address),
      .more_o            (more),
      .reads_directory_i (steps && has_entry && kind == pmpm_banked_pkg::Directory),
      .directory_origin_i(origin),
      .wanted_i          (wanted),
      .number_i          (entry[0+:EntryBits])
  );

  // ---- Their entries ----

  if (ReadBits == 0) begin : g_chip
    pmpm_list_ram #(
        .RowBits    (RowBits),
        .SlotBits   (SlotBits),
        .EntryBits  (EntryBits),
        .TypeBits   (TypeBits),
        .LinkMarkers(LinkMarkers),
        .TagBits    (2 + OriginBits)
    ) u_lists (
        .ask_i       (asks),
        .wiring_i    (asked_kind == pmpm_banked_pkg::Wiring),
        .row_i       (asked_origin[0+:RowBits]),
        .address_i   (address),
        .opens_i     (opens),
        .tag_i       ({asked_kind, asked_origin}),
        .ready_o     (ready),
        .step_i      (steps),
        .opens_o     (starts_walk),
        .valid_o     (has_entry),
        .entry_o     (entry),
        .tag_o       ({kind, origin}),
        .placed_row_i(slot_i[RowBits-1:0]),
        .*
    );

    wire unused_here = &{rst_ni, arready_i, rvalid_i, rid_i, rdata_i};
    assign {awaits_memory, arvalid_o, arid_o, araddr_o} = '0;
  end else begin : g_memory
    logic [StoredWidth-1:0] stored;

    pmpm_list_reader #(
        .RowBits   (RowBits),
        .EntryBits (EntryBits),
        .TagBits   (2 + OriginBits),
        .ReadBits  (ReadBits),
        .OffsetBits(OffsetBits)
    ) u_lists (
        .ask_i    (asks),
        .wiring_i (asked_kind == pmpm_banked_pkg::Wiring),
        .row_i    (asked_origin[0+:RowBits]),
        .address_i(address),
        .more_i   (more[OffsetBits-1:0]),
        .opens_i  (opens),
        .tag_i    ({asked_kind, asked_origin}),
        .ready_o  (ready),
        .step_i   (steps),
        .opens_o  (starts_walk),
        .valid_o  (has_entry),
        .entry_o  (stored),
        .tag_o    ({kind, origin}),
        .holds_o  (awaits_memory),
        .*
    );

    wire unused_here = &{write_entry_i, entry_at_i, entry_i, write_wiring_i, type_i, ends_i};
    assign entry = {stored[StoredWidth-1-:8], (2 * FieldBits)'(stored[StoredWidth-9:0])};
  end

  // ---- The message. The role that it starts from has been tested ----

  logic [pmpm_banked_pkg::RoundBits-1:0] round;
  logic [RouteBits-1:0] pull_route;
  logic from_head, pulls;
  logic [Lanes-1:0] lanes;
  logic [SlotBits-1:0] near_end, far_end, link;
  assign {round, from_head, lanes, near_end} = origin;
  assign pulls = Pulls && round != '0;
  assign pull_route = from_head ? 6'b100_010 : 6'b010_100;  // test the far end, and ask the near one
  assign far_end = entry[0+:SlotBits];
  assign link = LinkMarkers == 0 ? '0 : entry[FieldBits+:SlotBits];

  logic [MessageBits-1:0] message;
  logic [LetterBits-1:0] letter;
  logic link_found, link_pulled;

  always_comb begin
    if (!has_entry) begin
      message = {6'b001_000, (2 * Lanes + 2 * SlotBits)'(0), origin_i[0+:SlotBits]};
    end else if (kind == pmpm_banked_pkg::Wiring) begin
      message = {routes_i[0+:RouteBits] & 6'b111_110, (2 * Lanes)'(0), link, far_end, near_end};
    end else if (from_head) begin
      message = {routes_i[2*RouteBits+:RouteBits] & 6'b111_011, lanes, Lanes'(0), near_end, far_end, link};
    end else begin
      message = {routes_i[RouteBits+:RouteBits] & 6'b111_101, Lanes'(0), lanes, far_end, near_end, link};
    end
    if (has_entry && pulls) message[MessageBits-1-:RouteBits] = pull_route;
  end

  pmpm_next_visit #(
      .RowBits    (RowBits),
      .SlotBits   (SlotBits),
      .MessageBits(MessageBits)
  ) u_address (
      .message_i(message),
      .letter_o (letter)
  );

  assign takes_own_o = steps && !has_entry;

  always_ff @(posedge clk_i) begin
    offer_o <= !flush_i && (!steps || (has_entry ? wanted && kind != pmpm_banked_pkg::Directory : own_i));
    if (steps && (own_i || has_entry)) begin
      letter_o    <= letter;
      link_found  <= has_entry && kind == pmpm_banked_pkg::Links;
      link_pulled <= has_entry && pulls;
    end
  end

  // Only pmpm's statistics read the first three.
  wire unused = &{link_found, link_pulled, starts_walk, entry, more};
  assign busy_o = hub_q || has_spans || awaits_memory || has_entry || offer_o;
endmodule
