// Replays a host's side of the port from +vectors=FILE, and checks every output after every clock.
// Each line has the three inputs, then the outputs that another engine gave, in hexadecimal. With the
// operation 15, it has instead an address in the memory, a bank, and 64 bytes to put there.

module testbench;
  parameter int Banks = 0;  // none for the ideal machine
  parameter int Levels = 2;
  parameter int DigitBits = 2;
  parameter int EntryBits = 6;
  parameter int HubRows = 1;
  parameter int LinkMarkers = 1;

  localparam int Rows = 1 << Levels * DigitBits;
  localparam int OutputBits = 2 * 32 + 8 + 16 + 512 + 5 * 64;
  localparam int MostStalls = 10000;
  localparam logic [3:0] OpAddElement = 10, OpReadMarker = 11, OpNextBitmap = 12, OpWriteListed = 13;

  logic clk_i = 0, rst_ni = 0;
  logic [3:0] op_i = 2;
  logic [31:0] address_i = 0;
  logic [127:0] data_i = 0;

  logic [2:0] phase_o;
  logic [15:0] pc_o;
  logic stalled_o, changed_o, bound_o, responder_last_o;
  logic [31:0] responder_o, responder_markers_o, markers_in_use_o, bitmap_node_o;
  logic [63:0] bitmap_o;
  logic [511:0] repeats_o;
  logic [63:0] cycles_o, commands_o, `PMPM_COUNTERS, stalls;

  logic [OutputBits-1:0] seen, expected;
  assign seen = {
    {responder_o, responder_markers_o},
    {2'b00, phase_o, changed_o, bound_o, responder_last_o, pc_o, repeats_o},
    {cycles_o - stalls, commands_o, array_waits_o, read_outs_o, host_waits_o}
  };

  genvar b, i;

`ifdef PMPM_OFF_CHIP
  logic [Banks-1:0] arvalid_o, arready_i = '0, rvalid_i = '0, rready_o;
  logic [Banks*8-1:0] arid_o, rid_i;
  logic [Banks*32-1:0] araddr_o;
  logic [Banks*3-1:0] arprot_o;
  logic [Banks*512-1:0] rdata_i;
  logic [511:0] lines[Banks*64];

  // A memory that stalls, and answers in any order. Between answers, its data are unknown.
  for (b = 0; b < Banks; b++) begin : g_memory
    logic [3:0] owed = '0;
    logic [31:0] addresses[4];
    logic [1:0] id;

    always @(posedge clk_i) begin
      if (rst_ni && arvalid_o[b] === 1'bx) $fatal(1, "unknown request in %m");
      id = $urandom;
      arready_i[b] <= $urandom % 2;
      rvalid_i[b] <= owed[id];
      rid_i[b*8+:8] <= owed[id] ? 8'(id) : 'x;
      rdata_i[b*512+:512] <= owed[id] ? lines[b*64+addresses[id]/64] : 'x;
      if (owed[id] && owed[2'(id-1)]) $display("a read was overtaken");
      owed[id] = 1'b0;
      if (rst_ni && arvalid_o[b] && arready_i[b]) begin
        owed[arid_o[b*8+:2]] = 1'b1;
        addresses[arid_o[b*8+:2]] = araddr_o[b*32+:32];
      end
    end
  end
`endif

  if (Banks == 0) begin : g_ideal
    pmpm_top #(
        .Nodes   (8),
        .Links   (16),
        .BankSize(4)
    ) dut (.*);

    assign stalled_o = 1'b0;
    assign stalls = '0;

    // Every marker flip-flop, whether or not the host ever reads it.
    for (b = 0; b < 6; b++) begin : g_banks
      for (i = 0; i < 4; i++) begin : g_elements
        logic [31:0] markers;
        if (b < 2) assign markers = dut.u_array.g_banks[b].g_nodes.u_bank.markers[i];
        else assign markers = dut.u_array.g_banks[b].g_links.u_bank.markers[i];
        always @(negedge clk_i) if (rst_ni && ^markers === 1'bx) $fatal(1, "unknown marker in %m");
      end
    end
  end else begin : g_banked
    logic [63:0] plans_o, walks_o, drains_o, applies_o;
    logic lists_full_o;
    assign stalls = plans_o + walks_o + drains_o + applies_o;

    pmpm_banked_top #(
        .Banks      (Banks),
        .Rows       (Rows),
        .ListEntries(1 << EntryBits),
        .HubRows    (HubRows),
        .QueueDepth (2),
        .WalkQueue  (4),
        .MemoryReads(4),
        .LinkMarkers(LinkMarkers),
        .HistoryBits(4),
        .DigitBits  (DigitBits)
    ) dut (
        .bank_bits_i(3'($clog2(Banks))),
        .*
    );

    // The rare events that a test is meant to bring about, so that it can tell that it did.
    initial wait (lists_full_o) $display("a link spilled");
    initial wait (dut.u_array.g_banks[0].u_bank.u_walker.u_queue.takes_run) $display("a run was walked");
    initial wait (dut.u_array.relay != '0) $display("a message was relayed");
    initial wait (dut.u_array.announces) $display("a hub was announced");
    initial wait (dut.u_array.g_banks[0].u_bank.retry_due) $display("a pull tried again");
    initial wait (dut.u_array.abandons) $display("a pull was abandoned");
    initial wait (dut.u_array.g_banks[0].u_bank.u_log.end_q > Rows) $display("the log wrapped");
    initial begin
      wait (dut.u_array.g_banks[0].u_bank.overrun && dut.u_array.g_banks[0].u_bank.scan_index &&
            dut.u_array.news_suffice) $display("the log was overrun");
    end
  end

  int clocks = 0;

  task automatic tick;
    #5 clk_i = 1;
    #5 clk_i = 0;
    if (^{seen, stalled_o} === 1'bx) $fatal(1, "unknown output after clock %0d: %h", clocks, seen);
  endtask

  // The banks yield responders in an order of their own, so a read-out is compared as a whole.
  // Each side has a word for each of 128 nodes and 128 links: a bit if it came out, and its markers.
  logic [256*33-1:0] seen_read_out = '0, expected_read_out = '0;

  function automatic logic [256*33-1:0] entry(input logic [31:0] element, markers);
    entry = {1'b1, markers};
    entry = element[30:7] != '0 ? 'x : entry << 33 * {element[31], element[6:0]};
  endfunction

  task automatic take_responder(input logic [63:0] wanted);
    seen_read_out |= entry(responder_o, responder_markers_o);
    expected_read_out |= entry(wanted[63:32], wanted[31:0]);
    if (responder_last_o && seen_read_out !== expected_read_out)
      $fatal(1, "the read-out that ends at clock %0d differs", clocks);
  endtask

  function automatic logic [OutputBits-1:0] comparable(input logic [OutputBits-1:0] outputs);
    comparable = outputs;
    if (Banks != 0 && outputs[OutputBits-1-:32] != '1) comparable[OutputBits-1-:64] = '0;
  endfunction

  task automatic perform;
    tick();
    for (int stalled = 0; stalled_o; stalled++) begin
      if (stalled == MostStalls) $fatal(1, "clock %0d stalls without end", clocks);
      tick();
    end
  endtask

  logic [255:0] written = '0;  // numbered as in a read-out

  // The host has just read all markers out, and their bitmaps must say the same.
  task automatic compare_bitmaps;
    logic [256*33-1:0] gathered;
    int place, link;
    gathered = '0;
    if (^markers_in_use_o === 1'bx) $fatal(1, "unknown markers in use at clock %0d", clocks);
    for (int marker = 0; marker < 32; marker++) begin
      op_i = OpReadMarker;
      address_i = marker;
      if (markers_in_use_o[marker]) perform();
      for (logic more = markers_in_use_o[marker]; more; more = bitmap_o !== '0) begin
        op_i = OpNextBitmap;
        perform();
        if (^{bitmap_o, bitmap_node_o} === 1'bx) $fatal(1, "unknown bitmap at clock %0d", clocks);
        for (int row = 0; row < 64; row++) begin
          place = bitmap_node_o + row * Banks;
          link  = Banks * Rows - 1 - place;
          if (bitmap_o[row]) begin
            gathered |= entry(link < 128 && written[128+link] ? 1 << 31 | link : place, 1 << marker);
          end
        end
      end
    end
    if (gathered !== expected_read_out) $fatal(1, "the bitmaps after clock %0d differ", clocks);
  endtask

  string path;
  int file;
  logic read_back;
  logic [63:0] offered;  // the other engine's responder, and its markers

  task automatic replay;
    logic [7:0] element;
    element = {address_i[31], address_i[6:0]};
    if (responder_o == '1 || op_i == pmpm_pkg::OpStart) begin
      seen_read_out = '0;
      expected_read_out = '0;
    end else if (op_i <= pmpm_pkg::OpBind ? phase_o == pmpm_pkg::PhaseReadOut :
                                            op_i == pmpm_pkg::OpNextResponder) begin
      take_responder(offered);
    end
    read_back = op_i == pmpm_pkg::OpNextResponder && responder_last_o;
    // A host that lays out no lists uses either of the plain ways to write an element.
    if (op_i == pmpm_pkg::OpWriteElement && !written[element] && Banks * LinkMarkers != 0 && clocks % 3 != 0)
      op_i = OpAddElement;
    if (op_i == pmpm_pkg::OpWriteElement || op_i == OpAddElement || op_i == OpWriteListed) begin
      if (LinkMarkers != 0) written[element] = 1'b1;
    end
    perform();
    if (comparable(seen) !== comparable(expected))
      $fatal(1, "clock %0d gave\n%h, not\n%h", clocks, seen, expected);
    offered = expected[OutputBits-1-:64];
    if (Banks != 0 && read_back) compare_bitmaps();
  endtask

  initial begin
    if (!$value$plusargs("vectors=%s", path)) $fatal(1, "give +vectors=FILE");
    file = $fopen(path, "r");
    if (file == 0) $fatal(1, "cannot read %s", path);
    tick();
    rst_ni = 1;
    while ($fscanf(file, "%h %h %h %h", op_i, address_i, data_i, expected) == 4) begin
      clocks++;
`ifdef PMPM_OFF_CHIP
      if (op_i == 4'hF) lines[data_i*64+address_i/64] = expected[511:0];
`endif
      if (op_i != 4'hF) replay();
    end
    $display("passed %0d lines", clocks);
    $finish;
  end
endmodule
