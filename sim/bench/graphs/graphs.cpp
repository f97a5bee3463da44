// The benchmark of the standard graph workloads on the banked machine.
#include "sim/net/generate/graphs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

#include "sim/bench/banks/plots.hpp"
#include "sim/bench/graphs/answers.hpp"
#include "sim/machine/host/fit.hpp"
#include "support/spelling.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

struct Kernel {
  std::string_view name;  // of a built-in program
  std::size_t sources;    // in one run
};

constexpr std::array kKernels = {Kernel{"bfs", 1}, Kernel{"bfs32", 32},
                                 Kernel{"connected-components", 0}};

struct Job {
  Kernel kernel;
  api::Program program = api::Program::builtin(std::string(kernel.name));
};

struct Graph {
  std::string name;
  api::Net net;
  const Net& inner = api::Access::inner(net);
  Components components{inner};
  std::vector<Element> roots;
};

double per_clock(const Measurement& run) {
  return static_cast<double>(run.edges) / static_cast<double>(run.cost.cycles);
}

// Its edges per clock are all the edges over all the clocks.
Measurement mean_of(std::span<const Measurement> runs) {
  Measurement mean = runs.front();
  mean.start.clear();
  for (const Measurement& run : runs.subspan(1)) {
    mean.cost.cycles += run.cost.cycles;
    mean.edges += run.edges;
    mean.energy_pj += run.energy_pj;
    mean.memory_energy_pj += run.memory_energy_pj;
    for (const api::Cause& cause : api::kCauses)
      mean.causes.*cause.clocks += run.causes.*cause.clocks;
  }
  mean.edges_per_clock = per_clock(mean);
  mean.cost.cycles /= runs.size();
  mean.edges /= runs.size();
  for (double* energy : {&mean.energy_pj, &mean.memory_energy_pj})
    *energy /= static_cast<double>(runs.size());
  for (const api::Cause& cause : api::kCauses) mean.causes.*cause.clocks /= runs.size();
  return mean;
}

class GraphRuns {
 public:
  explicit GraphRuns(Bench& bench) : bench_(bench) {}

  void measure() {
    choose_jobs();
    make_graphs();
    for (const Configuration& one : machines_) {
      for (const Graph& graph : graphs_) {
        options_.progress(printable(fmt::format("[{}/{}] {}", &one - machines_.data() + 1,
                                                machines_.size(), where(one, graph))));
        run_jobs(one, graph);
      }
    }
    finish();
  }

 private:
  // A machine that cannot hold a program refuses it only if the user has asked for it.
  void choose_jobs() {
    const std::vector<std::string> chosen = split_lists(options_.programs);
    for (const std::string& name : chosen) {
      if (std::ranges::count(kKernels, name, &Kernel::name) != 0) continue;
      throw bad_input(printable(fmt::format(
          "bench graphs runs bfs, bfs32 and connected-components, and not '{}'; for a program of "
          "your own, generate a graph and use bench banks",
          name)));
    }
    for (const Kernel& kernel : kKernels) {
      if (!chosen.empty() && std::ranges::count(chosen, kernel.name) == 0) continue;
      const Job job{kernel};
      try {
        for (const Configuration& one : machines_)
          insist_on_fit(api::Access::inner(job.program), design_of(one.machine).value());
        jobs_.push_back(job);
      } catch (const LimitReached& misfit) {
        if (!chosen.empty() || &kernel == &kKernels.front()) throw;
        const std::string_view why = misfit.what();
        report_.summarize("Left out: {}", why.substr(why.find(' ') + 1));
      }
    }
    swept_.jobs.resize(jobs_.size());
  }

  void make_graphs() {
    if (bench_.net)
      add_graph(bench_.net_name, undirected_graph_of(api::Access::inner(*bench_.net)));
    const std::vector<std::string> chosen = split_lists(options_.families);
    for (const std::string& name : chosen) find_family(name, graph_families());
    for (const Family& family : graph_families()) {
      if (bench_.net || (!chosen.empty() && std::ranges::count(chosen, family.name) == 0)) continue;
      add_graph(std::string(family.name),
                generate_net(family, {.seed = options_.seed,
                                      .scale = options_.scale,
                                      .edge_factor = options_.edge_factor}));
    }
    api::Sweep& over_graphs = swept_.sweeps.emplace_back(api::Sweep{std::string(kGraphSweep)});
    for (const Graph& graph : graphs_) over_graphs.values.push_back(graph.name);
  }

  void add_graph(const std::string& name, Net made) {
    if (made.link_count() == 0) throw bad_input(printable(name + " has no edge between two nodes"));
    Graph& graph = graphs_.emplace_back(Graph{name, bench_.published(std::move(made))});
    graph.roots =
        search_roots(graph.inner, std::max<std::size_t>(options_.roots, 32), options_.seed);
    refuse_misfits(machines_, graph.net, {});
    report_.summarize("{}: {} and {}", printable(name), counted(graph.inner.node_count(), "node"),
                      counted(graph.inner.link_count() / 2, "undirected edge"));
  }

  std::string where(const Configuration& one, const Graph& graph) const {
    const std::string label = SweptRuns{bench_.sweeps}.label(one.values);
    return graph.name + (label.empty() ? "" : " with " + label);
  }

  void run_jobs(const Configuration& one, const Graph& graph) {
    Subject subject(graph.name, graph.net, one.machine, bench_.watch);
    api::Machine ideal = api::Machine::build(graph.net, {}, bench_.watch);
    for (std::size_t i = 0; i < jobs_.size(); ++i) {
      const std::size_t sources = jobs_[i].kernel.sources;
      const std::size_t runs =
          sources == 1 ? std::min<std::size_t>(options_.roots, graph.roots.size()) : 1;
      for (std::size_t first = 0; first < runs; ++first) {
        std::vector<Element> roots(sources);
        for (std::size_t k = 0; k < sources; ++k)
          roots[k] = graph.roots[(first + k) % graph.roots.size()];
        Measurement run = run_and_check(subject, ideal, jobs_[i], graph, roots, where(one, graph));
        run.values = one.values;
        run.values.push_back(graph.name);
        for (const std::string& warning : run.warnings)
          report_.summarize("On {}, {}", printable(where(one, graph)), warning);
        report_.add(run);
      }
      swept_.jobs[i].push_back(mean_of(std::span(report_.rows).last(runs)));
    }
  }

  static Measurement run_and_check(Subject& subject, api::Machine& ideal, const Job& job,
                                   const Graph& graph, const std::vector<Element>& roots,
                                   const std::string& place) {
    std::vector<std::string> arguments;
    arguments.reserve(roots.size());
    for (const Element root : roots) arguments.emplace_back(graph.inner.node_name(root));
    if (roots.empty()) arguments = {"1"};  // every link has its reverse
    const api::RunResult result =
        subject.machine.run_and_read(job.program, arguments, {}, subject.watch);
    Measurement run = subject.row(job.kernel.name, result, graph.roots.front(), 0, {});
    run.links_crossed = links_walked(result);
    run.start = roots.size() == 1 ? arguments.front() : "";
    run.edges = roots.empty() ? graph.inner.link_count() / 2 : 0;

    std::string fault = roots.empty() ? graph.components.fault_in_partition(result.printed) : "";
    for (std::size_t k = 0; k < roots.size() && fault.empty(); ++k) {
      fault = graph.components.fault_in_search(roots[k], result.markers.at(k).nodes);
      run.edges += graph.components.edges_around(roots[k]);
    }
    run.edges_per_clock = per_clock(run);
    // Markers that cross two links in a command would reach the right nodes too soon.
    const std::uint64_t commands = ideal.run(job.program, arguments, subject.watch).commands;
    if (fault.empty() && commands != run.cost.commands) {
      fault =
          fmt::format("it took {} commands, and the ideal machine {}", run.cost.commands, commands);
    }
    if (fault.empty()) return run;
    throw InternalFault(printable(
        fmt::format("error: {} is wrong on {}: {}; {} finds the first command that goes wrong",
                    job.kernel.name, place, fault, option("check"))));
  }

  void finish() {
    const std::uint64_t roots =
        std::min<std::uint64_t>(options_.roots, graphs_.front().roots.size());
    swept_.subtitle = bench_.net ? bench_.net_name + '.'
                                 : fmt::format("Scale {}, seed {}.", options_.scale, options_.seed);
    if (jobs_.front().kernel.sources == 1)
      swept_.subtitle += fmt::format(" bfs is the mean of {}.", counted(roots, "root"));
    report_.summary.emplace_back();
    std::ranges::move(table_of_runs(swept_), std::back_inserter(report_.summary));
    report_.summarize("\n{}\nAll {} gave the right answer.", printable(swept_.subtitle),
                      counted(report_.rows.size(), "run"));
    for (const Measurements& job : swept_.jobs)
      report_.means.insert(report_.means.end(), job.begin(), job.end());
    report_.figures = {{"seed", options_.seed}, {"roots", options_.roots}};
    if (!bench_.net)
      report_.figures.insert({{"scale", options_.scale}, {"edge_factor", options_.edge_factor}});
    report_.files["graphs.csv"] = graphs_csv(report_.rows, bench_.sweeps);
    report_.files["graphs.svg"] = edges_against_sweep(swept_).svg();
    report_.files["causes.svg"] = why_the_banks_wait(swept_).svg();
    if (!bench_.sweeps.empty()) report_.files["area.svg"] = cycles_against_area(swept_).svg();
  }

  Bench& bench_;
  const api::BenchOptions& options_ = bench_.options;
  Report& report_ = bench_.report;
  const std::vector<Configuration> machines_ = product_of(bench_.sweeps, options_.machine);
  SweptRuns swept_{bench_.sweeps};
  std::vector<Job> jobs_;
  std::vector<Graph> graphs_;
};

}  // namespace

void measure_graphs(Bench& bench) { GraphRuns(bench).measure(); }

}  // namespace pmpm
