// Either machine behind seven pins: its host port is shifted in and out (README.md).
//
// Every input of the port comes from flip-flops and every output that can vary goes to one, so
// synthesis can remove none of the machine and timing analysis sees all its paths. The defaults
// are the configuration that `./dev route` builds and tests/fpga simulates.

module pmpm_serial #(
    parameter int Banks = pmpm_board_pkg::Banks,  // 0 for the ideal machine

    // The banked machine's.
    parameter int Rows        = pmpm_board_pkg::Rows,
    parameter int ListEntries = 2 * Rows,
    parameter int HubRows     = pmpm_board_pkg::HubRows,
    parameter int QueueDepth  = pmpm_board_pkg::QueueDepth,
    parameter int WalkQueue   = pmpm_board_pkg::WalkQueue,
    parameter int DigitBits   = pmpm_board_pkg::DigitBits,
    parameter int HistoryBits = pmpm_board_pkg::HistoryBits,
    parameter int Classes     = pmpm_board_pkg::Classes,

    // The ideal machine's.
    parameter int Nodes    = 4,
    parameter int Links    = 4,
    parameter int BankSize = 4,

    parameter int Markers       = Banks == 0 ? 8 : pmpm_board_pkg::Markers,
    parameter int Lanes         = Banks == 0 ? 1 : pmpm_board_pkg::Lanes,
    parameter int LinkTypes     = Banks == 0 ? 4 : pmpm_board_pkg::LinkTypes,
    parameter int ProgramWords  = Banks == 0 ? 255 : pmpm_board_pkg::ProgramWords,
    parameter int NameRegisters = Banks == 0 ? 4 : pmpm_board_pkg::NameRegisters,
    parameter int LoopDepth     = Banks == 0 ? 2 : pmpm_board_pkg::LoopDepth,
    parameter int CounterBits   = Banks == 0 ? 16 : pmpm_board_pkg::CounterBits   // at most 32
) (
    input logic clk_i,
    input logic rst_ni, // synchronous

    input  logic shift_i,   // move the request and the response one bit, the highest first
    input  logic serial_i,  // {op, address, data}
    output logic serial_o,
    input  logic apply_i,   // perform the request; otherwise the machine holds
    output logic busy_o     // until it is done and its response is taken: do not shift
);
  localparam int Counters = `PMPM_COUNTER_COUNT;
  localparam int RequestBits = 4 + 32 + 128;
  localparam int StatusBits = 3 + 16 + 3 + 32 + Markers;
  localparam int BitmapBits = Banks == 0 ? 0 : 1 + Markers + 32 + 64;
  localparam int ResponseBits = StatusBits + (LoopDepth + Counters) * CounterBits + BitmapBits;

  logic [RequestBits-1:0] request_q;
  logic [ResponseBits-1:0] response, response_q;
  logic rst_nq, apply_q, driven_q, changed_q, stalled, drives, done, changed_o;

  // The machine says a clock later that it has stalled.
  assign drives = apply_q || (driven_q && stalled);
  assign done   = driven_q && !stalled;

  always_ff @(posedge clk_i) begin
    rst_nq    <= rst_ni;
    apply_q   <= rst_ni && apply_i;
    driven_q  <= rst_nq && drives;
    // The spare word is broadcast after its request is done, so its change is kept for the next.
    changed_q <= rst_nq && !done && (changed_q || changed_o);
    if (shift_i) request_q <= {request_q[RequestBits-2:0], serial_i};
    if (shift_i) response_q <= response_q << 1;
    else if (done) response_q <= response;
  end

  assign serial_o = response_q[ResponseBits-1];
  assign busy_o   = apply_q || driven_q;

  // The port, under the names of its pins.
  logic [3:0] op_i;
  logic [31:0] address_i, responder_o;
  logic [127:0] data_i;
  logic [2:0] phase_o;
  logic [15:0] pc_o;
  logic [63:0] cycles_o, commands_o, `PMPM_COUNTERS, `PMPM_BANK_COUNTERS;
  logic bound_o, responder_last_o;
  // The bits beyond Markers and CounterBits are not sent.
  /* verilator lint_off UNUSEDSIGNAL */
  logic [31:0] responder_markers_o;
  logic [LoopDepth*32-1:0] repeats_o;
  logic [Counters*64-1:0] counts;
  /* verilator lint_on UNUSEDSIGNAL */

  assign op_i = drives ? request_q[RequestBits-1-:4] : pmpm_pkg::OpHold;
  assign {address_i, data_i} = request_q[0+:32+128];
  assign counts = {cycles_o, commands_o, `PMPM_COUNTERS, `PMPM_BANK_COUNTERS};

`define PMPM_COMMON_PARAMETERS \
      .Markers      (Markers), \
      .Lanes        (Lanes), \
      .LinkTypes    (LinkTypes), \
      .ProgramWords (ProgramWords), \
      .NameRegisters(NameRegisters), \
      .LoopDepth    (LoopDepth), \
      .CounterBits  (CounterBits)

  if (Banks == 0) begin : g_ideal
    pmpm_top #(
        .Nodes   (Nodes),
        .Links   (Links),
        .BankSize(BankSize),
        `PMPM_COMMON_PARAMETERS
    ) u_machine (
        .rst_ni(rst_nq),
        .*
    );

    assign stalled = 1'b0;
    assign {`PMPM_BANK_COUNTERS} = '0;
  end else begin : g_banked
    /* verilator lint_off UNUSEDSIGNAL */
    logic [31:0] in_use;
    /* verilator lint_on UNUSEDSIGNAL */
    assign response[96+:Markers] = in_use[Markers-1:0];

    pmpm_banked_top #(
        .Banks      (Banks),
        .Rows       (Rows),
        .ListEntries(ListEntries),
        .HubRows    (HubRows),
        .QueueDepth (QueueDepth),
        .WalkQueue  (WalkQueue),
        .DigitBits  (DigitBits),
        .HistoryBits(HistoryBits),
        .Classes    (Classes),
        `PMPM_COMMON_PARAMETERS
    ) u_machine (
        .rst_ni          (rst_nq),
        .bank_bits_i     (3'($clog2(Banks))),
        .stalled_o       (stalled),
        .lists_full_o    (response[96+Markers]),
        .markers_in_use_o(in_use),
        .bitmap_node_o   (response[64+:32]),
        .bitmap_o        (response[0+:64]),
        .*
    );
  end

`undef PMPM_COMMON_PARAMETERS

  assign response[ResponseBits-1-:StatusBits] = {
    phase_o, pc_o, changed_o || changed_q, bound_o, responder_last_o, responder_o, responder_markers_o[Markers-1:0]
  };

  genvar i;
  for (i = 0; i < LoopDepth; i++) begin : g_repeats
    assign response[BitmapBits+(Counters+i)*CounterBits+:CounterBits] = repeats_o[i*32+:CounterBits];
  end
  for (i = 0; i < Counters; i++) begin : g_counts
    assign response[BitmapBits+i*CounterBits+:CounterBits] = counts[i*64+:CounterBits];
  end
endmodule
