// Does a frame's work: it unpacks each request, drives it on the machine's port, and asks for records.
//
// Between requests the machine holds, which adds nothing to its cycles.

module pmpm_bridge (
    input logic clk_i,
    input logic rst_ni,

    input  logic       work_i,
    input  logic       opens_i,
    output logic       done_o,
    input  logic       more_i,
    input  logic [7:0] next_i,
    output logic       take_o,
    input  logic       nearly_full_i,

    output logic [1:0] record_o,    // the kind to report, or 0
    input  logic       recorded_i,
    output logic       hangs_o,     // no frame's work takes this long

    output logic         machine_rst_no,
    output logic [  3:0] op_o,
    output logic [ 31:0] address_o,
    output logic [127:0] data_o,
    input  logic         stalled_i,
    input  logic [  2:0] phase_i,
    input  logic         changed_i,
    input  logic         bound_i,
    input  logic         responder_last_i,
    input  logic         last_bitmap_i,

    // As the machine showed them right after the latest request.
    output logic        changed_o,
    output logic        bound_o,
    output logic [31:0] stalls_o    // of requests that are no steps of a run, which the machine does not count
);
  localparam logic [2:0] Idle = 3'd0, Next = 3'd1, Mask = 3'd2, Unpack = 3'd3;
  localparam logic [2:0] Drive = 3'd4, Driven = 3'd5, Report = 3'd6, Finish = 3'd7;
  // At 25 MHz a run is paused after 42 ms, so that the host can stop it, and a hang is 1.3 s.
  localparam int PauseBit = 20, HangBit = 25;

  logic [2:0] state_q;
  logic [7:0] mask_q;
  logic [4:0] unpacked_q;
  logic [191:0] request_q;
  logic [15:0] steps_q;
  logic [HangBit:0] clocks_q;
  logic [3:0] op, manner;
  logic is_step, performed, needs_host, run_ends, goes_on;

  assign {manner, op} = request_q[7:0];
  assign {data_o, address_o} = request_q[191:32];
  assign is_step = manner == pmpm_board_pkg::Run || manner == pmpm_board_pkg::RunAndReport;

  // The host's offer changes once it is taken, and with the last responder of a read-out.
  assign needs_host = bound_i || (phase_i == pmpm_pkg::PhaseReadOut && responder_last_i);
  assign run_ends = needs_host || phase_i == pmpm_pkg::PhaseIdle || steps_q == request_q[31:16] ||
      clocks_q[HangBit:PauseBit] != '0 || nearly_full_i;

  // The machine says a clock later that it has stalled.
  assign performed = state_q == Driven && !stalled_i;
  assign goes_on = manner == pmpm_board_pkg::Run && !run_ends;
  assign op_o = state_q == Drive || (state_q == Driven && (stalled_i || goes_on)) ? op : pmpm_pkg::OpHold;

  assign take_o = state_q == Mask || (state_q == Unpack && mask_q[0]);
  assign record_o = state_q == Finish ? (opens_i ? pmpm_board_pkg::Parameters : pmpm_board_pkg::Status) :
      state_q != Report ? 2'd0 : is_step ? pmpm_board_pkg::Status : pmpm_board_pkg::Bitmap;
  assign done_o = state_q == Finish && recorded_i;
  assign hangs_o = clocks_q[HangBit];

  always_ff @(posedge clk_i) begin
    clocks_q       <= work_i ? clocks_q + 1'b1 : '0;
    machine_rst_no <= rst_ni && !(work_i && opens_i);
    if (state_q == Driven && stalled_i && !is_step) stalls_o <= stalls_o + 1'b1;

    case (state_q)
      Idle: if (work_i) state_q <= opens_i ? Finish : Next;
      Next: begin
        unpacked_q <= '0;
        steps_q    <= 16'd1;
        state_q    <= more_i && !nearly_full_i ? Mask : Finish;
      end
      Mask: begin
        mask_q  <= next_i;
        state_q <= Unpack;
      end
      Unpack: begin
        request_q  <= {mask_q[0] ? next_i : 8'd0, request_q[191:8]};
        mask_q     <= mask_q >> 1;
        unpacked_q <= unpacked_q + 1'b1;
        if (unpacked_q[2:0] == 3'd7) state_q <= unpacked_q == 5'd23 ? Drive : Mask;
      end
      Drive: state_q <= Driven;
      Driven: begin
        if (performed) begin
          {changed_o, bound_o} <= {changed_i, bound_i};
          steps_q <= steps_q + 1'b1;
          // The spare word is broadcast during the hold that follows it.
          if (op == pmpm_pkg::OpBroadcastSpare) request_q[3:0] <= pmpm_pkg::OpHold;
          if (op == pmpm_pkg::OpBroadcastSpare) state_q <= Drive;
          else if (is_step ? run_ends : manner != pmpm_board_pkg::Bitmaps) state_q <= Next;
          else if (!goes_on) state_q <= Report;
        end
      end
      Report: if (recorded_i) state_q <= !is_step && (last_bitmap_i || nearly_full_i) ? Next : Drive;
      default: if (recorded_i) state_q <= Idle;
    endcase

    if (!machine_rst_no) {changed_o, bound_o, stalls_o} <= '0;
    if (!rst_ni) state_q <= Idle;
  end
endmodule
