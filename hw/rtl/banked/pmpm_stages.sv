// Takes a command through its stages, and counts where its clocks go.
//
// A plan takes three clocks, or fewer if it finds nothing to do. Then the banks walk from the
// candidates, up to a barrier. Most commands are then done, and are retired in one more clock. One
// that may branch or end a loop gives the sequencer a clock before that, which counts as planning.
// A command whose pull is abandoned is planned again, and what it has done stands.

module pmpm_stages #(
    parameter int CounterBits = 64
) (
    input logic clk_i,
    input logic rst_ni,
    input logic start_i,

    input logic plan_i,
    input logic counted_i,    // the command is the program's, and not the host's
    input logic futile_i,
    input logic no_work_i,
    input logic eager_i,
    input logic select_i,
    input logic reads_out_i,
    input logic must_decide_i,
    input logic commit_i,

    input logic abandons_i,
    input logic walking_i,
    input logic messages_i,  // in the switch, or being tested
    input logic writing_i,   // a visit is in its last clock
    input logic found_i,     // some element has responded
    input logic logged_i,
    input logic responder_i, // the first of a read-out is ready

    output logic [2:0] stage_o,
    output logic       idle_o,
    output logic       done_o,
    output logic       begin_o,     // the first clock after a plan or a barrier
    output logic       gives_up_o,  // the first responder was enough

    output logic [63:0] plans_o,
    output logic [63:0] walks_o,
    output logic [63:0] drains_o,
    output logic [63:0] applies_o,
    output logic [63:0] stalls_o    // all four
);
  logic [2:0] stage_d, ending;
  logic walks, working, quiet, planning;

  assign walks = stage_o == pmpm_banked_pkg::StageWalk;
  assign working = begin_o || walking_i;
  assign quiet = !working && !messages_i;
  assign ending = must_decide_i ? pmpm_banked_pkg::StageDecide : pmpm_banked_pkg::StageDone;
  assign gives_up_o = walks && found_i && !reads_out_i;

  always_comb begin
    stage_d = stage_o;
    case (stage_o)
      pmpm_banked_pkg::StageIdle: begin
        if (plan_i) stage_d = futile_i ? ending : pmpm_banked_pkg::StageWeigh;
      end
      pmpm_banked_pkg::StageWeigh: begin
        stage_d = no_work_i ? ending : pmpm_banked_pkg::StageChoose;
      end
      pmpm_banked_pkg::StageChoose: stage_d = pmpm_banked_pkg::StageWalk;
      pmpm_banked_pkg::StageWalk: begin
        // The last write need not be waited for, unless what comes next depends on it.
        if (abandons_i) stage_d = quiet ? pmpm_banked_pkg::StageWeigh : stage_o;
        else if (gives_up_o || (quiet && eager_i && !select_i)) stage_d = ending;
        else if (quiet && !writing_i) begin
          if (!logged_i) stage_d = ending;
          else stage_d = select_i ? pmpm_banked_pkg::StageReadOut : pmpm_banked_pkg::StageApply;
        end
      end
      pmpm_banked_pkg::StageApply: if (quiet) stage_d = ending;
      pmpm_banked_pkg::StageReadOut: if (responder_i) stage_d = ending;
      pmpm_banked_pkg::StageDecide: stage_d = pmpm_banked_pkg::StageDone;
      default: if (commit_i || start_i) stage_d = pmpm_banked_pkg::StageIdle;
    endcase
  end

  always_ff @(posedge clk_i) begin
    stage_o <= rst_ni ? stage_d : pmpm_banked_pkg::StageIdle;
    idle_o  <= !rst_ni || (idle_o ? !plan_i : done_o && (commit_i || start_i));
    done_o  <= rst_ni && stage_d == pmpm_banked_pkg::StageDone;
    begin_o <= rst_ni && (stage_o == pmpm_banked_pkg::StageChoose ||
        (walks && (stage_d == pmpm_banked_pkg::StageApply || stage_d == pmpm_banked_pkg::StageReadOut)));
  end

  logic [CounterBits-1:0] plans_q, walks_q, drains_q, applies_q, stalls_q;
  logic stalls;
  assign stalls = plan_i || !(idle_o || done_o);
  assign planning = plan_i || stage_o > pmpm_banked_pkg::StageDone;

  always_ff @(posedge clk_i) begin
    if (!rst_ni || start_i) begin
      plans_q   <= '0;
      walks_q   <= '0;
      drains_q  <= '0;
      applies_q <= '0;
      stalls_q  <= '0;
    end else if (counted_i && stalls) begin
      stalls_q <= stalls_q + 1'b1;
      if (planning) plans_q <= plans_q + 1'b1;
      else if (stage_o == pmpm_banked_pkg::StageApply) applies_q <= applies_q + 1'b1;
      else if (walks && working) walks_q <= walks_q + 1'b1;
      else drains_q <= drains_q + 1'b1;
    end
  end

  assign plans_o   = 64'(plans_q);
  assign walks_o   = 64'(walks_q);
  assign drains_o  = 64'(drains_q);
  assign applies_o = 64'(applies_q);
  assign stalls_o  = 64'(stalls_q);
endmodule
