// The tables of runs on the banked machine.
#include <fmt/format.h>

#include "sim/bench/banks/plots.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

bool same_work(const Measurement& one, const Measurement& other) {
  return one.family == other.family && one.program == other.program && one.start == other.start &&
         one.values.empty() == other.values.empty();
}

// Both files end in these columns.
std::string machine_headings(const std::vector<api::Sweep>& sweeps) {
  std::string header = ",bottleneck";
  for (const api::Cause& cause : api::kCauses) header += fmt::format(",{}_percent", cause.key);
  header += ",ram_bits,area_mm2,energy_pj,memory_energy_pj,speed_up,pareto";
  for (const api::Sweep& sweep : sweeps) {
    if (sweep.name != "Banks") header += ',' + sweep.name;
  }
  return header;
}

std::vector<std::string> machine_cells(const Measurement& run, const Measurements& runs,
                                       const std::vector<api::Sweep>& sweeps) {
  std::vector<std::string> cells = {bottleneck_of(run.causes).key};
  for (const api::Cause& cause : api::kCauses)
    cells.push_back(fmt::format("{:.2f}", percent_of(run.causes, cause)));
  cells.insert(cells.end(),
               {std::to_string(run.ram_bits), fmt::format("{:.9g}", run.area_mm2),
                fmt::format("{:.9g}", run.energy_pj), fmt::format("{:.9g}", run.memory_energy_pj)});
  if (run.values.empty()) {
    cells.resize(cells.size() + 2);
    return cells;
  }
  cells.push_back(fmt::format("{:.4f}", speed_up(run, runs)));
  cells.emplace_back(is_on_front(run, runs) ? "1" : "0");
  for (std::size_t i = 0; i < sweeps.size(); ++i) {
    if (sweeps[i].name != "Banks") cells.push_back(run.values[i]);
  }
  return cells;
}

std::vector<std::vector<std::string>> cells_of_runs(const SweptRuns& swept) {
  const bool of_graphs = swept.sweeps.back().name == kGraphSweep;
  const bool compares = swept.sweeps.size() > (of_graphs ? 1 : 0);
  std::vector<std::vector<std::string>> rows = {{"program"}};
  for (const Measurements& job : swept.jobs) {
    for (const Measurement& run : job) {
      rows.front().resize(1);
      rows.emplace_back(1, printable(run.program));
      const auto column = [&](const std::string& heading, std::string cell) {
        rows.front().push_back(heading);
        rows.back().push_back(std::move(cell));
      };
      for (std::size_t i = 0; i < run.values.size(); ++i)
        column(swept.sweeps[i].name, printable(run.values[i]));
      column("cycles", std::to_string(run.cost.cycles));
      if (of_graphs) column("edges/clock", fmt::format("{:.2f}", run.edges_per_clock));
      if (compares) {
        column("speed-up", fmt::format("{:.2f}", speed_up(run, job)));
        column("RAM Mbit", fmt::format("{:.2f}", static_cast<double>(run.ram_bits) / 1e6));
        column("area mm2", fmt::format("{:.2f}", run.area_mm2));
      }
      column("energy nJ", fmt::format("{:.0f}", (run.energy_pj + run.memory_energy_pj) / 1000));
      column("work", fmt::format("{:.0f}%", percent_of(run.causes, api::kCauses.front())));
      const api::Cause& worst = bottleneck_of(run.causes);
      column("bottleneck",
             worst.clocks == &api::Causes::work
                 ? "none"
                 : fmt::format("{} {:.0f}%", worst.key, percent_of(run.causes, worst)));
    }
  }
  return rows;
}

}  // namespace

double speed_up(const Measurement& run, const Measurements& runs) {
  const auto first =
      std::ranges::find_if(runs, [&](const Measurement& other) { return same_work(run, other); });
  return speed_up(first->cost, run.cost);
}

bool is_on_front(const Measurement& run, const Measurements& runs) {
  return std::ranges::none_of(runs, [&](const Measurement& other) {
    return other.area_mm2 <= run.area_mm2 && other.cost.cycles <= run.cost.cycles &&
           (other.area_mm2 < run.area_mm2 || other.cost.cycles < run.cost.cycles) &&
           same_work(run, other);
  });
}

std::string banks_csv(const Measurements& runs, const std::vector<api::Sweep>& sweeps) {
  Csv csv(
      "sweep,family,nodes,links,banks,program,start,k,links_crossed,limit,bound,ideal_cycles,"
      "cycles,commands,plan,walk,drain,apply,array_wait,host,read_out" +
      machine_headings(sweeps));
  for (const Measurement& run : runs) {
    const api::Cost& cost = run.cost;
    csv.row(run.values.empty() ? "depth" : "banks", run.family, run.size.nodes, run.size.links,
            run.banks, run.program, run.start, run.k, run.links_crossed, run.limit(), run.bound,
            run.ideal_cycles(), cost.cycles, cost.commands, cost.plans, cost.walks, cost.drains,
            cost.applies, cost.array_waits, cost.host_waits, cost.read_outs,
            machine_cells(run, runs, sweeps));
  }
  return csv.text();
}

std::string graphs_csv(const Measurements& runs, const std::vector<api::Sweep>& sweeps) {
  Csv csv(
      "graph,nodes,edges,banks,program,root,edges_covered,cycles,edges_per_clock,commands,"
      "links_walked" +
      machine_headings(sweeps));
  for (const Measurement& run : runs) {
    csv.row(run.family, run.size.nodes, run.size.links / 2, run.banks, run.program, run.start,
            run.edges, run.cost.cycles, run.edges_per_clock, run.cost.commands, run.links_crossed,
            machine_cells(run, runs, sweeps));
  }
  return csv.text();
}

std::vector<std::string> table_of_runs(const SweptRuns& swept) {
  const std::vector<std::vector<std::string>> rows = cells_of_runs(swept);
  std::vector<std::string> lines(rows.size());
  for (std::size_t column = 0; column < rows.front().size(); ++column) {
    std::size_t width = 0;
    for (const auto& row : rows) width = std::max(width, count_characters(row[column]));
    for (std::size_t i = 0; i < rows.size(); ++i) {
      lines[i] += column == 0 ? fmt::format("{:<{}}", rows[i][column], width)
                              : fmt::format("  {:>{}}", rows[i][column], width);
    }
  }
  return lines;
}

}  // namespace pmpm
