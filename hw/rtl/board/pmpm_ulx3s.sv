// The banked machine on a ULX3S board, behind its USB serial port. hw/fpga/ulx3s.lpf has the pins.

module pmpm_ulx3s (
    input  logic       clk_i,     // 25 MHz
    input  logic       reset_i,   // the button FIRE1
    input  logic [1:0] wifi_i,    // only to be pulled up
    input  logic       serial_i,
    output logic       serial_o,
    output logic [3:0] leds_o     // from 0: it is alive, connected, busy with a frame, in a program
);
  localparam int LoopDepth = pmpm_board_pkg::LoopDepth;
  localparam int Counters = `PMPM_COUNTER_COUNT;
  localparam int StatusGroups = (5 + Counters + LoopDepth + 1) / 2;  // of two words each

  // The FPGA loads these first values with its configuration.
  logic [3:0] released_q = '0;
  logic [24:0] heartbeat_q = '0;
  logic rst_ni, hangs;

  always_ff @(posedge clk_i) begin
    released_q  <= {released_q[2:0], !reset_i && !(hangs && rst_ni)};
    heartbeat_q <= heartbeat_q + 1'b1;
  end

  assign rst_ni = released_q[3];
  wire unused = &wifi_i;

  // ---- The link ----

  logic [7:0] received_data, send_data, next, put_data;
  logic received, ready, send, connected, busy, work, opens, done, more, take, nearly_full, put;

  pmpm_uart_receiver u_receiver (
      .line_i (serial_i),
      .valid_o(received),
      .data_o (received_data),
      .*
  );

  pmpm_uart_sender u_sender (
      .ready_o(ready),
      .send_i (send),
      .data_i (send_data),
      .line_o (serial_o),
      .*
  );

  pmpm_frames u_frames (
      .received_i     (received),
      .received_data_i(received_data),
      .ready_i        (ready),
      .send_o         (send),
      .send_data_o    (send_data),
      .connected_o    (connected),
      .busy_o         (busy),
      .work_o         (work),
      .opens_o        (opens),
      .done_i         (done),
      .more_o         (more),
      .next_o         (next),
      .take_i         (take),
      .nearly_full_o  (nearly_full),
      .put_i          (put),
      .put_data_i     (put_data),
      .*
  );

  // ---- The machine ----

  logic [3:0] op;
  logic [31:0] address, responder, responder_markers, in_use, bitmap_node, port_stalls;
  logic [127:0] data;
  logic [2:0] phase;
  logic [15:0] pc;
  logic [LoopDepth*32-1:0] repeats;
  logic [Counters*64-1:0] counts;
  logic [Counters*32-1:0] low_counts;
  logic [63:0] bitmap, commands_o, cycles_o, `PMPM_COUNTERS, `PMPM_BANK_COUNTERS;
  logic [1:0] record;
  logic machine_rst_n, stalled, changed, bound, last, lists_full, was_changed, was_bound, recorded;

  pmpm_bridge u_bridge (
      .work_i          (work),
      .opens_i         (opens),
      .done_o          (done),
      .more_i          (more),
      .next_i          (next),
      .take_o          (take),
      .nearly_full_i   (nearly_full),
      .record_o        (record),
      .recorded_i      (recorded),
      .hangs_o         (hangs),
      .machine_rst_no  (machine_rst_n),
      .op_o            (op),
      .address_o       (address),
      .data_o          (data),
      .stalled_i       (stalled),
      .phase_i         (phase),
      .changed_i       (changed),
      .bound_i         (bound),
      .responder_last_i(last),
      .last_bitmap_i   (bitmap == '0),
      .changed_o       (was_changed),
      .bound_o         (was_bound),
      .stalls_o        (port_stalls),
      .*
  );

  pmpm_banked_top #(
      .Banks        (pmpm_board_pkg::Banks),
      .Rows         (pmpm_board_pkg::Rows),
      .ListEntries  (pmpm_board_pkg::ListEntries),
      .HubRows      (pmpm_board_pkg::HubRows),
      .QueueDepth   (pmpm_board_pkg::QueueDepth),
      .WalkQueue    (pmpm_board_pkg::WalkQueue),
      .PullShare    (pmpm_board_pkg::PullShare),
      .DigitBits    (pmpm_board_pkg::DigitBits),
      .HistoryBits  (pmpm_board_pkg::HistoryBits),
      .Classes      (pmpm_board_pkg::Classes),
      .Markers      (pmpm_board_pkg::Markers),
      .Lanes        (pmpm_board_pkg::Lanes),
      .LinkTypes    (pmpm_board_pkg::LinkTypes),
      .ProgramWords (pmpm_board_pkg::ProgramWords),
      .NameRegisters(pmpm_board_pkg::NameRegisters),
      .LoopDepth    (LoopDepth),
      .CounterBits  (pmpm_board_pkg::CounterBits)
  ) u_machine (
      .rst_ni             (machine_rst_n),
      .bank_bits_i        (3'($clog2(pmpm_board_pkg::Banks))),
      .op_i               (op),
      .address_i          (address),
      .data_i             (data),
      .stalled_o          (stalled),
      .phase_o            (phase),
      .pc_o               (pc),
      .changed_o          (changed),
      .bound_o            (bound),
      .responder_o        (responder),
      .responder_last_o   (last),
      .responder_markers_o(responder_markers),
      .repeats_o          (repeats),
      .lists_full_o       (lists_full),
      .markers_in_use_o   (in_use),
      .bitmap_node_o      (bitmap_node),
      .bitmap_o           (bitmap),
      .*
  );

  // A record goes out from its lowest word, and has the counters in this order.
  assign counts = {commands_o, cycles_o, `PMPM_COUNTERS, `PMPM_BANK_COUNTERS};
  always_comb for (int i = 0; i < Counters; i++) low_counts[i*32+:32] = counts[(Counters-1-i)*64+:32];

  // The responder is inverted, so that none takes no room.
  pmpm_reporter #(
      .StatusGroups(StatusGroups)
  ) u_reporter (
      .kind_i(record),
      .status_i((64 * StatusGroups - 8)'({
        {repeats, low_counts, port_stalls, in_use, responder_markers, ~responder},
        {pc, 1'b0, lists_full, last, was_bound, was_changed, phase}
      })),
      .bitmap_i  ({bitmap, bitmap_node, 24'd0}),
      .done_o    (recorded),
      .put_o     (put),
      .put_data_o(put_data),
      .*
  );

  // Without a register, the pins would draw the sequencer's logic to the edge of the chip.
  always_ff @(posedge clk_i) leds_o <= {phase != pmpm_pkg::PhaseIdle, busy, connected, heartbeat_q[24]};
endmodule
