// One bank's end of the switch: what it sends, and a queue for what each sender sends to it.

module pmpm_switch_port #(
    parameter  int Banks     = 16,
    parameter  int Width     = 80,
    parameter  int Depth     = 16,
    localparam int BankBits  = Banks > 1 ? $clog2(Banks) : 1,
    localparam int WordBits  = BankBits + Width,
    localparam int DepthBits = Depth > 1 ? $clog2(Depth) : 1,
    localparam int Backlog   = Depth / 2,  // relays that may wait without stopping other banks
    localparam int RelayBits = $clog2(Banks * (Depth + 4 + Backlog))
) (
    input logic                clk_i,
    input logic                clear_i,
    input logic [BankBits-1:0] bank_i,

    input  logic                offer_i,
    input  logic [WordBits-1:0] offered_i,
    output logic                room_o,
    input  logic                relay_i,
    input  logic [WordBits-1:0] relayed_i,
    output logic                delivered_o,
    output logic [   Width-1:0] message_o,

    // To all ports, and from each of them.
    output logic                      sends_o,
    output logic [      WordBits-1:0] sent_o,
    output logic                      served_o,   // in the clock before
    output logic [      BankBits-1:0] sender_o,
    output logic                      crowded_o,  // with relays
    output logic                      busy_o,
    input  logic [         Banks-1:0] sends_i,
    input  logic [Banks*WordBits-1:0] sent_i,
    input  logic [         Banks-1:0] served_i,
    input  logic [Banks*BankBits-1:0] senders_i,
    input  logic                      crowded_i
);
  // ---- Sending ----

  logic [DepthBits:0] outstanding_q, returned, remaining;
  logic [RelayBits:0] relays;
  logic [WordBits-1:0] first_relay;
  logic has_credit_q, has_relay, unused_holds_relay;

  pmpm_queue #(
      .Width    (WordBits),
      .DepthBits(RelayBits)
  ) u_relays (
      .clk_i,
      .clear_i,
      .push_i (relay_i),
      .data_i (relayed_i),
      .valid_o(has_relay),
      .data_o (first_relay),
      .pop_i  (has_relay && has_credit_q),
      .holds_o(unused_holds_relay),
      .count_o(relays)
  );

  assign crowded_o = relays > (RelayBits + 1)'(Backlog);
  assign room_o = has_credit_q && !has_relay && !crowded_i;
  assign sends_o = has_relay ? has_credit_q : offer_i && room_o;
  assign sent_o = has_relay ? first_relay : offered_i;

  always_comb begin
    returned = '0;
    if (outstanding_q != '0) begin
      for (int to = 0; to < Banks; to++) begin
        returned += (DepthBits + 1)'(served_i[to] && senders_i[to*BankBits+:BankBits] == bank_i);
      end
    end
  end

  assign remaining = outstanding_q - returned;

  always_ff @(posedge clk_i) begin
    outstanding_q <= clear_i ? '0 : remaining + (DepthBits + 1)'(sends_o);
    has_credit_q  <= clear_i || remaining != (DepthBits + 1)'(sends_o ? Depth - 1 : Depth);
  end

  // ---- Receiving. The senders after the one that was served last go first ----

  logic [Banks-1:0] waiting, due_q, due, others, chosen;
  logic [BankBits-1:0] sender;
  logic [Width-1:0] first[Banks];

  genvar from;
  for (from = 0; from < Banks; from++) begin : g_senders
    logic [DepthBits:0] unused_count;
    logic unused_holds;

    pmpm_queue #(
        .Width    (Width),
        .DepthBits(DepthBits)
    ) u_inbox (
        .clk_i,
        .clear_i,
        .push_i (sends_i[from] && sent_i[from*WordBits+Width+:BankBits] == bank_i),
        .data_i (sent_i[from*WordBits+:Width]),
        .valid_o(waiting[from]),
        .data_o (first[from]),
        .pop_i  (chosen[from]),
        .holds_o(unused_holds),
        .count_o(unused_count)
    );
  end

  assign due = (waiting & due_q) != '0 ? waiting & due_q : waiting;

  pmpm_lowest_bit #(
      .Width(Banks)
  ) u_turn (
      .bits_i  (due),
      .index_o (sender),
      .others_o(others)
  );

  assign chosen = due & ~others;
  assign delivered_o = waiting != '0;
  assign message_o = first[sender];
  assign busy_o = delivered_o || has_relay || relay_i;

  always_ff @(posedge clk_i) begin
    served_o <= delivered_o && !clear_i;
    sender_o <= sender;
    if (clear_i) due_q <= '0;
    else if (delivered_o) due_q <= {Banks{1'b1}} << sender << 1;
  end
endmodule
