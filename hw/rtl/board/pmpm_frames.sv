// Receives a frame, has its work done, and sends the reply. Meanwhile it hears nothing.
//
// No work starts before the frame's CRC is known to be right. The reply is kept, so a frame that comes
// a second time is answered again and its work is done only once.

module pmpm_frames (
    input logic clk_i,
    input logic rst_ni,

    input  logic       received_i,
    input  logic [7:0] received_data_i,
    input  logic       ready_i,
    output logic       send_o,
    output logic [7:0] send_data_o,

    output logic connected_o,  // a host has opened it since the reset
    output logic busy_o,
    output logic work_o,       // until done_i
    output logic opens_o,      // that work is to reset the machine
    input  logic done_i,

    output logic       more_o,         // of the frame's payload
    output logic [7:0] next_o,
    input  logic       take_i,
    output logic       nearly_full_o,  // the reply has room for two more records, and perhaps no third
    input  logic       put_i,
    input  logic [7:0] put_data_i
);
  localparam int InBits = pmpm_board_pkg::RequestAddressBits, OutBits = pmpm_board_pkg::ReplyAddressBits;
  localparam logic [InBits:0] Header = 3, Checksum = 4;
  localparam logic [1:0] Listening = 2'd0, Working = 2'd1, Sending = 2'd2;

  logic [1:0] state_q;
  logic [7:0] kind_q, reply_q;
  logic [15:0] tag_q, latest_tag_q;
  logic [31:0] crc_q;
  logic escaped_q;

  assign busy_o  = state_q != Listening;
  assign work_o  = state_q == Working;
  assign opens_o = kind_q == pmpm_board_pkg::Open;

  // ---- Receiving ----

  logic [InBits:0] length_q, at_d, at_q;  // a frame that fills the RAM is too long
  logic [7:0] unescaped;
  logic hears, ends, stores, sound, known, repeated, fresh;

  assign hears = received_i && !busy_o;
  assign ends = hears && received_data_i == pmpm_board_pkg::End;
  assign stores = hears && !ends && received_data_i != pmpm_board_pkg::Escape && !length_q[InBits];
  assign unescaped = !escaped_q ? received_data_i :
      received_data_i == pmpm_board_pkg::EscapedEnd ? pmpm_board_pkg::End : pmpm_board_pkg::Escape;

  assign sound = crc_q == pmpm_board_pkg::CrcResidue && length_q >= Header + Checksum && !length_q[InBits];
  assign known = connected_o && kind_q == pmpm_board_pkg::Work;
  assign repeated = known && tag_q == latest_tag_q;
  assign fresh = opens_o || (known && tag_q == latest_tag_q + 1'b1);

  assign more_o = at_q + Checksum < length_q;
  assign at_d = !work_o ? Header : take_i && more_o ? at_q + 1'b1 : at_q;

  pmpm_ram #(
      .Width(8),
      .Words(1 << InBits)
  ) u_request (
      .clk_i,
      .write_i        (stores),
      .write_address_i(length_q[InBits-1:0]),
      .data_i         (unescaped),
      .read_i         (1'b1),
      .read_address_i (at_d[InBits-1:0]),
      .data_o         (next_o)
  );

  // ---- Sending: an End, the header, the payload, the CRC and an End ----

  logic [OutBits-1:0] filled_q;
  logic [OutBits:0] sent_q, payload_end;
  logic [7:0] stored, plain;
  logic in_crc, last, delimits, special;

  assign nearly_full_o = filled_q[OutBits-1:9] == '1;
  assign payload_end = 4 + (reply_q == pmpm_board_pkg::Done ? {1'b0, filled_q} : '0);
  assign in_crc = sent_q >= payload_end;
  assign last = sent_q == payload_end + 4;
  assign delimits = sent_q == '0 || last;
  assign plain = sent_q == 1 ? reply_q : sent_q == 2 ? tag_q[7:0] : sent_q == 3 ? tag_q[15:8] :
      in_crc ? ~crc_q[7:0] : stored;
  assign special = !delimits && (plain == pmpm_board_pkg::End || plain == pmpm_board_pkg::Escape);

  assign send_o = state_q == Sending && ready_i;
  assign send_data_o = delimits ? pmpm_board_pkg::End : !special ? plain : !escaped_q ? pmpm_board_pkg::Escape :
      plain == pmpm_board_pkg::End ? pmpm_board_pkg::EscapedEnd : pmpm_board_pkg::EscapedEscape;

  // It has all the time of the byte before.
  pmpm_ram #(
      .Width(8),
      .Words(1 << OutBits)
  ) u_reply (
      .clk_i,
      .write_i        (put_i),
      .write_address_i(filled_q),
      .data_i         (put_data_i),
      .read_i         (1'b1),
      .read_address_i (sent_q[OutBits-1:0] - OutBits'(4)),
      .data_o         (stored)
  );

  always_ff @(posedge clk_i) begin
    at_q <= at_d;
    if (put_i) filled_q <= filled_q + 1'b1;

    if (hears) escaped_q <= received_data_i == pmpm_board_pkg::Escape;
    if (stores) begin
      if (length_q == 0) kind_q <= unescaped;
      if (length_q == 1 || length_q == 2) tag_q <= {unescaped, tag_q[15:8]};
      length_q <= length_q + 1'b1;
      crc_q    <= pmpm_board_pkg::crc_after(crc_q, unescaped);
    end
    if (ends && length_q != '0) begin
      state_q <= Sending;
      sent_q  <= '0;
      crc_q   <= '1;
      reply_q <= !sound ? pmpm_board_pkg::Damaged : fresh || repeated ? pmpm_board_pkg::Done : pmpm_board_pkg::Stranger;
      if (sound && fresh) begin
        state_q      <= Working;
        connected_o  <= 1'b1;
        latest_tag_q <= tag_q;
        filled_q     <= '0;
      end
    end

    if (done_i) state_q <= Sending;

    if (send_o) escaped_q <= special && !escaped_q;
    if (send_o && (!special || escaped_q)) begin
      sent_q <= sent_q + 1'b1;
      if (!delimits) crc_q <= in_crc ? crc_q >> 8 : pmpm_board_pkg::crc_after(crc_q, plain);
    end

    if (!rst_ni || (send_o && last)) begin
      state_q   <= Listening;
      length_q  <= '0;
      crc_q     <= '1;
      escaped_q <= 1'b0;
    end
    if (!rst_ni) connected_o <= 1'b0;
  end
endmodule
