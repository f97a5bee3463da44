// Puts a record into the reply. Each group of 8 bytes goes as a mask, and then those that are not zero.

module pmpm_reporter #(
    parameter int StatusGroups = 11  // at most 16
) (
    input logic clk_i,
    input logic rst_ni,

    // The record must stand still until it is done. Its first byte is its kind, which is filled in here.
    input  logic [                1:0] kind_i,    // 0 for none
    input  logic [64*StatusGroups-1:8] status_i,
    input  logic [              127:8] bitmap_i,
    output logic                       done_o,

    output logic       put_o,
    output logic [7:0] put_data_o
);
  // Parameters of pmpm_banked_top. The 1 is LinkMarkers.
  localparam logic [607:8] Configuration = {
    pmpm_board_pkg::CounterBits,
    pmpm_board_pkg::PullShare,
    32'd1,
    pmpm_board_pkg::LoopDepth,
    pmpm_board_pkg::NameRegisters,
    pmpm_board_pkg::ProgramWords,
    pmpm_board_pkg::LinkTypes,
    pmpm_board_pkg::Lanes,
    pmpm_board_pkg::Markers,
    pmpm_board_pkg::Classes,
    pmpm_board_pkg::HistoryBits,
    pmpm_board_pkg::DigitBits,
    pmpm_board_pkg::WalkQueue,
    pmpm_board_pkg::QueueDepth,
    pmpm_board_pkg::HubRows,
    pmpm_board_pkg::ListEntries,
    pmpm_board_pkg::Rows,
    pmpm_board_pkg::Banks,
    24'(pmpm_board_pkg::Version)
  };
  localparam logic [3:0] Fetch = 4'd0, Mask = 4'd1, LastByte = 4'd9;

  logic [1023:0] record;
  logic [3:0] group_q, last_group, step_q;
  logic [63:0] bytes_q;
  logic [7:0] mask;

  assign record = {
    kind_i == pmpm_board_pkg::Status ? 1016'(status_i) :
        kind_i == pmpm_board_pkg::Bitmap ? 1016'(bitmap_i) : 1016'(Configuration),
    8'(kind_i)
  };
  assign last_group =
      kind_i == pmpm_board_pkg::Status ? 4'(StatusGroups - 1) : kind_i == pmpm_board_pkg::Bitmap ? 4'd1 : 4'd9;

  always_comb for (int i = 0; i < 8; i++) mask[i] = bytes_q[8*i+:8] != '0;

  assign put_o = step_q == Mask || (step_q != Fetch && mask[0]);
  assign put_data_o = step_q == Mask ? mask : bytes_q[7:0];
  assign done_o = step_q == LastByte && group_q == last_group;

  always_ff @(posedge clk_i) begin
    if (kind_i != '0) begin
      step_q <= step_q == LastByte ? Fetch : step_q + 1'b1;
      if (step_q == Fetch) bytes_q <= record[{group_q, 6'd0}+:64];
      else if (step_q != Mask) bytes_q <= bytes_q >> 8;
      if (step_q == LastByte) group_q <= group_q + 1'b1;
    end
    if (!rst_ni || done_o) {group_q, step_q} <= '0;
  end
endmodule
