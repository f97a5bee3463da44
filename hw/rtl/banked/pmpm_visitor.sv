// Receives a bank's messages, one a clock, and never refuses one. It alone changes markers.
//
// A visit takes three clocks: read the row, test it, and write it. A message that passes all its tests
// makes a request of the row, and one whose route is not done is relayed.
//
// All tests must see the markers as they were before the command. So a row that is logged has a note.
// An eager command changes the markers at once, and notes how they looked to it before. Any other command
// notes the requests, and the rows come again after the barrier to have them applied. A visit that adds
// nothing to the markers or the note writes nothing.

module pmpm_visitor #(
    parameter  int RowBits     = 18,
    parameter  int SlotBits    = 22,
    parameter  int FlagBits    = 6,
    parameter  int Markers     = pmpm_isa_pkg::Markers,
    parameter  int Lanes       = pmpm_isa_pkg::Lanes,
    localparam int Roles       = pmpm_banked_pkg::Roles,
    localparam int RouteBits   = pmpm_banked_pkg::RouteBits,
    localparam int NoteBits    = 2 * Lanes + Roles,
    localparam int MessageBits = pmpm_banked_pkg::message_bits(Lanes, SlotBits)
) (
    input logic clk_i,
    input logic rst_ni,
    input logic flush_i,  // drops all messages and notes

    input pmpm_isa_pkg::command_t command_i,
    input logic                   eager_i,
    input logic                   records_all_i,  // even a request that would change nothing by itself
    input logic                   only_passes_i,  // so a request without a lane is void

    input  logic                                 delivered_i,
    input  logic [RowBits+Roles+MessageBits-1:0] letter_i,     // as pmpm_next_visit makes it
    output logic                                 relay_o,
    output logic [              MessageBits-1:0] message_o,

    // While no message is about: applies a row's requests, or clears its markers for the loader.
    input logic               apply_i,
    input logic               wipe_i,
    input logic               fresh_i,  // the row to wipe has never been written
    input logic [RowBits-1:0] row_i,

    output logic               testing_o,
    output logic [RowBits-1:0] tested_row_o,
    output logic               writing_o,     // a visit is in its last clock, and the rest are about it
    output logic               asked_o,
    output logic               changes_o,
    output logic               logs_o,
    output logic [RowBits-1:0] row_o,

    // In the clock after that.
    output logic               changed_o,
    output logic [RowBits-1:0] changed_row_o,
    output logic [Markers-1:0] changed_markers_o,
    output logic [Markers-1:0] gained_o,
    output logic [Markers-1:0] lost_o,

    // Reads a second copy of the rows. The answer holds until the next.
    input  logic                peek_i,
    input  logic [ RowBits-1:0] peek_row_i,
    output logic [ Markers-1:0] peeked_markers_o,
    output logic [NoteBits-1:0] peeked_view_o      // of the markers before the command
);
  localparam int Width = pmpm_isa_pkg::Markers;

  // ---- Read ----

  logic [Roles-1:0] arriving_role, tested_role_q;
  logic [RowBits-1:0] arriving_row, read_row;
  logic [MessageBits-1:0] arriving_message, tested_message_q;
  logic reads, tests_message_q, tests_apply_q, tests_wipe_q, fresh_q;

  assign {arriving_row, arriving_role, arriving_message} = letter_i;
  assign reads = delivered_i || apply_i || wipe_i;
  assign read_row = delivered_i ? arriving_row : row_i;
  assign testing_o = tests_message_q || tests_apply_q || tests_wipe_q;

  always_ff @(posedge clk_i) begin
    tests_message_q <= delivered_i && !flush_i;
    tests_apply_q   <= apply_i && rst_ni;
    tests_wipe_q    <= wipe_i && rst_ni;
    if (reads) begin
      tested_row_o     <= read_row;
      tested_role_q    <= arriving_role;
      tested_message_q <= arriving_message;
      fresh_q          <= wipe_i && fresh_i;
    end
  end

  // ---- Test ----

  logic [Markers-1:0] stored_markers, markers_q, markers_d;
  logic [NoteBits-1:0] stored_note, stored_view, view_q, requests_q, requests_d;
  logic [MessageBits-1:0] message_q;
  logic [Roles-1:0] role_q;
  logic logged, logged_q, is_message_q, is_apply_q, is_wipe_q;

  pmpm_view #(
      .Markers(Markers),
      .Lanes  (Lanes)
  ) u_view (
      .command_i,
      .markers_i(stored_markers),
      .view_o   (stored_view)
  );

  always_ff @(posedge clk_i) begin
    is_message_q <= tests_message_q && !flush_i;
    is_apply_q   <= tests_apply_q && rst_ni;
    is_wipe_q    <= tests_wipe_q && rst_ni;
    if (testing_o) begin
      row_o     <= tested_row_o;
      role_q    <= tested_role_q;
      message_q <= tested_message_q;
      // The RAM was read before the visit ahead of this one could write it.
      if (is_message_q && row_o == tested_row_o) begin
        markers_q  <= markers_d;
        requests_q <= requests_d;
        logged_q   <= logged_q || logs_o;
      end else begin
        markers_q  <= fresh_q ? '0 : stored_markers;
        view_q     <= logged && eager_i ? stored_note : stored_view;
        requests_q <= tests_apply_q || logged ? stored_note : '0;
        logged_q   <= logged;
      end
    end
  end

  // ---- Write ----

  logic [RouteBits-1:0] route;
  logic [Roles-1:0] tests_left, requests_left, applied_roles;
  logic [2*Lanes-1:0] carried, offers, applied_lanes;
  logic [Roles*SlotBits-1:0] slots;
  logic [NoteBits-1:0] request, note;
  logic alive, is_void, as_tail, as_head, differs, records, writes;

  assign {route, carried, slots} = message_q;
  assign as_tail = role_q[pmpm_banked_pkg::Tail];
  assign as_head = role_q[pmpm_banked_pkg::Head];
  assign offers = view_q[Roles+:2*Lanes] & {{Lanes{as_head}}, {Lanes{as_tail}}};

  assign alive = is_message_q && (view_q[0+:Roles] & role_q) != '0;
  assign tests_left = route[0+:Roles] & ~role_q;
  assign requests_left = route[Roles+:Roles] & ~(tests_left == '0 ? role_q : '0);
  assign asked_o = alive && tests_left == '0 && (route[Roles+:Roles] & role_q) != '0;
  assign is_void = only_passes_i && tests_left == '0 && (carried | offers) == '0;
  assign relay_o = alive && !is_void && {requests_left, tests_left} != '0;
  assign message_o = {requests_left, tests_left, carried | offers, slots};

  assign request = {carried & {{Lanes{as_tail}}, {Lanes{as_head}}}, role_q};
  assign {applied_lanes, applied_roles} = is_apply_q ? requests_q : request;

  // The bits beyond Markers are always zero.
  /* verilator lint_off UNUSEDSIGNAL */
  logic [Width-1:0] after;
  /* verilator lint_on UNUSEDSIGNAL */

  pmpm_marker_update #(
      .Markers(Markers),
      .Lanes  (Lanes)
  ) u_update (
      .command_i,
      .markers_i (Width'(markers_q)),
      .responds_i(applied_roles[pmpm_banked_pkg::Self]),
      .as_tail_i (applied_roles[pmpm_banked_pkg::Tail]),
      .as_head_i (applied_roles[pmpm_banked_pkg::Head]),
      .up_i      (applied_lanes[0+:Lanes]),
      .down_i    (applied_lanes[Lanes+:Lanes]),
      .markers_o (after)
  );

  logic takes_effect;
  assign takes_effect = is_apply_q || (asked_o && eager_i);
  assign differs = after[Markers-1:0] != markers_q;
  assign records = asked_o && (records_all_i || differs);
  assign markers_d = is_wipe_q ? '0 : takes_effect ? after[Markers-1:0] : markers_q;
  assign requests_d = records ? requests_q | request : requests_q;
  assign note = eager_i ? view_q : requests_d;
  assign writing_o = is_message_q || is_apply_q || is_wipe_q;
  assign changes_o = takes_effect && differs;
  assign logs_o = records && !logged_q;
  assign writes = is_wipe_q || changes_o || logs_o || (records && !eager_i && (request & ~requests_q) != '0);

  always_ff @(posedge clk_i) begin
    changed_o <= rst_ni && (changes_o || is_wipe_q);
    gained_o  <= rst_ni && writing_o ? markers_d & ~markers_q : '0;
    lost_o    <= rst_ni && writing_o ? markers_q & ~markers_d : '0;
    if (writing_o) begin
      changed_row_o     <= row_o;
      changed_markers_o <= markers_d;
    end
  end

  // ---- The rows. A note means nothing unless the row is flagged as logged ----

  logic [NoteBits-1:0] peeked_note, present_view;
  logic [(RowBits+FlagBits-1)/FlagBits-1:0] raised;
  logic peeked_logged;

  assign logged = &raised;

  pmpm_flags #(
      .AddressBits(RowBits),
      .DigitBits  (FlagBits),
      .Late       (1'b1)
  ) u_logged (
      .clk_i,
      .clear_i       (flush_i),
      .look_i        (delivered_i),
      .address_i     (arriving_row),
      .raised_o      (raised),
      .raise_i       (logs_o),
      .peek_i,
      .peek_address_i(peek_row_i),
      .peeked_o      (peeked_logged)
  );

  pmpm_ram #(
      .Width      (NoteBits + Markers),
      .Words      (1 << RowBits),
      .Transparent(1'b1)
  ) u_rows (
      .clk_i,
      .write_i        (writes),
      .write_address_i(row_o),
      .data_i         ({note, markers_d}),
      .read_i         (reads),
      .read_address_i (read_row),
      .data_o         ({stored_note, stored_markers})
  );

  pmpm_ram #(
      .Width      (NoteBits + Markers),
      .Words      (1 << RowBits),
      .Transparent(1'b1)
  ) u_copy (
      .clk_i,
      .write_i        (writes),
      .write_address_i(row_o),
      .data_i         ({view_q, markers_d}),
      .read_i         (peek_i),
      .read_address_i (peek_row_i),
      .data_o         ({peeked_note, peeked_markers_o})
  );

  pmpm_view #(
      .Markers(Markers),
      .Lanes  (Lanes)
  ) u_peeked_view (
      .command_i,
      .markers_i(peeked_markers_o),
      .view_o   (present_view)
  );

  assign peeked_view_o = peeked_logged ? peeked_note : present_view;
endmodule
