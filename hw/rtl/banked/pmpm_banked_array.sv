// The banked array: the banks, the switch between them, and the planner and loader above them.
//
// An element's slot is its bank over its row. The command stands at the inputs until it is committed.

module pmpm_banked_array #(
    parameter  int Banks       = 16,
    parameter  int RowBits     = 18,
    parameter  int DigitBits   = 6,
    parameter  int EntryBits   = 19,
    parameter  int QueueDepth  = 5,
    parameter  int WalkBits    = 4,
    parameter  int Classes     = 4,
    parameter  int Markers     = pmpm_isa_pkg::Markers,
    parameter  int Lanes       = pmpm_isa_pkg::Lanes,
    parameter  int LinkTypes   = pmpm_isa_pkg::LinkTypes,
    parameter  int CounterBits = 64,
    localparam int SlotBits    = $clog2(Banks) + RowBits,
    localparam int TypeBits    = $clog2(LinkTypes)
) (
    input  logic clk_i,
    input  logic rst_ni,
    input  logic start_i,
    output logic stall_o,  // the host's operation must wait

    input logic                  write_i,
    input logic [  SlotBits-1:0] write_slot_i,
    input logic                  is_link_i,
    input logic                  present_i,
    input logic [2*SlotBits-1:0] ends_i,
    input logic [  TypeBits-1:0] type_i,

    input  logic                                pending_i,
    input  logic                                commit_i,
    input  logic                                spare_i,
    input  logic     [pmpm_isa_pkg::PcBits-1:0] pc_i,
    input  command_t                            command_i,
    input  logic     [           LinkTypes-1:0] link_types_i,
    input  logic                                to_nodes_i,
    input  logic                                to_links_i,
    input  logic                                select_i,     // it only asks who responds
    input  logic                                reads_out_i,  // and they are to be read out
    input  logic                                named_i,
    input  logic     [            SlotBits-1:0] name_i,
    output logic                                changed_o,

    output logic                any_responder_o,
    output logic                responder_valid_o,
    output logic [SlotBits-1:0] responder_o,
    output logic                responder_is_link_o,
    output logic [ Markers-1:0] responder_markers_o,
    output logic                responder_last_o,
    input  logic                next_responder_i,

    output logic [63:0] plans_o,
    output logic [63:0] walks_o,
    output logic [63:0] drains_o,
    output logic [63:0] applies_o,
    output logic [63:0] stalls_o
);
  localparam int BankBits = Banks > 1 ? $clog2(Banks) : 1;
  localparam int Planes = Markers + pmpm_banked_pkg::OtherPlanes;
  localparam int Jobs = pmpm_banked_pkg::Jobs;
  localparam int Roles = pmpm_banked_pkg::Roles;
  localparam int RouteBits = pmpm_banked_pkg::RouteBits;
  localparam int MessageBits = RouteBits + 2 * Lanes + Roles * SlotBits;
  localparam int Groups =
      LinkTypes < pmpm_banked_pkg::TypeGroups ? LinkTypes : pmpm_banked_pkg::TypeGroups;

  // ---- What the banks say, each and together ----

  logic [Banks-1:0] walking, visiting, logged, responds, more, is_link, held_link, no_room, seeking;
  logic [Classes*Planes-1:0] bank_sizes[Banks], sizes;
  logic [Markers-1:0] bank_gained[Banks], bank_lost[Banks], bank_markers[Banks], gained, lost;
  logic [2*SlotBits-1:0] bank_ends[Banks];
  logic [RowBits-1:0] bank_row[Banks];

  always_comb begin
    sizes  = '0;
    gained = '0;
    lost   = '0;
    for (int bank = 0; bank < Banks; bank++) begin
      sizes |= bank_sizes[bank];
      gained |= bank_gained[bank];
      lost |= bank_lost[bank];
    end
  end

  // ---- Loading ----

  logic [2:0] stage;
  logic [3:0] step;
  logic [SlotBits-1:0] slot;
  logic [2*SlotBits-1:0] ends;
  logic [TypeBits-1:0] link_type;
  logic [Groups-1:0] group, loaded_groups_q;
  logic idle, loading, placed, writes_link, present;

  assign idle = stage == pmpm_banked_pkg::StageIdle;
  assign group = Groups'(1) << (32'(link_type) < Groups ? 32'(link_type) : Groups - 1);
  assign loading = step != pmpm_banked_pkg::LoadIdle;

  pmpm_loader #(
      .SlotBits(SlotBits),
      .TypeBits(TypeBits)
  ) u_loader (
      .clk_i,
      .rst_ni,
      .write_i    (write_i && idle && !spare_i),
      .slot_i     (write_slot_i),
      .is_link_i,
      .present_i,
      .ends_i,
      .type_i,
      .placed_o   (placed),
      .step_o     (step),
      .slot_o     (slot),
      .is_link_o  (writes_link),
      .present_o  (present),
      .ends_o     (ends),
      .type_o     (link_type),
      .held_link_i(held_link != '0),
      .held_ends_i(bank_ends[BankBits'(slot>>RowBits)]),
      .no_room_i  (no_room != '0),
      .seeking_i  (seeking != '0)
  );

  // ---- Planning ----

  logic [Groups-1:0] groups;
  logic [Markers-1:0] gained_since, lost_since;
  logic [Jobs*Planes-1:0] planes, planes_q;
  logic [Roles*RouteBits-1:0] routes, routes_q;
  logic plans, begins, begins_pass, begins_pass_q, repeated, any_work, busy_switch;
  logic news_suffice, news_suffice_q, records_all, records_all_q;

  assign groups = {link_types_i[LinkTypes-1:Groups-1] != '0, link_types_i[Groups-2:0]};
  assign plans = idle && !loading && pending_i;
  assign stall_o = idle ? pending_i || (write_i ? !placed : loading) : stage != pmpm_banked_pkg::StageDone;

  pmpm_passes #(
      .Markers(Markers)
  ) u_passes (
      .clk_i,
      .forget_i     (!rst_ni || start_i || loading),
      .broadcast_i  (plans && !spare_i),
      .pc_i,
      .gained_i     (gained),
      .lost_i       (lost),
      .begins_pass_o(begins_pass),
      .repeated_o   (repeated),
      .gained_o     (gained_since),
      .lost_o       (lost_since)
  );

  pmpm_planner #(
      .Markers(Markers),
      .Lanes  (Lanes),
      .Classes(Classes)
  ) u_planner (
      .enable_i      (idle),
      .command_i,
      .to_nodes_i,
      .to_links_i    (to_links_i && (groups & loaded_groups_q) != '0),
      .named_i,
      .select_i,
      .sizes_i       (sizes),
      .repeated_i    (repeated && !spare_i),
      .gained_i      (gained_since),
      .lost_i        (lost_since),
      .any_work_o    (any_work),
      .planes_o      (planes),
      .routes_o      (routes),
      .news_suffice_o(news_suffice),
      .records_all_o (records_all)
  );

  always_ff @(posedge clk_i) begin
    if (plans) begin
      planes_q       <= planes;
      routes_q       <= routes;
      news_suffice_q <= news_suffice;
      records_all_q  <= records_all;
      begins_pass_q  <= begins_pass && !spare_i;
    end
    changed_o <= rst_ni && !idle && (changed_o || (gained | lost) != '0);

    if (!rst_ni) loaded_groups_q <= '0;
    else if (step == pmpm_banked_pkg::LoadListTail)
      loaded_groups_q <= loaded_groups_q | group;
  end

  pmpm_stages #(
      .CounterBits(CounterBits)
  ) u_stages (
      .plan_i    (plans),
      .counted_i (!spare_i),
      .any_work_i(any_work),
      .walking_i (walking != '0),
      .messages_i(busy_switch || visiting != '0),
      .logged_i  (logged != '0),
      .stage_o   (stage),
      .begin_o   (begins),
      .*
  );

  // ---- Reading out: bank after bank, and within one in no set order ----

  logic reading_q;
  logic [Banks-1:0] later_banks;
  logic [BankBits-1:0] read_bank;

  always_ff @(posedge clk_i) begin
    if (!rst_ni || start_i || plans || loading) reading_q <= 1'b0;
    else if (stage == pmpm_banked_pkg::StageReadOut) reading_q <= 1'b1;
  end

  pmpm_lowest_bit #(
      .Width(Banks)
  ) u_read_bank (
      .bits_i  (responds),
      .index_o (read_bank),
      .others_o(later_banks)
  );

  // In the first clock of a command with nothing to do, the logs are still those of the one before.
  assign any_responder_o = !begins && logged != '0;
  assign responder_valid_o = reading_q && responds != '0;
  assign responder_o = SlotBits'({read_bank, bank_row[read_bank]});
  assign responder_is_link_o = is_link[read_bank];
  assign responder_markers_o = bank_markers[read_bank];
  assign responder_last_o = responder_valid_o && later_banks == '0 && !more[read_bank];

  // ---- The banks and the switch ----

  logic [Banks-1:0] offer, room, relay, delivered;
  logic [Banks*BankBits-1:0] receivers;
  logic [Banks*MessageBits-1:0] sent, received;
  logic [BankBits-1:0] bank_receiver[Banks];
  logic [MessageBits-1:0] bank_sent[Banks];

  // Joined by a loop, which Verilator makes less work of than a vector driven in slices.
  always_comb begin
    for (int bank = 0; bank < Banks; bank++) begin
      receivers[bank*BankBits+:BankBits]  = bank_receiver[bank];
      sent[bank*MessageBits+:MessageBits] = bank_sent[bank];
    end
  end

  pmpm_switch #(
      .Banks(Banks),
      .Width(MessageBits),
      .Short(QueueDepth)
  ) u_switch (
      .clk_i,
      .rst_ni,
      .restart_i  (begins),
      .offer_i    (offer),
      .room_o     (room),
      .relay_i    (relay),
      .to_i       (receivers),
      .messages_i (sent),
      .delivered_o(delivered),
      .messages_o (received),
      .busy_o     (busy_switch)
  );

  genvar b;
  for (b = 0; b < Banks; b++) begin : g_banks
    pmpm_bank #(
        .Banks    (Banks),
        .RowBits  (RowBits),
        .DigitBits(DigitBits),
        .EntryBits(EntryBits),
        .WalkBits (WalkBits),
        .Classes  (Classes),
        .Markers  (Markers),
        .Lanes    (Lanes),
        .LinkTypes(LinkTypes),
        .Groups   (Groups)
    ) u_bank (
        .base_i        (SlotBits'(b << RowBits)),
        .stage_i       (stage),
        .begin_i       (begins),
        .begin_pass_i  (begins_pass_q),
        .groups_i      (groups),
        .planes_i      (planes_q),
        .routes_i      (routes_q),
        .news_suffice_i(news_suffice_q),
        .records_all_i (records_all_q),
        .sizes_o       (bank_sizes[b]),
        .walking_o     (walking[b]),
        .visiting_o    (visiting[b]),
        .logged_o      (logged[b]),
        .gained_o      (bank_gained[b]),
        .lost_o        (bank_lost[b]),
        .offer_o       (offer[b]),
        .room_i        (room[b]),
        .relay_o       (relay[b]),
        .receiver_o    (bank_receiver[b]),
        .message_o     (bank_sent[b]),
        .delivered_i   (delivered[b]),
        .message_i     (received[b*MessageBits+:MessageBits]),
        .responds_o    (responds[b]),
        .more_o        (more[b]),
        .row_o         (bank_row[b]),
        .is_link_o     (is_link[b]),
        .markers_o     (bank_markers[b]),
        .next_i        (next_responder_i && read_bank == BankBits'(b)),
        .step_i        (step),
        .slot_i        (slot),
        .is_link_i     (writes_link),
        .present_i     (present),
        .ends_i        (ends),
        .type_i        (link_type),
        .group_i       (group),
        .held_link_o   (held_link[b]),
        .held_ends_o   (bank_ends[b]),
        .no_room_o     (no_room[b]),
        .seeking_o     (seeking[b]),
        .*
    );
  end
endmodule
