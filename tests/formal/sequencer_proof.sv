// The loop stack stays in range, for every well-formed program, host, array and latency.

module sequencer_proof #(
    parameter int Words  = 6,
    parameter int Levels = 3
) (
    input logic                             clk_i,
    input logic                             rst_ni,
    input logic                             start_i,
    input logic [pmpm_pkg::LatencyBits-1:0] array_latency_i,
    input logic [pmpm_pkg::LatencyBits-1:0] host_latency_i,
    input logic                             advance_i,
    input logic                             conditional_i,
    input logic [               Levels-1:0] breaks_i,
    input logic [               Levels-1:0] enter_breaks_i,
    input logic [               Levels-1:0] counted_i,
    input logic [            Levels*16-1:0] counts_i,
    input logic                             changed_i,
    input logic                             any_responder_i,
    input logic                             last_responder_i,
    input logic                             offer_i,
    input logic                             more_i
);
  localparam int PcBits = pmpm_isa_pkg::PcBits;
  localparam int DepthBits = pmpm_isa_pkg::DepthBits;
  localparam int A = $clog2(Words + 1);  // the bits of an address
  localparam int D = $clog2(Levels + 1);  // and of a depth

  // The program: the solver chooses it, and it does not change.
  (* anyconst *) logic [A-1:0] length;
  (* anyconst *) logic [Words-1:0] selects;
  (* anyconst *) logic [Words*2-1:0] branches;
  (* anyconst *) logic [Words*A-1:0] nexts, enters;
  (* anyconst *) logic [Words*D-1:0] depths, opens, closes, enter_closes;

  logic [2:0] phase;
  logic [PcBits-1:0] pc;
  logic select;
  logic [1:0] branch;
  logic [A-1:0] next, enter;
  logic [D-1:0] depth, opened, closed, enter_closed;
  logic take;
  logic [Levels*32-1:0] repeats;

  always_comb begin
    {select, branch, next, depth, opened, closed, enter, enter_closed} = '0;
    for (int p = 0; p < Words; p++) begin
      if (pc == p) begin
        {select, branch, next} = {selects[p], branches[p*2+:2], nexts[p*A+:A]};
        {depth, opened, closed} = {depths[p*D+:D], opens[p*D+:D], closes[p*D+:D]};
        {enter, enter_closed} = {enters[p*A+:A], enter_closes[p*D+:D]};
      end
    end
  end

  pmpm_sequencer #(
      .LoopDepth  (Levels),
      .CounterBits(2)
  ) dut (
      .length_i (PcBits'(length)),
      .decode_i (1'b0),
      .decide_i (1'b0),
      .must_decide_o(),
      .select_i (select),
      .branch_i (branch),
      .depth_i  (DepthBits'(depth)),
      .opens_i  (DepthBits'(opened)),
      .closes_i (DepthBits'(closed)),
      .next_i   (PcBits'(next)),
      .enter_i  (PcBits'(enter)),
      .enter_closes_i(DepthBits'(enter_closed)),
      .take_o   (take),
      .phase_o  (phase),
      .pc_o     (pc),
      .fetch_o  (),
      .repeats_o(repeats),
      .*
  );

  // Flattening joins a `hierconn` wire to the signal of that name.
  (* hierconn *) wire [Levels-1:0] \dut.again_q , \dut.is_for_q , \dut.unbound_q ;
  (* hierconn *) wire [Levels*PcBits-1:0] \dut.starts ;
  (* hierconn *) wire [PcBits-1:0] \dut.length_q ;
  (* hierconn *) wire \dut.selected_q ;

  // How many levels are open on arrival at each address; none at the end.
  logic [(Words+1)*D-1:0] inherited;
  logic [Words-1:0] has_body, has_part;
  always_comb begin
    inherited = '0;
    for (int p = 0; p < Words; p++) begin
      if (p < length) inherited[p*D+:D] = depths[p*D+:D] - opens[p*D+:D];
      has_body[p] = selects[p] && nexts[p*A+:A] != p + 1 && branches[p*2+:2] != pmpm_pkg::NeverEnter;
      has_part[p] = branches[p*2+:2] == pmpm_pkg::EnterIfAny || branches[p*2+:2] == pmpm_pkg::EnterIfNone;
    end
  end

  // The rules of nesting, which compiler/flow.cpp keeps. Which levels are counted or broken out of is
  // left free in every clock.
  logic well_formed;
  always_comb begin
    well_formed = length <= Words && inherited[0+:D] == 0;
    for (int p = 0; p < Words; p++) begin
      if (p < length) begin
        well_formed &= opens[p*D+:D] <= depths[p*D+:D] && closes[p*D+:D] <= depths[p*D+:D];
        well_formed &= depths[p*D+:D] + selects[p] <= Levels;
        well_formed &= nexts[p*A+:A] > p && nexts[p*A+:A] <= length;
        well_formed &= !has_part[p] || (!selects[p] && enter_closes[p*D+:D] <= depths[p*D+:D]);
        well_formed &= (enters[p*A+:A] == 0 || enters[p*A+:A] > p) && enters[p*A+:A] <= length;
        well_formed &= inherited[(p+1)*D+:D] <= depths[p*D+:D] + has_body[p];
        well_formed &= !has_body[p] || inherited[(p+1)*D+:D] == depths[p*D+:D] + 1;
        for (int q = p + 1; q <= Words; q++) begin
          if (q == nexts[p*A+:A]) begin
            well_formed &= inherited[q*D+:D] == depths[p*D+:D] - closes[p*D+:D];
          end
          if (has_part[p] && (q == enters[p*A+:A] || (q == p + 1 && enters[p*A+:A] == 0))) begin
            well_formed &= inherited[q*D+:D] == depths[p*D+:D] - enter_closes[p*D+:D];
          end
        end
        for (int q = p + 1; q < Words; q++) begin
          if (q < nexts[p*A+:A]) begin
            well_formed &= inherited[q*D+:D] >= depths[p*D+:D] - closes[p*D+:D];
          end
          if (has_part[p] && q < enters[p*A+:A]) begin
            well_formed &= inherited[q*D+:D] >= depths[p*D+:D] - enter_closes[p*D+:D];
          end
        end
      end
    end
  end

  // What the program's text says of the levels around pc: which are `for`s, and where each starts.
  logic [Levels-1:0] fors, body_starting_here;
  logic [Levels*PcBits-1:0] firsts;
  always_comb begin
    {fors, body_starting_here, firsts} = '0;
    for (int level = 0; level < Levels; level++) begin
      for (int p = 0; p < Words; p++) begin
        if (p <= pc && inherited[p*D+:D] <= level && level < depths[p*D+:D]) begin
          fors[level] = 1'b0;
          body_starting_here[level] = 1'b0;
          firsts[level*PcBits+:PcBits] = p;
        end
        if (has_body[p] && depths[p*D+:D] == level && p < pc && level < depth) begin
          fors[level] = 1'b1;
          body_starting_here[level] = pc == p + 1;
          firsts[level*PcBits+:PcBits] = p + 1;
        end
      end
    end
  end

  wire running = phase != pmpm_pkg::PhaseIdle;
  wire awaits_binding = \dut.unbound_q != '0;
  wire past_broadcast = running && phase != pmpm_pkg::PhaseBroadcast && !awaits_binding;

  // A loop that starts at pc is pushed by the broadcast.
  wire [D-1:0] pushed = past_broadcast ? depth : depth - opened;
  logic starts_agree;
  always_comb begin
    starts_agree = 1'b1;
    for (int level = 0; level < Levels; level++) begin
      if (level < pushed) begin
        starts_agree &= \dut.starts [level*PcBits+:PcBits] == firsts[level*PcBits+:PcBits];
      end
    end
  end

  logic was_reset = 1'b0;
  always_ff @(posedge clk_i) was_reset <= 1'b1;

  // Where the `if` of the clock before must lead, by the response to its broadcast. One that ends a
  // loop may go round instead, as any statement may.
  wire is_if = !select && branch != '0;
  logic responded, was_at_if;
  logic [PcBits-1:0] if_leads_to;
  wire responds = phase == pmpm_pkg::PhaseBroadcast ? any_responder_i : responded;
  wire branches_off = branch == (responds ? pmpm_pkg::EnterIfAny : pmpm_pkg::EnterIfNone);
  always_ff @(posedge clk_i) begin
    responded <= responds;
    was_at_if <= rst_ni && !start_i && advance_i && is_if && (branches_off ? enter_closed : closed) == 0 &&
        (phase == pmpm_pkg::PhaseBroadcast || phase == pmpm_pkg::PhaseWaitArray);
    if_leads_to <= !branches_off ? next : enter != 0 ? enter : pc + 1;
  end

  // When a statement ends a level, and with it all those inside: whether the level must be left, or
  // must go round again, by its count and by any `break`.
  (* hierconn *) wire \dut.retiring ;
  (* hierconn *) wire [Levels-1:0] \dut.repeating , \dut.leaving ;
  wire second_exit = is_if && branches_off;
  logic breaks_leave, counts_hold;
  always_comb begin
    {breaks_leave, counts_hold} = '1;
    for (int level = 0; level < Levels; level++) begin
      if (\dut.retiring && level < depth && level + (second_exit ? enter_closed : closed) >= depth &&
          \dut.repeating >> (level + 1) == '0) begin
        if (second_exit ? enter_breaks_i[level] : breaks_i[level]) begin
          breaks_leave &= \dut.leaving [level] && !\dut.repeating [level];
        end else if (counted_i[level]) begin
          counts_hold &= \dut.repeating [level] == (repeats[level*32+:32] + 1 != counts_i[level*16+:16]);
        end
      end
    end
  end

  wire [Levels-1:0] in_use = \dut.again_q | \dut.is_for_q | \dut.unbound_q ;

  always_comb begin
    assume (well_formed);
    assume ((counted_i & fors) == '0);
    if (!was_reset) begin
      assume (!rst_ni);
    end else if (!running) begin
      stack_ends_empty : assert (in_use == '0);
    end else begin
      pc_stays_in_program : assert (pc < length);
      stack_stays_in_range : assert (in_use >> depth == '0);
      stack_knows_its_fors : assert (\dut.is_for_q == fors);
      stack_knows_its_starts : assert (starts_agree);
      break_leaves_its_level : assert (breaks_leave);
      count_decides_the_passes : assert (counts_hold);
      broken_for_takes_no_binding :
      assert (!take || (\dut.leaving & \dut.is_for_q & \dut.again_q ) == '0);

      lemma_length : assert (\dut.length_q == length && phase <= pmpm_pkg::PhaseWaitArray);
      lemma_binding :
      assert (!awaits_binding ||
              (phase == pmpm_pkg::PhaseWaitHost && \dut.unbound_q == body_starting_here));
      lemma_read_out :
      assert (!past_broadcast || select || phase == pmpm_pkg::PhaseWaitArray);
      lemma_response : assert (phase != pmpm_pkg::PhaseWaitArray || !is_if || \dut.selected_q == responded);
      if (was_at_if && phase != pmpm_pkg::PhaseWaitArray) begin
        if_follows_its_response : assert (pc == if_leads_to && phase == pmpm_pkg::PhaseBroadcast);
      end
    end
  end

  (* keep *) logic reach_a_full_stack, reach_a_for_in_a_for, reach_the_end_of_a_full_program, reach_an_else_in_a_for;
  (* keep *) logic reach_a_break_from_a_for_in_a_for;
  assign reach_a_break_from_a_for_in_a_for =
      was_reset && running && fors[1:0] == '1 && \dut.again_q [1] && \dut.leaving [1] && \dut.repeating [0];
  assign reach_a_full_stack = was_reset && running && \dut.again_q == '1 && fors == 'b010;
  assign reach_a_for_in_a_for = was_reset && running && fors[1:0] == '1;
  assign reach_the_end_of_a_full_program = was_reset && !running && pc == Words;
  assign reach_an_else_in_a_for = was_reset && running && was_at_if && !responded && pc > 2 && fors[0];
endmodule
