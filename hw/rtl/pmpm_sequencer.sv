// Chooses the next instruction, so that loops cost no clock.
//
// Loops of every kind share one stack, with a level for each depth of nesting. A level has an `again`
// bit: a `loop`'s is set by any change within it, and a `for`'s by the host, while responders remain.
// A `repeat` or a `while` goes by its count instead. When an instruction ends several levels at once,
// the innermost that is unfinished repeats.
//
// A `break` takes no clock: the word before it ends the level, and names it in `breaks`.
//
// An `if` takes no level. It has two ways on, `enter` and `next`, and either may end levels. The test
// of a `while` is an `if` whose `next` breaks out.
//
// The two latencies are waits. Commands stay pipelined through the broadcast tree, so the array's
// latency is paid only where the next address depends on its response.

module pmpm_sequencer #(
    parameter  int LoopDepth   = pmpm_isa_pkg::LoopDepth,
    parameter  int CounterBits = 32,
    // For a faster clock, if the array stalls every broadcast: the work is spread over its stalls.
    parameter  bit Staged      = 1'b0,
    localparam int PcBits      = pmpm_isa_pkg::PcBits,
    localparam int DepthBits   = pmpm_isa_pkg::DepthBits,
    localparam int CountBits   = pmpm_isa_pkg::CountBits
) (
    input logic clk_i,
    input logic rst_ni,

    input logic                             start_i,
    input logic [               PcBits-1:0] length_i,
    input logic [pmpm_pkg::LatencyBits-1:0] array_latency_i,
    input logic [pmpm_pkg::LatencyBits-1:0] host_latency_i,
    input logic                             advance_i,

    // If it is staged, every broadcast needs a stalled clock with decode_i. One that can end a level or
    // branch then needs another with decide_i, once the array has responded.
    input  logic decode_i,
    output logic must_decide_o,
    input  logic decide_i,

    // The instruction at pc_o.
    input logic                 conditional_i,
    input logic                 select_i,
    input logic [          1:0] branch_i,
    input logic [DepthBits-1:0] depth_i,
    input logic [DepthBits-1:0] opens_i,
    input logic [DepthBits-1:0] closes_i,
    input logic [   PcBits-1:0] next_i,
    input logic [LoopDepth-1:0] breaks_i,
    input logic [   PcBits-1:0] enter_i,
    input logic [DepthBits-1:0] enter_closes_i,
    input logic [LoopDepth-1:0] enter_breaks_i,
    input logic [LoopDepth-1:0] counted_i,

    input logic [LoopDepth*CountBits-1:0] counts_i,

    input logic changed_i,
    input logic any_responder_i,
    input logic last_responder_i,

    // The host offers the next binding of a `for` before it is needed, so taking it costs no clock.
    input  logic offer_i,
    input  logic more_i,
    output logic take_o,

    output logic [             2:0] phase_o,
    output logic [      PcBits-1:0] pc_o,
    output logic [      PcBits-1:0] fetch_o,
    output logic [LoopDepth*32-1:0] repeats_o
);
  logic [2:0] phase_d, phase_q;
  logic [PcBits-1:0] pc_d, pc_q, length_q;
  logic [pmpm_pkg::LatencyBits-1:0] array_latency_q, host_latency_q, wait_d, wait_q;
  logic selected, selected_q;
  // Each has a bit per level, the outermost lowest.
  logic [LoopDepth-1:0] again_d, again_q, is_for_d, is_for_q, unbound_d, unbound_q;
  logic [LoopDepth-1:0] enclosing, opening, body, passes_left, closing, again, unfinished, repeating, leaving;
  logic [LoopDepth*PcBits-1:0] starts;

  function automatic logic [LoopDepth-1:0] levels_below(input logic [DepthBits-1:0] depth);
    levels_below = ~({LoopDepth{1'b1}} << depth);
  endfunction

  // All that can be known of the instruction before the array responds.
  typedef struct packed {
    logic [LoopDepth-1:0] enclosing, opening, body, counted, passes_left;
    logic [LoopDepth-1:0] ending, breaks, enter_ending, enter_breaks;
    logic [PcBits-1:0]    next, enter, following;
    logic [1:0]           branch;
    logic                 conditional, select, has_body;
  } decoded_t;

  decoded_t decoded, word_q, word;
  logic [PcBits-1:0] following;

  assign enclosing = levels_below(depth_i);
  assign following = pc_q + 1'b1;
  assign decoded = {
    {enclosing, enclosing & ~levels_below(depth_i - opens_i), LoopDepth'(1) << depth_i},
    {counted_i, passes_left},
    {enclosing & ~levels_below(depth_i - closes_i), breaks_i},
    {enclosing & ~levels_below(depth_i - enter_closes_i), enter_breaks_i},
    {next_i, enter_i != '0 ? enter_i : following, following},
    {branch_i, conditional_i, select_i, next_i != following && branch_i != pmpm_pkg::NeverEnter}
  };
  assign word = Staged ? word_q : decoded;
  assign {opening, body} = {word.opening, word.body};  // Icarus cannot index a field
  assign must_decide_o = select_i || branch_i != '0 || closes_i != '0;

  // A loop's decision is not needed while a level inside it is sure to go round again. The masks are
  // disjoint, so the greater one has the deeper level.
  logic [LoopDepth-1:0] undecided, sure;
  logic asks, due;
  assign undecided = word.ending & ~word.breaks & ~is_for_q & ~word.counted;
  assign sure = word.ending & ~word.breaks & (is_for_q & again_q | word.passes_left);
  assign asks = word.select || word.branch != '0;
  assign due = phase_q == pmpm_pkg::PhaseBroadcast;
  assign selected = due ? asks && any_responder_i : selected_q;

  // Where the instruction will lead when it retires.
  typedef struct packed {
    logic [LoopDepth-1:0] repeating, leaving;
    logic [PcBits-1:0]    target;
    logic                 ends_program, needs_response, reads_out;
  } outcome_t;

  outcome_t decided, outcome_q, outcome;
  logic [LoopDepth-1:0] held, innermost;
  logic [PcBits-1:0] onward, restart;
  logic branches;

  assign branches = phase_q != pmpm_pkg::PhaseReadOut &&
      word.branch == (selected ? pmpm_pkg::EnterIfAny : pmpm_pkg::EnterIfNone);
  assign again = again_q | (due && word.conditional && changed_i ? word.enclosing & ~is_for_q : '0);
  assign closing = branches ? word.enter_ending : word.ending;
  assign unfinished =
      closing & (again & ~word.counted | word.passes_left) & ~(branches ? word.enter_breaks : word.breaks);
  assign onward = branches ? word.enter : word.next;

  // An unfinished level holds open all those around it.
  always_comb for (int level = 0; level < LoopDepth; level++) held[level] = unfinished >> level != '0;
  assign innermost = unfinished & ~(held >> 1);

  always_comb begin
    restart = '0;
    for (int level = 0; level < LoopDepth; level++) begin
      restart |= {PcBits{innermost[level]}} & (opening[level] ? pc_q : starts[level*PcBits+:PcBits]);
    end
  end

  assign decided = {
    {innermost, closing & ~held, held[0] ? restart : onward},
    {!held[0] && onward == length_q, asks || undecided > sure, selected && word.select}
  };
  assign outcome = Staged ? outcome_q : decided;

  always_ff @(posedge clk_i) begin
    if (decode_i) begin
      word_q    <= decoded;
      outcome_q <= {(2 * LoopDepth)'(0), next_i, next_i == length_q, 2'b00};
    end else if (decide_i) begin
      outcome_q <= decided;
    end
  end

  logic waited, broadcasting, delaying, deciding, reading, read_out, entering, retiring;
  assign waited = wait_q >> 1 == '0;  // this is the last clock of a wait
  assign broadcasting = advance_i && due;
  assign delaying = broadcasting && outcome.needs_response && array_latency_q != '0;
  assign deciding =
      broadcasting ? !delaying : advance_i && phase_q == pmpm_pkg::PhaseWaitArray && waited;
  assign reading = deciding && outcome.reads_out;
  assign read_out = advance_i && phase_q == pmpm_pkg::PhaseReadOut && last_responder_i;
  assign entering = read_out && word.has_body;
  assign retiring = (deciding && !reading) || (read_out && !entering);
  assign repeating = retiring ? outcome.repeating : '0;
  assign leaving = retiring ? outcome.leaving : '0;

  // The level, if any, whose body cannot start before the host binds its variables.
  logic [LoopDepth-1:0] unbound;
  logic awaits_binding;
  assign unbound = entering ? word.body : unbound_q | (repeating & is_for_q);
  assign awaits_binding = entering || unbound_q != '0 || (retiring && (outcome.repeating & is_for_q) != '0);
  // A hand-over begins with a read-out, and with each body.
  logic handing_over, host_ready;
  assign handing_over = reading || (awaits_binding && phase_q != pmpm_pkg::PhaseWaitHost);
  assign host_ready = handing_over ? host_latency_q == '0 : waited;

  // The binding on offer is for the `for` that is being broken off. The host sees that from pc_o.
  logic stale_offer;
  assign stale_offer = retiring && (outcome.leaving & is_for_q & again_q) != '0;

  assign take_o    = advance_i && offer_i && awaits_binding && host_ready && !stale_offer;
  assign unbound_d = take_o ? '0 : unbound;
  assign again_d   = ((advance_i ? again : again_q) & ~repeating & ~leaving) |
      (take_o && more_i ? unbound : '0);
  assign is_for_d  = (is_for_q & ~leaving) | (entering ? word.body : '0);

  always_comb begin
    pc_d = pc_q;
    if (entering) pc_d = word.following;
    if (retiring) pc_d = outcome.target;

    phase_d = phase_q;
    if (delaying) phase_d = pmpm_pkg::PhaseWaitArray;
    if (reading) phase_d = host_ready ? pmpm_pkg::PhaseReadOut : pmpm_pkg::PhaseWaitHost;
    if (advance_i && phase_q == pmpm_pkg::PhaseWaitHost && waited) phase_d = pmpm_pkg::PhaseReadOut;
    if (retiring || take_o) phase_d = pmpm_pkg::PhaseBroadcast;
    if (retiring && outcome.ends_program) phase_d = pmpm_pkg::PhaseIdle;
    if (awaits_binding && !take_o) phase_d = pmpm_pkg::PhaseWaitHost;

    wait_d = advance_i && !waited ? wait_q - 1'b1 : wait_q;
    if (delaying) wait_d = array_latency_q;
    if (handing_over) wait_d = host_latency_q;
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni || start_i) begin
      phase_q   <= rst_ni && length_i != '0 ? pmpm_pkg::PhaseBroadcast : pmpm_pkg::PhaseIdle;
      pc_q      <= '0;
      length_q  <= rst_ni ? length_i : '0;
      again_q   <= '0;
      is_for_q  <= '0;
      unbound_q <= '0;
      wait_q    <= '0;
    end else begin
      phase_q   <= phase_d;
      pc_q      <= pc_d;
      again_q   <= again_d;
      is_for_q  <= is_for_d;
      unbound_q <= unbound_d;
      wait_q    <= wait_d;
    end
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni || start_i) begin
      array_latency_q <= rst_ni ? array_latency_i : '0;
      host_latency_q  <= rst_ni ? host_latency_i : '0;
    end
    if (!rst_ni || broadcasting) selected_q <= rst_ni && selected;
  end

  genvar l;
  for (l = 0; l < LoopDepth; l++) begin : g_levels
    logic [PcBits-1:0] start_q;
    logic [CounterBits-1:0] repeats_q;
    logic [CountBits-1:0] count;

    always_ff @(posedge clk_i) begin
      if (!rst_ni) start_q <= '0;
      else if (broadcasting && opening[l]) start_q <= pc_q;
      else if (entering && body[l]) start_q <= word.following;

      if (!rst_ni || start_i || leaving[l]) repeats_q <= '0;
      else if (repeating[l]) repeats_q <= repeats_q + 1'b1;
    end

    assign count = counts_i[l*CountBits+:CountBits];
    assign passes_left[l] = counted_i[l] && (count == '0 || CountBits'(repeats_q) + 1'b1 != count);
    assign starts[l*PcBits+:PcBits] = start_q;
    assign repeats_o[l*32+:32] = 32'(repeats_q);
  end

  assign phase_o = phase_q;
  assign pc_o    = pc_q;
  assign fetch_o = start_i ? '0 : pc_d;
endmodule
