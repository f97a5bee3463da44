// Knows whether a word of the program has been broadcast before, and which markers have changed since.
//
// Time counts the commands that made any news. Each word has the time of its latest broadcast, and
// each marker those of its latest gain and loss. When time runs out, all is forgotten.

module pmpm_history #(
    parameter int Markers     = pmpm_isa_pkg::Markers,
    parameter int WordBits    = 10,
    parameter int Bits        = 16,
    parameter int SegmentBits = 9    // the banks' logs keep 2 ** this many times
) (
    input logic clk_i,
    input logic forget_i, // the program or the net is another

    input logic [WordBits-1:0] fetch_i,    // word_i of the next clock
    input logic [WordBits-1:0] word_i,
    input logic                plan_i,     // the first clock of a command
    input logic                spare_i,    // it is the host's, and no word of the program
    input logic                commit_i,   // its last clock
    input logic                logged_i,   // it has added to the news
    input logic                found_i,    // it asked for responders, and there were some
    input logic [ Markers-1:0] gained_i,
    input logic [ Markers-1:0] lost_i,

    output logic                   blank_o,  // no command has been planned since all was forgotten
    output logic [SegmentBits-1:0] now_o,

    // From the clock after plan_i. A word that is repeated has done all that it could with older changes.
    output logic                   repeated_o,
    output logic [SegmentBits-1:0] then_o,
    output logic                   lapsed_o,    // too long ago for the logs
    output logic [    Markers-1:0] gained_o,
    output logic [    Markers-1:0] lost_o
);
  localparam int DigitBits = 5;
  localparam int Levels = (WordBits + DigitBits - 1) / DigitBits;

  logic [Bits-1:0] now_q, then;
  logic [2*Markers*Bits-1:0] times_q;
  logic [2*Markers-1:0] changes, since_q;
  logic [Levels-1:0] raised;
  logic forgets, records, known, had_found, was_blank_q, unused_peeked;

  assign forgets = forget_i || (commit_i && logged_i && now_q == '1);
  assign records = commit_i && !spare_i;
  assign known = &raised;
  assign changes = {gained_i, lost_i};
  assign {gained_o, lost_o} = since_q;
  assign now_o = now_q[SegmentBits-1:0];

  always_ff @(posedge clk_i) begin
    if (forgets) now_q <= Bits'(1);
    else if (commit_i && logged_i) now_q <= now_q + 1'b1;
    blank_o <= forgets || (blank_o && !plan_i);

    // No marker changes while a command is planned.
    was_blank_q <= blank_o && plan_i;
    if (was_blank_q) begin
      times_q <= '0;
    end else if (changes != '0) begin
      for (int i = 0; i < 2 * Markers; i++) if (changes[i]) times_q[i*Bits+:Bits] <= now_q;
    end

    if (plan_i) begin
      repeated_o <= known && !had_found && !spare_i;
      then_o     <= then[SegmentBits-1:0];
      lapsed_o   <= (now_q - then) >> SegmentBits != '0;
      for (int i = 0; i < 2 * Markers; i++) since_q[i] <= known && times_q[i*Bits+:Bits] >= then;
    end
  end

  pmpm_flags #(
      .AddressBits(WordBits),
      .DigitBits  (DigitBits)
  ) u_known (
      .clk_i,
      .clear_i       (forgets),
      .look_i        (1'b1),
      .address_i     (fetch_i),
      .raised_o      (raised),
      .raise_i       (records),
      .peek_i        (1'b0),
      .peek_address_i(WordBits'(0)),
      .peeked_o      (unused_peeked)
  );

  pmpm_ram #(
      .Width      (1 + Bits),
      .Words      (1 << WordBits),
      .Transparent(1'b1)
  ) u_times (
      .clk_i,
      .write_i        (records),
      .write_address_i(word_i),
      .data_i         ({found_i, now_q}),
      .read_i         (1'b1),
      .read_address_i (fetch_i),
      .data_o         ({had_found, then})
  );
endmodule
