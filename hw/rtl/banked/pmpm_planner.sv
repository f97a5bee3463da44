// Decides where the candidates for a command are, and what each message must do. It weighs the command
// in one clock, and chooses in the next.
//
// A cover is a set of planes that holds an element of every link, or every node, on which the command
// can have an effect. There is one for each role that needs a marker. A command that only clears and
// passes has another, the bearers of those markers. The planner takes the cover of the smallest class,
// and sweeps all elements only if there is none.
//
// If the cover's frontier is heavy, and the command only gives markers to the other end, it pulls
// instead: the candidates are the nodes that lack those. Each lane pulls or pushes by itself.
// A command that also tests or marks the links must try all of a node's. It pulls only if the other end
// must lack a marker that has spread.

module pmpm_planner #(
    parameter  int LinkMarkers = 1,
    parameter  int Markers     = pmpm_isa_pkg::Markers,
    parameter  int Lanes       = pmpm_isa_pkg::Lanes,
    parameter  int Classes     = 4,
    localparam int Planes      = Markers + pmpm_banked_pkg::Kinds,
    localparam int Jobs        = pmpm_banked_pkg::Jobs,
    localparam int Roles       = pmpm_banked_pkg::Roles,
    localparam int RouteBits   = pmpm_banked_pkg::RouteBits
) (
    input logic       clk_i,
    input logic [2:0] stage_i,

    // The bits beyond Markers and Lanes are always zero.
    /* verilator lint_off UNUSEDSIGNAL */
    input pmpm_isa_pkg::command_t command_i,
    /* verilator lint_on UNUSEDSIGNAL */
    input logic                   to_nodes_i,
    input logic                   to_links_i,
    input logic                   named_i,
    input logic                   select_i,

    input logic [Classes*Markers-1:0] sizes_i,
    input logic                       unlisted_i,  // some link is in no list

    // The command was broadcast before, and these markers have changed since.
    input logic               repeated_i,
    input logic [Markers-1:0] gained_i,
    input logic [Markers-1:0] lost_i,

    // The command's links could be pulled along, and what pmpm_gauge says of each marker.
    input logic               may_pull_i,
    input logic [Markers-1:0] large_i,
    input logic [Markers-1:0] fair_i,
    input logic [Markers-1:0] spread_i,

    output logic no_work_o,  // while it is weighed

    // From the clock after: whether losses are news to it, over the markers whose gains are.
    output logic [Markers:0] stirring_o,

    output logic [           Jobs-1:0] jobs_o,
    output logic [   Roles*Planes-1:0] planes_o,
    output logic [      2*Markers-1:0] pulled_o,        // by heads, over by tails
    output logic [Roles*RouteBits-1:0] routes_o,
    output logic                       news_suffice_o,
    output logic                       eager_o,
    output logic                       records_all_o,
    output logic                       only_passes_o,
    output logic                       stops_early_o,   // if it pulls
    output logic                       goes_down_o      // so what it marks is likely to act as a head next
);
  localparam int Width = pmpm_isa_pkg::Markers;

  logic [pmpm_isa_pkg::Lanes*Width-1:0] up_lanes, down_lanes;
  logic [Markers-1:0] up, down;
  assign up_lanes   = command_i.up_lanes;
  assign down_lanes = command_i.down_lanes;

  always_comb begin
    up   = '0;
    down = '0;
    for (int lane = 0; lane < Lanes; lane++) begin
      up |= up_lanes[lane*Width+:Markers];
      down |= down_lanes[lane*Width+:Markers];
    end
  end

  // The command's masks, by role.
  logic [Roles*Markers-1:0] ons, any_ons, offs, sets, clears, offered, received, effects, gets;
  assign ons = {Markers'(command_i.head_on), Markers'(command_i.tail_on), Markers'(command_i.self_on)};
  assign any_ons = {
    Markers'(command_i.head_any_on), Markers'(command_i.tail_any_on), Markers'(command_i.self_any_on)
  };
  assign offs = {
    Markers'(command_i.head_off | command_i.head_any_off),
    Markers'(command_i.tail_off | command_i.tail_any_off),
    Markers'(command_i.self_off | command_i.self_any_off)
  };
  assign sets = {Markers'(command_i.head_set), Markers'(command_i.tail_set), Markers'(command_i.self_set)};
  assign clears = {
    Markers'(command_i.head_clear), Markers'(command_i.tail_clear), Markers'(command_i.self_clear)
  };
  assign offered = {down, up, Markers'(0)};
  assign received = {up, down, Markers'(0)};
  assign effects = clears | offered;
  assign gets = sets | received;

  // ---- Weighing ----

  // For each role: what it tests and does, and whether the changes could make that come out anew.
  logic [Roles-1:0] tests, offers, clearing, acts, lacks, has_cover, has_effect, freed, test_stirred, stirred;
  logic [Markers-1:0] may_set, may_clear, all_effects, needs_on, stirring;
  logic weighs, contested, settled, is_local;

  assign weighs = stage_i == pmpm_banked_pkg::StageWeigh;

  always_comb begin
    {tests, offers, clearing, acts, lacks, has_cover, has_effect, freed, test_stirred, stirred} = '0;
    {may_set, may_clear, all_effects, needs_on, stirring} = '0;
    if (weighs) begin
      for (int r = 0; r < Roles; r++) begin
        needs_on = ons[r*Markers+:Markers] | any_ons[r*Markers+:Markers];
        tests[r] = (needs_on | offs[r*Markers+:Markers]) != '0;
        offers[r] = offered[r*Markers+:Markers] != '0;
        clearing[r] = clears[r*Markers+:Markers] != '0;
        acts[r] = select_i ? r == 0 : gets[r*Markers+:Markers] != '0 || clearing[r];
        lacks[r] = (ons[r*Markers+:Markers] & ~sizes_i[0+:Markers]) != '0 ||
            (any_ons[r*Markers+:Markers] != '0 && (any_ons[r*Markers+:Markers] & sizes_i[0+:Markers]) == '0);
        has_cover[r] = needs_on != '0 && (r == 0 || !to_nodes_i);
        has_effect[r] = (effects[r*Markers+:Markers] & sizes_i[0+:Markers]) != '0 && (r == 0 || to_links_i);
        freed[r] = ((offs[r*Markers+:Markers] | gets[r*Markers+:Markers]) & lost_i) != '0;
        test_stirred[r] = freed[r] || (needs_on & gained_i) != '0;
        stirred[r] = test_stirred[r] || (effects[r*Markers+:Markers] & gained_i) != '0;
        stirring |= needs_on | effects[r*Markers+:Markers];
        may_set |= gets[r*Markers+:Markers];
        may_clear |= clears[r*Markers+:Markers];
        all_effects |= effects[r*Markers+:Markers];
      end
    end
  end

  // A command that sets and clears one marker undoes its own work, so it has no use for the news.
  assign contested = (may_set & may_clear) != '0;
  assign settled = repeated_i && !contested && !named_i;
  assign no_work_o = (settled && stirred == '0) || lacks[0] || !(to_nodes_i || (to_links_i && lacks == '0)) ||
      (sets == '0 && !select_i && has_effect == '0);
  assign is_local = (tests[2:1] | offers[2:1] | acts[2:1]) == '0;

  // For each end: the markers that the other would pull from it, whether that would do all that its
  // cover does, and whether a lane with news would be left to push.
  logic [2*Markers-1:0] pulled;
  logic [Markers-1:0] fresh, heavy, near_on, near_lanes, far_sets, far_offs;
  logic [Roles-1:1] cover_yields, pushes_news, cover_yields_q, pushes_news_q;
  logic stops_early;

  assign stops_early = !(tests[0] || acts[0]);

  always_comb begin
    {pulled, fresh, heavy, near_on, near_lanes, far_sets, far_offs, cover_yields} = '0;
    pushes_news = '1;
    // An unlisted link could give a node the marker before its turn.
    if (weighs && may_pull_i && !select_i && !named_i && clearing == '0 && (stops_early || !unlisted_i)) begin
      fresh = settled ? gained_i : '1;
      for (int r = 1; r < Roles; r++) begin
        near_on = ons[r*Markers+:Markers] | any_ons[r*Markers+:Markers];
        near_lanes = offered[r*Markers+:Markers];
        far_sets = sets[(Roles-r)*Markers+:Markers];
        far_offs = offs[(Roles-r)*Markers+:Markers];
        heavy = fresh & (large_i | (fair_i & (((far_sets | far_offs) & spread_i) != '0 ? '1 : spread_i)));
        pushes_news[r] = (near_lanes & fresh & ~heavy) != '0;
        cover_yields[r] = !acts[r] && (near_on & heavy) != '0 &&
            (ons[r*Markers+:Markers] & ~(heavy | large_i | spread_i)) == '0 &&
            (stops_early ? (near_lanes & ~heavy) == '0 : (far_offs & ~spread_i) == '0);
        if (stops_early) pulled[(2-r)*Markers+:Markers] = far_sets | (near_lanes & heavy);
        else if (sets != '0) pulled[(2-r)*Markers+:Markers] = far_offs;
      end
    end
  end

  // For each class from the second, and one beyond the last: the markers of at least that size.
  logic [Classes*Markers-1:0] larger;
  assign larger = sizes_i >> Markers;

  // For each of those, the covers that are smaller.
  logic [Classes*Roles-1:0] one_fits_q, all_fit_q;
  logic [Classes-1:0] effects_fit_q;
  logic [Roles-1:0] tests_q, offers_q, acts_q, has_cover_q, has_effect_q, stirred_q;
  logic [Roles-1:1] clearing_q;
  logic settled_q, test_stirred_q;

  always_ff @(posedge clk_i) begin
    if (weighs) begin
      for (int c = 0; c < Classes; c++) begin
        effects_fit_q[c] <= sets == '0 && !select_i && (all_effects & larger[c*Markers+:Markers]) == '0;
        for (int r = 0; r < Roles; r++) begin
          one_fits_q[c*Roles+r] <= (ons[r*Markers+:Markers] & ~larger[c*Markers+:Markers]) != '0;
          all_fit_q[c*Roles+r] <= any_ons[r*Markers+:Markers] != '0 &&
              (any_ons[r*Markers+:Markers] & larger[c*Markers+:Markers]) == '0;
        end
      end
      {tests_q, offers_q, clearing_q, acts_q} <= {tests, offers, clearing[2:1], acts};
      {has_cover_q, has_effect_q, stirred_q} <= {has_cover, has_effect, stirred};
      {cover_yields_q, pushes_news_q, pulled_o} <= {cover_yields, pushes_news, pulled};
      stirring_o     <= {freed != '0, stirring};
      stops_early_o  <= stops_early;
      goes_down_o    <= acts[1] || !acts[2];
      settled_q      <= settled;
      test_stirred_q <= test_stirred != '0;
      // A marker that is cleared at once leaves the index, perhaps before the scan has come to it.
      // That is safe only if a row changes for no reason but its own.
      eager_o        <= may_clear == '0 || is_local;
      records_all_o  <= select_i || (contested && !is_local);
      only_passes_o  <= !select_i && sets == '0 && may_clear == '0;
    end
  end

  // ---- Choosing ----

  // If all the news is in one role, that role's cover need not be walked again as a whole.
  logic [Roles-1:0] lone;
  assign lone = settled_q && (stirred_q == 3'b001 || stirred_q == 3'b010 || stirred_q == 3'b100) ?
      stirred_q & has_cover_q : '0;

  // Later choices overrule earlier ones: a smaller class, and within it the element itself before its
  // tail before its head, since a node of a taxonomy has fewer links up than down. Only a cover of a
  // few elements overrules the news.
  logic [Roles-1:0] covering, by_effect;
  logic [Roles*Markers-1:0] few, covers;
  logic chooses, by_effects, covered, news_suffice;

  assign chooses = stage_i == pmpm_banked_pkg::StageChoose;

  always_comb begin
    covering = '0;
    by_effects = 1'b0;
    few = '0;
    covers = '0;
    if (chooses) begin
      for (int c = Classes - 1; c >= 0; c--) begin
        if (effects_fit_q[c] && (c == 0 || lone == '0)) begin
          covering   = '0;
          by_effects = 1'b1;
        end
        for (int r = Roles - 1; r >= 0; r--) begin
          if (one_fits_q[c*Roles+r] || all_fit_q[c*Roles+r]) begin
            few[r*Markers+:Markers] = ons[r*Markers+:Markers] & ~larger[c*Markers+:Markers];
            if (has_cover_q[r] && (c == 0 || lone == '0 || lone[r])) begin
              covering   = Roles'(1) << r;
              by_effects = 1'b0;
            end
          end
        end
      end
      for (int r = 0; r < Roles; r++) begin
        covers[r*Markers+:Markers] = few[r*Markers+:Markers] == '0 ? any_ons[r*Markers+:Markers] :
            few[r*Markers+:Markers] & -few[r*Markers+:Markers];
      end
    end
  end

  assign covered = by_effects || covering != '0;
  assign news_suffice = settled_q && covered && (by_effects ? !test_stirred_q : (stirred_q & ~covering) == '0);
  assign by_effect = !by_effects ? '0 : news_suffice ? has_effect_q & stirred_q : has_effect_q;

  // Links without rows are swept by way of their tails.
  logic [Roles-1:0] swept, searched;
  assign swept = LinkMarkers != 0 ? 3'b001 : {1'b0, to_links_i, to_nodes_i};
  assign searched = named_i ? '0 : covered ? covering | by_effect : swept;

  // By the end that is pulled from.
  logic [Roles*Markers-1:0] given, pushed;
  logic [Roles-1:1] gives, pushes;
  assign given = {pulled_o[0+:Markers], pulled_o[Markers+:Markers], Markers'(0)};
  assign pushed = effects & ~given;

  always_comb begin
    gives  = '0;
    pushes = searched[2:1];
    if (chooses) begin
      for (int r = 1; r < Roles; r++) begin
        gives[r] = given[r*Markers+:Markers] != '0 && (by_effect[r] || (covering[r] && cover_yields_q[r]));
        if (gives[r]) pushes[r] = by_effects && (pushes_news_q[r] || (settled_q && !news_suffice));
      end
    end
  end

  logic [RouteBits-1:0] route, from_tail, from_head;
  assign route = {acts_q, tests_q | offers_q};

  always_comb begin
    // From the bearers at one end, a message need do only what those markers cause.
    from_tail = by_effects ? {offers_q[1], clearing_q[1], 1'b0, tests_q} : route;
    from_head = by_effects ? {clearing_q[2], offers_q[2], 1'b0, tests_q} : route;
    // A link without a row is not visited. If it is only asked to respond, its far end does so.
    if (LinkMarkers == 0) begin
      from_tail = (from_tail | {select_i, 5'b0}) & 6'b110_110;
      from_head = (from_head | {1'b0, select_i, 4'b0}) & 6'b110_110;
    end
  end

  always_ff @(posedge clk_i) begin
    if (chooses) begin
      jobs_o         <= {gives[1], gives[2], 1'b0, unlisted_i && searched[2:1] != '0, pushes, searched[0]};
      news_suffice_o <= news_suffice;
      routes_o       <= {from_head, from_tail, route};
      for (int r = 0; r < Roles; r++) begin
        planes_o[r*Planes+:Planes] <= by_effects ? Planes'(pushed[r*Markers+:Markers]) :
            Planes'(covers[r*Markers+:Markers]);
      end
      if (!covered) planes_o[0+:2*Planes] <= {3'b001, Markers'(0), 1'b0, to_links_i, to_nodes_i, Markers'(0)};
    end
  end
endmodule
