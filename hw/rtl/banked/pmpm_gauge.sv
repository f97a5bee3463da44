// Tells the planner which markers have a frontier that is worth a pull, and stops a pull that fails.
//
// A marker's frontier is the rows that gained it in the latest command that gave it to any. Its weight
// is about the number of links that a push would walk. A command's lanes are weighed apart, and all that
// it sets together.

module pmpm_gauge #(
    parameter  int Banks      = 16,
    parameter  int SumBits    = 25,
    parameter  int PullShare  = 8,
    parameter  int Markers    = pmpm_isa_pkg::Markers,
    parameter  int Lanes      = pmpm_isa_pkg::Lanes,
    localparam int WeightBits = pmpm_banked_pkg::WeightBits
) (
    input logic clk_i,
    input logic forget_i,
    input logic plan_i,

    input logic [SumBits-1:0] nodes_i,
    input logic [SumBits-1:0] links_i,  // of type 0

    /* verilator lint_off UNUSEDSIGNAL */
    input pmpm_isa_pkg::command_t      command_i,
    /* verilator lint_on UNUSEDSIGNAL */
    input logic [   Banks*Markers-1:0] bank_gained_i,
    input logic [Banks*WeightBits-1:0] bank_weights_i,
    input logic [         Markers-1:0] gained_i,
    input logic [         Markers-1:0] lost_i,

    output logic [Markers-1:0] large_o,   // the frontier has a large share of all links
    output logic [Markers-1:0] fair_o,    // it would take longer to push than to scan the nodes
    output logic [Markers-1:0] spread_o,  // an earlier one was large, so few nodes are likely to lack the marker

    input  logic           pulls_i,     // the banks are walking, and the plan has a pull
    input  logic [Banks:0] tries_i,     // each is a message sent, or a hub announced
    output logic           abandons_o,  // from now until the walk has ended
    output logic           abandoned_o  // and then until the command has
);
  localparam int Width = pmpm_isa_pkg::Markers;
  localparam int Sums = Lanes + 1;

  logic [pmpm_isa_pkg::Lanes*Width-1:0] lanes;
  logic [Sums*Markers-1:0] weighed;
  logic [Sums*SumBits-1:0] steps, steps_q, sums_q;
  logic [Markers-1:0] passed, now_large, now_fair;
  logic [Sums-1:0] large_q, fair_q;

  assign lanes = command_i.up_lanes | command_i.down_lanes;

  always_comb begin
    {steps, weighed, passed, now_large, now_fair} = '0;
    if (gained_i != '0) begin
      for (int s = 0; s < Sums; s++) begin
        weighed[s*Markers+:Markers] = s == Lanes ? '1 : lanes[(s%Lanes)*Width+:Markers];
        for (int b = 0; b < Banks; b++) begin
          steps[s*SumBits+:SumBits] = steps[s*SumBits+:SumBits] +
              ((bank_gained_i[b*Markers+:Markers] & weighed[s*Markers+:Markers]) == '0 ? '0 :
               SumBits'(1) << bank_weights_i[b*WeightBits+:WeightBits] >> 1);
        end
        if (large_q[s]) now_large |= weighed[s*Markers+:Markers] & ~passed;
        if (fair_q[s]) now_fair |= weighed[s*Markers+:Markers] & ~passed;
        passed |= weighed[s*Markers+:Markers];
      end
    end
  end

  // The sums lag by a few rows. A pull takes two messages for each node that it marks.
  logic weighs_q, adds_q;

  always_ff @(posedge clk_i) begin
    adds_q   <= gained_i != '0 && !plan_i;
    weighs_q <= adds_q && !plan_i;
    if (gained_i != '0) steps_q <= steps;
    if (plan_i) begin
      {sums_q, large_q, fair_q} <= '0;
    end else if (adds_q || weighs_q) begin
      for (int s = 0; s < Sums; s++) begin
        if (adds_q) sums_q[s*SumBits+:SumBits] <= sums_q[s*SumBits+:SumBits] + steps_q[s*SumBits+:SumBits];
        fair_q[s] <= sums_q[s*SumBits+:SumBits] > nodes_i;
        large_q[s] <= links_i != '0 && sums_q[s*SumBits+:SumBits] >> 1 > nodes_i &&
            (SumBits + 6)'(sums_q[s*SumBits+:SumBits]) * (SumBits + 6)'(PullShare) > (SumBits + 6)'(links_i);
      end
    end

    large_o  <= forget_i ? '0 : (large_o & ~gained_i & ~lost_i) | (now_large & gained_i);
    fair_o   <= forget_i ? '0 : (fair_o & ~gained_i & ~lost_i) | (now_fair & gained_i);
    spread_o <= forget_i || abandons_o ? '0 : (spread_o | (large_o & gained_i & ~now_large)) & ~lost_i;
  end

  // A pull may try as many links as the rows that it has marked have, and a sixteenth of all besides.
  logic [SumBits:0] credit_q, tried;

  always_comb begin
    tried = '0;
    if (pulls_i) for (int b = 0; b <= Banks; b++) tried += (SumBits + 1)'(tries_i[b]);
  end

  always_ff @(posedge clk_i) begin
    if (!pulls_i) credit_q <= (SumBits + 1)'(links_i) >> 4;
    else credit_q <= credit_q - tried + (adds_q ? (SumBits + 1)'(steps_q[Lanes*SumBits+:SumBits]) : '0);
    abandons_o  <= pulls_i && (abandons_o || credit_q[SumBits]);
    abandoned_o <= !plan_i && (abandoned_o || abandons_o);
  end
endmodule
