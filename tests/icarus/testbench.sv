// Replays a host's side of the port from +vectors=FILE, and checks every output after every clock.
// Each line has the three inputs, then the outputs that another engine gave, in hexadecimal.

module testbench;
  localparam int OutputBits = 3 + 16 + 3 + 2 * 32 + 512 + 5 * 64;

  logic clk_i = 0, rst_ni = 0;
  logic [3:0] op_i = 2;
  logic [31:0] address_i = 0;
  logic [127:0] data_i = 0;

  logic [2:0] phase_o;
  logic [15:0] pc_o;
  logic changed_o, bound_o, responder_last_o;
  logic [31:0] responder_o, responder_markers_o;
  logic [511:0] repeats_o;
  logic [63:0] cycles_o, commands_o, array_waits_o, read_outs_o, host_waits_o;

  pmpm_top #(
      .Nodes   (8),
      .Links   (16),
      .BankSize(4)
  ) dut (.*);

  logic [OutputBits-1:0] seen, expected;
  assign seen = {
    {phase_o, changed_o, bound_o, responder_last_o, pc_o},
    {responder_o, responder_markers_o, repeats_o},
    {cycles_o, commands_o, array_waits_o, read_outs_o, host_waits_o}
  };

  // Every marker flip-flop, whether or not the host ever reads it.
  genvar b, i;
  for (b = 0; b < 6; b++) begin : g_banks
    for (i = 0; i < 4; i++) begin : g_elements
      logic [31:0] markers;
      if (b < 2) assign markers = dut.u_array.g_banks[b].g_nodes.u_bank.markers[i];
      else assign markers = dut.u_array.g_banks[b].g_links.u_bank.markers[i];
      always @(negedge clk_i) if (rst_ni && ^markers === 1'bx) $fatal(1, "unknown marker in %m");
    end
  end

  task automatic tick;
    #5 clk_i = 1;
    #5 clk_i = 0;
  endtask

  string path;
  int file, clocks = 0;

  initial begin
    if (!$value$plusargs("vectors=%s", path)) $fatal(1, "give +vectors=FILE");
    file = $fopen(path, "r");
    if (file == 0) $fatal(1, "cannot read %s", path);
    tick();
    rst_ni = 1;
    if (^seen === 1'bx) $fatal(1, "unknown output after reset: %h", seen);
    while ($fscanf(file, "%h %h %h %h", op_i, address_i, data_i, expected) == 4) begin
      tick();
      clocks++;
      if (seen !== expected) $fatal(1, "clock %0d gave\n%h, not\n%h", clocks, seen, expected);
    end
    $display("passed %0d clocks", clocks);
    $finish;
  end
endmodule
