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
  logic [LoopDepth-1:0] enclosing, opening, ending, closing, body, again, passes_left, repeating, leaving;
  logic [LoopDepth*PcBits-1:0] starts;

  function automatic logic [LoopDepth-1:0] levels_below(input logic [DepthBits-1:0] depth);
    levels_below = ~({LoopDepth{1'b1}} << depth);
  endfunction

  assign enclosing = levels_below(depth_i);
  assign opening   = enclosing & ~levels_below(depth_i - opens_i);
  assign ending    = enclosing & ~levels_below(depth_i - closes_i);
  assign body      = LoopDepth'(1) << depth_i;

  // A loop's decision is not needed while a level inside it is sure to go round again. The masks are
  // disjoint, so the greater one has the deeper level.
  logic [LoopDepth-1:0] undecided, sure;
  logic asks, needs_response, waited;
  assign undecided = ending & ~breaks_i & ~is_for_q & ~counted_i;
  assign sure = ending & ~breaks_i & (is_for_q & again_q | passes_left);
  assign asks = select_i || branch_i != '0;
  assign needs_response = asks || undecided > sure;
  assign waited = wait_q <= 1;  // this is the last clock of a wait

  logic broadcasting, delaying, deciding, reading, read_out, entering, branching, retiring;
  assign broadcasting = advance_i && phase_q == pmpm_pkg::PhaseBroadcast;
  assign selected = broadcasting ? asks && any_responder_i : selected_q;
  assign delaying = broadcasting && needs_response && array_latency_q != '0;
  assign deciding =
      broadcasting ? !delaying : advance_i && phase_q == pmpm_pkg::PhaseWaitArray && waited;
  assign reading = deciding && selected && select_i;
  assign branching = deciding && branch_i == (selected ? pmpm_pkg::EnterIfAny : pmpm_pkg::EnterIfNone);
  assign read_out = advance_i && phase_q == pmpm_pkg::PhaseReadOut && last_responder_i;
  assign entering = read_out && next_i != pc_q + 1'b1 && branch_i != pmpm_pkg::NeverEnter;
  assign retiring = (deciding && !reading) || (read_out && !entering);

  assign again = again_q | (broadcasting && conditional_i && changed_i ? enclosing & ~is_for_q : '0);

  logic [LoopDepth-1:0] unfinished;
  logic [PcBits-1:0] onward, restart;
  assign closing = branching ? enclosing & ~levels_below(depth_i - enter_closes_i) : ending;
  assign unfinished = (again & ~counted_i | passes_left) & ~(branching ? enter_breaks_i : breaks_i);
  assign onward = !branching ? next_i : enter_i != '0 ? enter_i : pc_q + 1'b1;

  always_comb begin
    repeating = '0;
    leaving   = retiring ? closing : '0;
    restart   = '0;
    for (int level = 0; level < LoopDepth; level++) begin
      if (retiring && closing[level] && unfinished[level]) begin
        repeating = LoopDepth'(1) << level;
        leaving   = closing & ~levels_below(DepthBits'(level + 1));
        restart   = opening[level] ? pc_q : starts[level*PcBits+:PcBits];
      end
    end
  end

  // The level, if any, whose body cannot start before the host binds its variables.
  logic [LoopDepth-1:0] unbound;
  assign unbound = entering ? body : unbound_q | (repeating & is_for_q);
  // A hand-over begins with a read-out, and with each body.
  logic handing_over, host_ready;
  assign handing_over = reading || (unbound != '0 && phase_q != pmpm_pkg::PhaseWaitHost);
  assign host_ready = handing_over ? host_latency_q == '0 : waited;

  // The binding on offer is for the `for` that is being broken off. The host sees that from pc_o.
  logic stale_offer;
  assign stale_offer = (leaving & is_for_q & again_q) != '0;

  assign take_o    = advance_i && offer_i && unbound != '0 && host_ready && !stale_offer;
  assign unbound_d = take_o ? '0 : unbound;
  assign again_d   = (again & ~repeating & ~leaving) | (take_o && more_i ? unbound : '0);
  assign is_for_d  = (is_for_q & ~leaving) | (entering ? body : '0);

  always_comb begin
    pc_d = pc_q;
    if (entering) pc_d = pc_q + 1'b1;
    if (retiring) pc_d = repeating != '0 ? restart : onward;

    phase_d = phase_q;
    if (delaying) phase_d = pmpm_pkg::PhaseWaitArray;
    if (reading) phase_d = host_ready ? pmpm_pkg::PhaseReadOut : pmpm_pkg::PhaseWaitHost;
    if (advance_i && phase_q == pmpm_pkg::PhaseWaitHost && waited) phase_d = pmpm_pkg::PhaseReadOut;
    if (retiring || take_o) phase_d = pmpm_pkg::PhaseBroadcast;
    if (retiring && pc_d == length_q) phase_d = pmpm_pkg::PhaseIdle;
    if (unbound_d != '0) phase_d = pmpm_pkg::PhaseWaitHost;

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
    selected_q <= rst_ni && selected;
  end

  genvar l;
  for (l = 0; l < LoopDepth; l++) begin : g_levels
    logic [PcBits-1:0] start_q;
    logic [CounterBits-1:0] repeats_q;
    logic [CountBits-1:0] count;

    always_ff @(posedge clk_i) begin
      if (!rst_ni) start_q <= '0;
      else if (broadcasting && opening[l]) start_q <= pc_q;
      else if (entering && body[l]) start_q <= pc_d;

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
