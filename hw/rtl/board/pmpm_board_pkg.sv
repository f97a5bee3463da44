// The configuration that fits an ECP5-85F, and the protocol of hw/fpga/README.md.

package pmpm_board_pkg;
  // Of pmpm_banked_top.
  localparam int Banks = 32'd2;
  localparam int Rows = 32'd4096;
  localparam int ListEntries = 32'd2 * Rows;
  localparam int HubRows = 32'd8;
  localparam int QueueDepth = 32'd8;
  localparam int WalkQueue = 32'd32;
  localparam int PullShare = 32'd8;
  localparam int DigitBits = 32'd2;
  localparam int HistoryBits = 32'd12;
  localparam int Classes = 32'd4;
  localparam int Markers = 32'd32;
  localparam int Lanes = 32'd4;
  localparam int LinkTypes = 32'd64;
  localparam int ProgramWords = 32'd511;
  localparam int NameRegisters = 32'd16;
  localparam int LoopDepth = 32'd8;
  localparam int CounterBits = 32'd32;  // the host counts on from there

  // 3 Mbit/s at 25 MHz: the line carries that many bits in that many clocks.
  localparam logic [4:0] Bits = 5'd3, Clocks = 5'd25;

  localparam logic [7:0] Version = `PMPM_PORT_VERSION;
  localparam int RequestAddressBits = 12, ReplyAddressBits = 11;

  // SLIP's bytes (RFC 1055).
  localparam logic [7:0] End = 8'hC0, Escape = 8'hDB, EscapedEnd = 8'hDC, EscapedEscape = 8'hDD;

  // Kinds of frame.
  localparam logic [7:0] Open = 8'h01, Work = 8'h02;
  localparam logic [7:0] Done = 8'h81, Damaged = 8'h82, Stranger = 8'h83;

  // How often a request is performed, and what is reported of it; 0 is once, in silence.
  localparam logic [3:0] Run = 4'd1, RunAndReport = 4'd2, Bitmaps = 4'd3;

  // Kinds of record.
  localparam logic [1:0] Parameters = 2'd1, Status = 2'd2, Bitmap = 2'd3;

  // What the register holds after a whole frame with its own CRC.
  localparam logic [31:0] CrcResidue = 32'hDEBB20E3;

  // The CRC-32 of IEEE 802.3, without its first and last inversions.
  function automatic logic [31:0] crc_after(input logic [31:0] crc, input logic [7:0] data);
    crc_after = crc ^ 32'(data);
    for (int i = 0; i < 8; i++) crc_after = crc_after >> 1 ^ (crc_after[0] ? 32'hEDB88320 : 32'h0);
  endfunction
endpackage
