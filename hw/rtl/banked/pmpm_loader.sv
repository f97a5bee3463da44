// Takes the banks through the steps of writing or removing an element.
//
// One for a row that has never been written goes straight into the banks' pipelines, and the host goes
// on in the next clock. Any other must wait for its row to be looked at. If that held a link, the link is
// first sought in the lists of its own ends, two clocks for each entry before it.

module pmpm_loader #(
    parameter  int RowBits   = 18,
    parameter  int SlotBits  = 22,
    parameter  int HubRows   = 128,
    parameter  int LinkTypes = pmpm_isa_pkg::LinkTypes,
    parameter  int Groups    = pmpm_banked_pkg::TypeGroups,
    localparam int TypeBits  = $clog2(LinkTypes),
    localparam int Kinds     = pmpm_banked_pkg::Kinds
) (
    input logic clk_i,
    input logic rst_ni,

    // The request, which stands until it is done. A link's ends must have been written before it.
    input  logic                  write_i,
    input  logic                  fresh_i,
    input  logic [  SlotBits-1:0] slot_i,
    input  logic                  is_link_i,
    input  logic                  present_i,
    input  logic [2*SlotBits-1:0] ends_i,     // the head over the tail
    input  logic [  TypeBits-1:0] type_i,
    output logic                  done_o,
    output logic                  busy_o,

    // To every bank, and from the one that has the row.
    output logic                  look_o,
    output logic                  seek_o,
    output logic                  empty_o,
    output logic                  place_o,
    output logic                  fresh_o,
    output logic [  SlotBits-1:0] slot_o,
    output logic                  is_link_o,
    output logic                  present_o,
    output logic [2*SlotBits-1:0] ends_o,
    output logic [  TypeBits-1:0] type_o,
    output logic [    Groups-1:0] group_o,
    output logic [     Kinds-1:0] kinds_o,      // of the element that is reaching the index
    input  logic                  written_i,
    input  logic                  held_link_i,
    input  logic [2*SlotBits-1:0] held_ends_i,
    input  logic                  no_room_i,    // from any
    input  logic                  seeking_i,

    output logic [Groups-1:0] loaded_groups_o,
    output logic              unlisted_o        // some link has found no room in a list
);
  localparam logic [2:0] Idle = 3'd0, Look = 3'd1, Check = 3'd2, Decide = 3'd3, Seek = 3'd4;
  localparam logic [2:0] Place = 3'd5, Finish = 3'd6;
  localparam logic [SlotBits-1:0] BankMask = {SlotBits{1'b1}} << RowBits;

  logic [2:0] step_q;
  logic [3:0] in_flight_q;
  logic [3*Kinds-1:0] kinds_q;
  logic drained, accepts, clashes, waits_q, held_link_q, lists;

  assign drained = !place_o && !seek_o && in_flight_q == '0 && !seeking_i;
  assign accepts = write_i && step_q == Idle && (fresh_i || !busy_o);
  assign done_o = fresh_i ? step_q == Idle : step_q == Finish && drained;
  assign lists = place_o && is_link_o && present_o;
  assign group_o = Groups'(1) << (32'(type_o) < Groups ? 32'(type_o) : Groups - 1);
  assign kinds_o = kinds_q[2*Kinds+:Kinds];

  // A bank cannot empty the link's own lists while it adds to those of an end.
  assign clashes = is_link_i && (HubRows > 32'(slot_i[RowBits-1:0]) ||
      ((slot_i ^ ends_i[0+:SlotBits]) & BankMask) == '0 || ((slot_i ^ ends_i[SlotBits+:SlotBits]) & BankMask) == '0);

  always_ff @(posedge clk_i) begin
    {look_o, seek_o, empty_o, place_o} <= '0;
    case (step_q)
      Idle: begin
        if (accepts) begin
          {slot_o, is_link_o, present_o, ends_o, type_o} <= {slot_i, is_link_i, present_i, ends_i, type_i};
          fresh_o <= 1'b1;
          waits_q <= !fresh_i;
          look_o  <= !fresh_i;
          empty_o <= fresh_i;
          place_o <= fresh_i && !clashes;
          step_q  <= !fresh_i ? Look : clashes ? Place : Idle;
        end
      end
      Look: step_q <= Check;
      Check: begin
        fresh_o     <= !written_i;
        held_link_q <= written_i && held_link_i;
        ends_o      <= held_ends_i;
        step_q      <= Decide;
      end
      Decide: begin
        empty_o <= fresh_o;
        seek_o  <= held_link_q;
        step_q  <= held_link_q ? Seek : Place;
      end
      Seek: if (drained) step_q <= Place;
      Place: begin
        if (waits_q) ends_o <= ends_i;
        place_o <= 1'b1;
        step_q  <= waits_q ? Finish : Idle;
      end
      default: if (drained) step_q <= Idle;
    endcase

    busy_o      <= accepts || !drained || (step_q != Idle && step_q != Finish);
    in_flight_q <= {in_flight_q[2:0], place_o || seek_o};
    kinds_q     <= {kinds_q[0+:2*Kinds], no_room_i, place_o && is_link_o, place_o && !is_link_o};
    if (lists) loaded_groups_o <= loaded_groups_o | group_o;
    if (kinds_q[pmpm_banked_pkg::UnlistedPlane]) unlisted_o <= 1'b1;

    if (!rst_ni) begin
      {look_o, seek_o, empty_o, place_o, busy_o, unlisted_o} <= '0;
      step_q          <= Idle;
      in_flight_q     <= '0;
      kinds_q         <= '0;
      loaded_groups_o <= '0;
    end
  end
endmodule
