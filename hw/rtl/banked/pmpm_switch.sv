// Carries messages between banks. It has a queue for each pair of a sender and a receiver, so no message
// waits behind one for another receiver. Each receiver gets one a clock, taking its senders in turn.
//
// A sender has at most Depth messages in those queues. A receiver may relay a message two clocks after
// it got it, and a relay is never refused, so there is no deadlock. New messages are let in only while no
// bank has more than Depth / 2 relays waiting. That bounds the number in the switch, and each queue of
// relays could hold them all.

module pmpm_switch #(
    parameter  int Banks    = 16,
    parameter  int Width    = 80,
    parameter  int Depth    = 16,
    localparam int BankBits = Banks > 1 ? $clog2(Banks) : 1,
    localparam int WordBits = BankBits + Width  // a message under its receiver
) (
    input logic clk_i,
    input logic clear_i,

    input  logic [         Banks-1:0] offer_i,
    input  logic [Banks*WordBits-1:0] offered_i,
    output logic [         Banks-1:0] room_o,
    input  logic [         Banks-1:0] relay_i,
    input  logic [Banks*WordBits-1:0] relayed_i,

    output logic [      Banks-1:0] delivered_o,
    output logic [Banks*Width-1:0] messages_o,
    output logic                   busy_o
);
  logic [Banks-1:0] sends, served, crowded, busy;
  logic [Banks*WordBits-1:0] sent;
  logic [Banks*BankBits-1:0] senders;
  logic crowded_q;

  always_ff @(posedge clk_i) crowded_q <= !clear_i && crowded != '0;
  assign busy_o = busy != '0;

  genvar b;
  for (b = 0; b < Banks; b++) begin : g_ports
    pmpm_switch_port #(
        .Banks(Banks),
        .Width(Width),
        .Depth(Depth)
    ) u_port (
        .clk_i,
        .clear_i,
        .bank_i     (BankBits'(b)),
        .offer_i    (offer_i[b]),
        .offered_i  (offered_i[b*WordBits+:WordBits]),
        .room_o     (room_o[b]),
        .relay_i    (relay_i[b]),
        .relayed_i  (relayed_i[b*WordBits+:WordBits]),
        .delivered_o(delivered_o[b]),
        .message_o  (messages_o[b*Width+:Width]),
        .sends_o    (sends[b]),
        .sent_o     (sent[b*WordBits+:WordBits]),
        .served_o   (served[b]),
        .sender_o   (senders[b*BankBits+:BankBits]),
        .crowded_o  (crowded[b]),
        .busy_o     (busy[b]),
        .sends_i    (sends),
        .sent_i     (sent),
        .served_i   (served),
        .senders_i  (senders),
        .crowded_i  (crowded_q)
    );
  end
endmodule
