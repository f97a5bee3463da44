// The plots of runs on the banked machine.
#pragma once

#include "sim/bench/banks/banked_run.hpp"
#include "sim/bench/report/plot.hpp"

namespace pmpm {

// Scans of one kind on one family or net.
struct DepthSeries {
  Series look;  // without points
  BankedRuns scans;
};

// These three take, for each program, its run on every machine of the sweeps. The first sweep lies
// along the x axis.
Plot cycles_against_sweep(const std::vector<BankedRuns>& jobs, const std::vector<Sweep>& sweeps);
Plot where_the_clocks_go(const std::vector<BankedRuns>& jobs, const std::vector<Sweep>& sweeps);
Plot why_the_banks_wait(const std::vector<BankedRuns>& jobs, const std::vector<Sweep>& sweeps);
// To the first of those plots, for one downscan and one upscan across the banks.
void add_lower_bounds(const BankedRuns& down, const BankedRuns& up, Plot& plot);

Plot cycles_against_depth(const std::vector<DepthSeries>& all, const std::string& subtitle);

}  // namespace pmpm
