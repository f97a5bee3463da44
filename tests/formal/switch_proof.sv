// The switch holds all that it lets in, and delivers each message once and soon, whatever is sent.
//
// It never looks into a message, so one message stands for all: the one whose top bit is set.

// What a pmpm_queue holds of that message, and whether its registers agree with each other.
module queue_view #(
    parameter int Width     = 3,
    parameter int DepthBits = 1,
    parameter int Mark      = 1
) (
    input logic [(Width<<DepthBits)-1:0] words,
    input logic [DepthBits-1:0] first, last, read,
    input logic [DepthBits:0] count,
    input logic holds,
    input logic [Width-1:0] watched,
    output logic [4:0] copies,
    output logic sound
);
  logic [DepthBits-1:0] place;
  logic [Width-1:0] word;

  always_comb begin
    copies = '0;
    sound  = count <= 1 << DepthBits && holds == (count != '0) && DepthBits'(first + count) == last &&
        (count == '0 || read == first);
    for (int w = 0; w < 1 << DepthBits; w++) begin
      place = DepthBits'(w) - first;
      word  = words[w*Width+:Width];
      if (place < count) begin
        copies += word[Mark];
        sound &= !word[Mark] || word == watched;
      end
    end
  end
endmodule

module switch_proof #(
    localparam int Banks    = 2,
    localparam int Depth    = 2,
    localparam int Width    = 2,
    localparam int WordBits = 1 + Width
) (
    input logic                      clk_i,
    input logic                      clear_i,
    input logic [         Banks-1:0] offer_i,
    input logic [Banks*WordBits-1:0] offered_i,
    input logic [         Banks-1:0] relay_i,
    input logic [Banks*WordBits-1:0] relayed_i
);
  localparam int Most = Banks * (Depth + 4 + Depth / 2);
  localparam int RelayBits = $clog2(Most);

  logic [Banks-1:0] room, delivered;
  logic [Banks*Width-1:0] arrivals;
  logic busy;

  pmpm_switch #(
      .Banks(Banks),
      .Width(Width),
      .Depth(Depth)
  ) dut (
      .room_o     (room),
      .delivered_o(delivered),
      .messages_o (arrivals),
      .busy_o     (busy),
      .*
  );

  function automatic logic [5:0] ones(input logic [Banks-1:0] bits);
    ones = 6'(bits[0]) + 6'(bits[1]);
  endfunction

  // ---- What an observer of the ports has seen ----

  (* anyconst *) logic [WordBits-1:0] watched;
  logic was_reset = 1'b0, under_way, was_stuck, was_backlog;
  logic [Banks-1:0] admitted, offer_enters, relay_enters, arrives, testing, writing, backlog;
  logic [5:0] inside_switch, entering;

  assign admitted = offer_i & room;
  assign entering = ones(offer_enters) + ones(relay_enters);
  always_comb begin
    for (int b = 0; b < Banks; b++) begin
      offer_enters[b] = admitted[b] && offered_i[b*WordBits+Width-1];
      relay_enters[b] = relay_i[b] && relayed_i[b*WordBits+Width-1];
      arrives[b] = delivered[b] && arrivals[b*Width+Width-1];
    end
  end

  always_ff @(posedge clk_i) begin
    was_reset <= 1'b1;
    testing <= clear_i ? '0 : delivered;
    writing <= clear_i ? '0 : testing;
    inside_switch <= clear_i ? '0 : inside_switch + ones(admitted) + ones(relay_i) - ones(delivered);
    under_way <= !clear_i && (entering != '0 || (under_way && arrives == '0));
    was_stuck <= !clear_i && inside_switch != '0 && delivered == '0 && testing == '0;
    was_backlog <= !clear_i && backlog != '0;
  end

  // ---- The queues. Flattening joins a `hierconn` wire to the signal of that name ----

  (* hierconn *) wire \dut.crowded_q ;
  (* hierconn *) wire [Banks-1:0] \dut.served , \dut.senders ;

  logic [Banks*Banks-1:0] inbox_overflows, inbox_sound, passed_over_twice;
  logic [Banks-1:0] relays_overflow, relays_sound, credit_is_right, held_back;
  logic [Banks*Banks*6-1:0] inbox_counts, inbox_copies;
  logic [Banks*6-1:0] relay_counts, relay_copies, outstanding;

  genvar p, s, w;
  for (p = 0; p < Banks; p++) begin : \dut.g_ports
    (* hierconn *) wire [1:0] \u_port.outstanding_q ;
    (* hierconn *) wire [RelayBits:0] \u_port.relays ;
    (* hierconn *) wire [RelayBits-1:0] \u_port.u_relays.first_q , \u_port.u_relays.end_q ;
    (* hierconn *) wire \u_port.u_relays.holds_o , \u_port.has_credit_q ;
    (* hierconn *) wire [RelayBits-1:0] \u_port.u_relays.u_ram.address_q ;
    (* hierconn, mem2reg *) wire [WordBits-1:0] \u_port.u_relays.u_ram.memory [1<<RelayBits];

    logic [(WordBits<<RelayBits)-1:0] relay_words;
    logic [4:0] copies;
    for (w = 0; w < 1 << RelayBits; w++) assign relay_words[w*WordBits+:WordBits] = \u_port.u_relays.u_ram.memory [w];

    queue_view #(WordBits, RelayBits, Width - 1) u_relay_view (
        relay_words, \u_port.u_relays.first_q , \u_port.u_relays.end_q , \u_port.u_relays.u_ram.address_q ,
        \u_port.relays , \u_port.u_relays.holds_o , watched, copies, relays_sound[p]
    );

    assign outstanding[p*6+:6] = 6'(\u_port.outstanding_q );
    assign relay_counts[p*6+:6] = 6'(\u_port.relays );
    assign relay_copies[p*6+:6] = 6'(copies);
    assign relays_overflow[p] = relay_i[p] && \u_port.relays >= 1 << RelayBits;
    assign credit_is_right[p] = \u_port.has_credit_q == (\u_port.outstanding_q != Depth);
    assign backlog[p] = \u_port.relays > Depth / 2;
    assign held_back[p] = !room[p] && \u_port.relays == '0 && \u_port.outstanding_q < Depth;

    for (s = 0; s < Banks; s++) begin : \u_port.g_senders
      (* hierconn *) wire [1:0] \u_inbox.count_o ;
      (* hierconn *) wire \u_inbox.first_q , \u_inbox.end_q , \u_inbox.holds_o , \u_inbox.push_i , \u_inbox.pop_i ;
      (* hierconn *) wire \u_inbox.u_ram.address_q ;
      (* hierconn, mem2reg *) wire [Width-1:0] \u_inbox.u_ram.memory [2];

      logic [4:0] own_copies;
      logic sound, passed_over, was_passed_over;

      queue_view #(Width, 1, Width - 1) u_inbox_view (
          {\u_inbox.u_ram.memory [1], \u_inbox.u_ram.memory [0]}, \u_inbox.first_q , \u_inbox.end_q ,
          \u_inbox.u_ram.address_q , \u_inbox.count_o , \u_inbox.holds_o , watched[Width-1:0], own_copies, sound
      );

      assign passed_over = \u_inbox.count_o != '0 && !\u_inbox.pop_i ;
      always_ff @(posedge clk_i) was_passed_over <= passed_over && !clear_i;

      assign inbox_counts[(p*Banks+s)*6+:6] = 6'(\u_inbox.count_o );
      assign inbox_copies[(p*Banks+s)*6+:6] = 6'(own_copies);
      assign inbox_sound[p*Banks+s] = sound && (own_copies == '0 || watched[Width] == p);
      assign inbox_overflows[p*Banks+s] = \u_inbox.push_i && \u_inbox.count_o >= Depth;
      assign passed_over_twice[p*Banks+s] = passed_over && was_passed_over;
    end
  end

  logic [5:0] queued, all_copies, owed, total;
  logic credits_add_up;

  assign total = inside_switch + ones(testing) + ones(writing);

  always_comb begin
    queued = '0;
    all_copies = '0;
    credits_add_up = 1'b1;
    for (int from = 0; from < Banks; from++) begin
      queued += relay_counts[from*6+:6];
      all_copies += relay_copies[from*6+:6];
      owed = '0;
      for (int to = 0; to < Banks; to++) begin
        queued += inbox_counts[(to*Banks+from)*6+:6];
        all_copies += inbox_copies[(to*Banks+from)*6+:6];
        owed += inbox_counts[(to*Banks+from)*6+:6] + 6'(\dut.served [to] && \dut.senders [to] == from);
      end
      credits_add_up &= owed == outstanding[from*6+:6] && owed <= Depth;
    end
  end

  always_comb begin
    if (!was_reset) begin
      assume (clear_i);
    end else begin
      assume ((relay_i & ~writing) == '0);  // proved in bank_proof.sv
      assume (watched[Width-1] && entering + under_way <= 1);
      for (int b = 0; b < Banks; b++) begin
        if (offer_enters[b]) assume (offered_i[b*WordBits+:WordBits] == watched);
        if (relay_enters[b]) assume (relayed_i[b*WordBits+:WordBits] == watched);
      end

      never_overflows : assert (inbox_overflows == '0 && relays_overflow == '0);
      messages_are_bounded : assert (total <= Most);
      backlog_stops_offers : assert (!was_backlog || room == '0);
      nothing_else_stops_them : assert (was_backlog || held_back == '0);
      busy_is_exact : assert (busy == (inside_switch != '0 || relay_i != '0));
      always_delivers : assert (!was_stuck || delivered != '0);
      has_room_when_empty : assert (total != '0 || room == '1);
      delivers_at_most_once : assert (ones(arrives) <= under_way);
      delivers_to_receiver : assert ((arrives & ~(Banks'(1) << watched[Width])) == '0);
      delivers_unchanged :
      assert (!arrives[watched[Width]] || arrivals[watched[Width]*Width+:Width] == watched[Width-1:0]);
      senders_take_turns : assert (passed_over_twice == '0);

      lemma_count : assert (inside_switch == queued && all_copies == under_way);
      lemma_credits : assert (credits_add_up && credit_is_right == '1 && \dut.served == testing);
      lemma_crowded : assert (\dut.crowded_q == was_backlog && (was_backlog || total <= Most - Banks));
      lemma_queues : assert (inbox_sound == '1 && relays_sound == '1);
    end
  end

  (* keep *) logic reach_relays_piling_up, reach_arrival;
  assign reach_relays_piling_up = was_reset && relay_counts[0+:6] > 1;
  assign reach_arrival = was_reset && arrives != '0 && was_backlog;
endmodule
