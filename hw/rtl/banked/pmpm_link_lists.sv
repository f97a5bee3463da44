// For each row of a bank, the links that have it at one end. A bank has one of these for each end.
//
// A list is a chain of entries, the newest first. Entries of one type that were written in a row form
// a run, which a walk that wants other types passes in two clocks. A list, and each run, knows the
// groups of types that follow, so a walk ends at the last run that it could want.
//
// The elements in the first HubRows rows are hubs. Every bank has a piece of each hub's list: the
// links whose other end is in that bank.

module pmpm_link_lists #(
    parameter  int RowBits   = 18,
    parameter  int SlotBits  = 22,
    parameter  int EntryBits = 18,
    parameter  int HubRows   = 128,
    parameter  int LinkTypes = pmpm_isa_pkg::LinkTypes,
    parameter  int Groups    = pmpm_banked_pkg::TypeGroups,
    localparam int TypeBits  = $clog2(LinkTypes)
) (
    input logic                clk_i,
    input logic                rst_ni,
    input logic                flush_i,
    input logic [SlotBits-1:0] base_i,

    input logic [LinkTypes-1:0] types_i,
    input logic [   Groups-1:0] groups_i,

    // Each looks up a list, and says from the next clock on whether it may hold a wanted type.
    input  logic                 look_i,
    input  logic [  RowBits-1:0] row_i,
    output logic                 wanted_o,
    output logic [EntryBits-1:0] first_o,
    input  logic                 look_hub_i,
    input  logic [ SlotBits-1:0] hub_i,
    output logic                 hub_wanted_o,
    output logic [EntryBits-1:0] hub_first_o,

    // A walk takes an entry in each clock with step_i.
    input  logic                 step_i,
    input  logic                 waiting_i,  // one is to start at from_i
    input  logic                 start_i,
    input  logic [EntryBits-1:0] from_i,
    output logic                 walking_o,
    output logic                 goes_on_o,  // this entry is not its last
    output logic                 found_o,
    output logic [ SlotBits-1:0] link_o,
    output logic [ SlotBits-1:0] far_o,

    // The loader, which is writing the element in slot_i. One request may follow another at once.
    input  logic                empty_i,    // gives it an empty list
    input  logic                add_i,      // adds it to the list of near_i
    input  logic                seek_i,     // marks its entry there as dead
    input  logic [SlotBits-1:0] slot_i,
    input  logic [SlotBits-1:0] near_i,
    input  logic [SlotBits-1:0] far_i,
    input  logic [TypeBits-1:0] type_i,
    input  logic [  Groups-1:0] group_i,    // that type's
    output logic                no_room_o,
    output logic                seeking_o
);
  typedef struct packed {
    logic [Groups-1:0]    groups;  // none, if it is empty
    logic [EntryBits-1:0] first;
  } list_t;

  typedef struct packed {
    logic                 dead;
    logic                 in_run;     // `next` is an entry of the same run
    logic [TypeBits-1:0]  link_type;
    logic [EntryBits-1:0] next;
    logic [Groups-1:0]    later_groups;
    logic [EntryBits-1:0] later_run;
    logic [SlotBits-1:0]  link;
    logic [SlotBits-1:0]  far_end;
  } entry_t;

  localparam int ListBits = Groups + EntryBits;
  localparam int EntryWidth = 2 + TypeBits + Groups + 2 * EntryBits + 2 * SlotBits;
  localparam int HubRowBits = HubRows > (1 << RowBits) ? RowBits : HubRows > 1 ? $clog2(HubRows) : 1;
  localparam int HubBits = SlotBits - RowBits + HubRowBits;
  localparam logic [SlotBits-1:0] BankMask = {SlotBits{1'b1}} << RowBits;

  list_t row_list, hub_list, list, written_list, list_q;
  entry_t entry, added;

  assign wanted_o     = (row_list.groups & groups_i) != '0;
  assign first_o      = row_list.first;
  assign hub_wanted_o = (hub_list.groups & groups_i) != '0;
  assign hub_first_o  = hub_list.first;

  // ---- Loading takes three clocks: read the list, write it and read its first entry, write an entry ----

  logic [EntryBits:0] used_q;
  logic [EntryBits-1:0] at_q, entry_at_q;
  logic [SlotBits-1:0] owner, owner_q, link_q, far_q, entry_link_q, entry_far_q;
  logic [TypeBits-1:0] type_q, entry_type_q;
  logic [Groups-1:0] group_q;
  logic is_hub, holds, empties, adds, seeks, is_hub_q, empties_q, adds_q, seeks_q, enters_q, joins_run;

  // The loader never asks one bank to empty one list and add to another.
  logic slot_is_hub, near_is_hub;
  assign slot_is_hub = HubRows > 32'(slot_i[RowBits-1:0]);
  assign near_is_hub = HubRows > 32'(near_i[RowBits-1:0]);
  assign holds = ((near_is_hub ? far_i : near_i) & BankMask) == base_i;
  assign empties = empty_i && (slot_is_hub || (slot_i & BankMask) == base_i);
  assign adds = add_i && holds && !used_q[EntryBits];
  assign seeks = seek_i && holds;
  assign no_room_o = add_i && holds && used_q[EntryBits];
  assign owner = empties ? slot_i : near_i;
  assign is_hub = empties ? slot_is_hub : near_is_hub;

  always_ff @(posedge clk_i) begin
    empties_q <= rst_ni && empties;
    adds_q    <= rst_ni && adds;
    seeks_q   <= rst_ni && seeks;
    enters_q  <= rst_ni && adds_q;
    if (!rst_ni) used_q <= '0;
    else if (adds) used_q <= used_q + 1'b1;
    if (empties || adds || seeks) begin
      owner_q  <= owner;
      is_hub_q <= is_hub;
      link_q   <= slot_i;
      far_q    <= far_i;
      type_q   <= type_i;
      group_q  <= group_i;
      at_q     <= used_q[EntryBits-1:0];
    end
    if (adds_q) begin
      list_q       <= list;
      entry_link_q <= link_q;
      entry_far_q  <= far_q;
      entry_type_q <= type_q;
    end
  end

  assign list = is_hub_q ? hub_list : row_list;
  assign written_list = empties_q ? {ListBits{1'b0}} : {list.groups | group_q, at_q};

  // The list's first entry may be the one that was being written when it was read.
  logic [TypeBits+ListBits-1:0] last_run_q;
  logic [TypeBits-1:0] run_type;
  logic [ListBits-1:0] after_run, after_added;
  logic follows_last_q;

  assign {run_type, after_run} =
      follows_last_q ? last_run_q : {entry.link_type, entry.later_groups, entry.later_run};
  assign joins_run = list_q.groups != '0 && run_type == entry_type_q;
  assign after_added = joins_run ? after_run : list_q;
  assign added = {1'b0, joins_run, entry_type_q, list_q.first, after_added, entry_link_q, entry_far_q};

  always_ff @(posedge clk_i) begin
    if (adds_q) follows_last_q <= enters_q && list.first == entry_at_q;
    if (enters_q) last_run_q <= {entry_type_q, after_added};
  end

  pmpm_ram #(
      .Width      (ListBits),
      .Words      (1 << RowBits),
      .Transparent(1'b1)
  ) u_lists (
      .clk_i,
      .write_i        ((empties_q || adds_q) && !is_hub_q),
      .write_address_i(owner_q[RowBits-1:0]),
      .data_i         (written_list),
      .read_i         (look_i || adds || seeks),
      .read_address_i (add_i || seek_i ? near_i[RowBits-1:0] : row_i),
      .data_o         (row_list)
  );

  logic [SlotBits-1:0] read_hub;
  assign read_hub = add_i || seek_i ? near_i : hub_i;

  pmpm_ram #(
      .Width      (ListBits),
      .Words      (1 << HubBits),
      .Transparent(1'b1)
  ) u_hubs (
      .clk_i,
      .write_i        ((empties_q || adds_q) && is_hub_q),
      .write_address_i(HubBits'(owner_q >> RowBits << HubRowBits) | HubBits'(owner_q[HubRowBits-1:0])),
      .data_i         (written_list),
      .read_i         (look_hub_i || adds || seeks),
      .read_address_i (HubBits'(read_hub >> RowBits << HubRowBits) | HubBits'(read_hub[HubRowBits-1:0])),
      .data_o         (hub_list)
  );

  // ---- Walking and seeking ----

  logic [EntryBits-1:0] address;
  logic skips_q, compared_q, same_link_q, was_last_q, is_sought, seeks_on;

  // To look a type up takes most of a clock, so an unwanted run is left only at its second entry.
  assign goes_on_o = walking_o && ((entry.in_run && !skips_q) || (entry.later_groups & groups_i) != '0);
  assign found_o = walking_o && types_i[entry.link_type] && !entry.dead;
  assign link_o = entry.link;
  assign far_o = entry.far_end;

  // A seek spends two clocks on each entry: it compares it, and then marks it or reads the next.
  assign is_sought = compared_q && same_link_q;
  assign seeks_on = compared_q && !same_link_q;

  always_comb begin
    if (goes_on_o || seeking_o) address = skips_q ? entry.later_run : entry.next;
    else address = adds_q || seeks_q ? list.first : from_i;
  end

  always_ff @(posedge clk_i) begin
    if (flush_i) begin
      walking_o <= 1'b0;
      skips_q   <= 1'b0;
    end else if (step_i) begin
      walking_o <= goes_on_o || start_i;
      skips_q   <= walking_o && entry.in_run && !skips_q && !types_i[entry.link_type];
    end
    compared_q <= rst_ni && seeking_o && !compared_q;
    if (seeking_o) begin
      same_link_q <= entry.link == link_q;
      was_last_q  <= !entry.in_run && entry.later_groups == '0;
    end
    if (!rst_ni || is_sought || (seeks_on && was_last_q)) seeking_o <= 1'b0;
    else if (seeks_q) seeking_o <= list.groups != '0;
    if (adds_q) entry_at_q <= at_q;
    else if (seeks_q || seeks_on) entry_at_q <= address;
  end

  pmpm_ram #(
      .Width(EntryWidth),
      .Words(1 << EntryBits)
  ) u_entries (
      .clk_i,
      .write_i        (enters_q || is_sought),
      .write_address_i(entry_at_q),
      .data_i         (seeking_o ? {1'b1, entry[EntryWidth-2:0]} : added),
      .read_i         ((step_i && (walking_o || waiting_i)) || adds_q || seeks_q || seeks_on),
      .read_address_i (address),
      .data_o         (entry)
  );
endmodule
