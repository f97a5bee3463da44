// Takes the banks through the steps of writing an element, an entry or a head, and keeps the net's size.
//
// An element for a row that has been written before must wait for that row to be looked at. All else
// goes straight into the banks' pipelines, and the host goes on in the next clock. The host lays the
// lists out, and a link that it does not list is found through the index.

module pmpm_loader #(
    parameter  int Banks       = 16,
    parameter  int RowBits     = 18,
    parameter  int EntryBits   = 19,
    parameter  int HubRows     = 128,
    parameter  int LinkMarkers = 1,
    parameter  int SumBits     = 25,
    parameter  int LinkTypes   = pmpm_isa_pkg::LinkTypes,
    parameter  int Groups      = pmpm_banked_pkg::TypeGroups,
    localparam int SlotBits    = $clog2(Banks) + RowBits,
    localparam int TypeBits    = $clog2(LinkTypes),
    localparam int Kinds       = pmpm_banked_pkg::Kinds,
    localparam int EntryWidth  = pmpm_banked_pkg::EntryWidth,
    localparam int WeightBits  = pmpm_banked_pkg::WeightBits,
    localparam int HeadBits    = pmpm_banked_pkg::head_bits(Groups, EntryBits)
) (
    input logic clk_i,
    input logic rst_ni,

    // The request, which stands until it is done.
    input  logic                  write_i,
    input  logic                  fresh_i,
    input  logic                  listed_i,   // it is an OpWriteListed
    input  logic                  list_i,     // or an OpWriteList
    input  logic [          31:0] address_i,
    input  logic [         127:0] data_i,
    input  logic [  SlotBits-1:0] slot_i,
    input  logic                  present_i,
    input  logic [2*SlotBits-1:0] ends_i,     // the head over the tail
    output logic                  done_o,
    output logic                  busy_o,

    // To every bank, and from the one that has the row.
    output logic                  look_o,
    output logic                  place_o,
    output logic                  fresh_o,
    output logic [  SlotBits-1:0] slot_o,
    output logic                  is_link_o,
    output logic                  present_o,
    output logic [2*SlotBits-1:0] ends_o,
    output logic [  TypeBits-1:0] type_o,
    output logic [     Kinds-1:0] kinds_o,    // of the element that is reaching the index
    input  logic                  written_i,

    // These have a bit for each bank. A link has an entry for its head over one for its tail.
    output logic [       Banks-1:0] write_head_o,
    output logic [    HeadBits-1:0] head_o,
    output logic [2*WeightBits-1:0] weights_o,
    output logic [     2*Banks-1:0] write_entries_o,
    output logic [ 2*EntryBits-1:0] entries_at_o,
    output logic [2*EntryWidth-1:0] entries_o,

    output logic [ Groups-1:0] loaded_groups_o,
    output logic [ Groups-1:0] groups_at_links_o,  // those with a link that has a link for an end
    output logic               unlisted_o,         // some link is in no list
    output logic [SumBits-1:0] nodes_o,            // as the host has told it
    output logic [SumBits-1:0] links_o
);
  localparam logic [1:0] Idle = 2'd0, Look = 2'd1, Check = 2'd2, Finish = 2'd3;
  localparam int FieldBits = pmpm_banked_pkg::FieldBits;
  localparam int CountBits = pmpm_banked_pkg::CountBits;

  // ---- The request's fields ----

  logic [SlotBits-1:0] tail, head;
  logic [Banks-1:0] named_bank, by_tail, by_head;
  logic [HeadBits-1:0] given_head;
  logic [2*WeightBits-1:0] given_weights;
  logic is_link, is_size, has_row, has_head, has_entries;

  assign {head, tail} = ends_i;
  assign is_link = address_i[31];
  assign is_size = list_i && address_i[30];
  assign has_row = !list_i && (LinkMarkers != 0 || !is_link);
  assign has_head = list_i ? address_i[31] : listed_i && !is_link;
  assign has_entries = listed_i && is_link && data_i[126];
  assign given_head = {
    data_i[80], data_i[64+:Groups+CountBits], data_i[48], data_i[32+:Groups+CountBits], data_i[0+:EntryBits]
  };
  assign given_weights = {data_i[84+:WeightBits], data_i[52+:WeightBits]};
  assign named_bank = Banks'(1) << address_i[29:24];
  // A hub's link is listed in the bank of its other end.
  assign by_tail = Banks'(1) << ((HubRows > 32'(tail[RowBits-1:0]) ? head : tail) >> RowBits);
  assign by_head = Banks'(1) << ((HubRows > 32'(head[RowBits-1:0]) ? tail : head) >> RowBits);
  wire unused = &{address_i, data_i};

  // ---- The steps ----

  logic [1:0] step_q;
  logic [3:0] in_flight_q;
  logic [3*Kinds-1:0] kinds_q;
  logic [Banks-1:0] postponed_q;  // a bank takes one entry a clock
  logic [Groups-1:0] group;
  logic ready, drained, accepts, listed_q, ends_at_link_q, unlists;

  assign ready = step_q == Idle && postponed_q == '0;
  assign drained = !place_o && postponed_q == '0 && in_flight_q == '0;
  assign accepts = write_i && ready && (fresh_i || !busy_o);
  assign done_o = fresh_i ? ready : step_q == Finish && drained;
  assign unlists = place_o && is_link_o && present_o && !listed_q;
  assign group = Groups'(1) << (32'(type_o) < Groups ? 32'(type_o) : Groups - 1);
  assign kinds_o = kinds_q[2*Kinds+:Kinds];

  always_ff @(posedge clk_i) begin
    {look_o, place_o, write_head_o, postponed_q} <= '0;
    write_entries_o <= {postponed_q, Banks'(0)};
    case (step_q)
      Idle: begin
        if (accepts) begin
          {slot_o, is_link_o, present_o, ends_o, listed_q} <= {slot_i, is_link, present_i, ends_i, listed_i};
          {weights_o, ends_at_link_q} <= {has_head ? given_weights : '0, data_i[31] || data_i[63]};
          if (is_size) {links_o, nodes_o} <= {SumBits'(data_i[32+:32]), SumBits'(data_i[0+:32])};
          type_o  <= data_i[64+:TypeBits];
          head_o  <= has_head ? given_head : '0;
          fresh_o <= 1'b1;
          look_o  <= has_row && !fresh_i;
          place_o <= has_row && fresh_i;
          step_q  <= fresh_i ? Idle : has_row ? Look : Finish;
          if (list_i) write_head_o <= has_head ? named_bank : '0;
          else write_head_o <= has_head || (has_row && fresh_i) ? '1 : '0;

          entries_at_o <= {data_i[96+:EntryBits], list_i ? address_i[0+:EntryBits] : data_i[72+:EntryBits]};
          entries_o <= {
            {data_i[64+:8], FieldBits'(slot_i), FieldBits'(tail)},
            list_i ? data_i[0+:EntryWidth] : {data_i[64+:8], FieldBits'(slot_i), FieldBits'(head)}
          };
          if (list_i && !has_head && !is_size) write_entries_o <= {Banks'(0), named_bank};
          if (has_entries) write_entries_o <= {by_head & ~by_tail, by_tail};
          if (has_entries) postponed_q <= by_head & by_tail;
        end
      end
      Look: step_q <= Check;
      Check: begin
        place_o      <= 1'b1;
        fresh_o      <= !written_i;
        write_head_o <= written_i ? '0 : '1;
        step_q       <= Finish;
      end
      default: if (drained) step_q <= Idle;
    endcase

    busy_o      <= accepts || !drained || step_q == Look || step_q == Check;
    in_flight_q <= {in_flight_q[2:0], place_o};
    kinds_q     <= {kinds_q[0+:2*Kinds], unlists, place_o && is_link_o, place_o && !is_link_o};
    if (place_o && is_link_o && present_o && ends_at_link_q) groups_at_links_o <= groups_at_links_o | group;
    if (unlists) begin
      unlisted_o      <= 1'b1;
      loaded_groups_o <= loaded_groups_o | group;
    end else if (write_head_o != '0) begin
      loaded_groups_o <= loaded_groups_o | head_o[EntryBits+CountBits+:Groups];  // every link has a tail
    end

    if (!rst_ni) begin
      {look_o, place_o, busy_o, unlisted_o, write_head_o, write_entries_o} <= '0;
      {in_flight_q, kinds_q, postponed_q, loaded_groups_o, groups_at_links_o, nodes_o, links_o} <= '0;
      step_q <= Idle;
    end
  end
endmodule
