// What the sections of a benchmark share: machines to run on, and a report to add to.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <memory>

#include "sim/api/state.hpp"
#include "sim/bench/configurations.hpp"
#include "sim/bench/depth/linear_fit.hpp"
#include "sim/bench/report/csv.hpp"
#include "sim/bench/swept_program.hpp"
#include "sim/net/generate/families.hpp"
#include "sim/reason/monotonic/scan.hpp"

namespace pmpm {

// One run. The bound is on the ideal machine's cycles without latency, of which a scan has as many
// as commands.
struct Measurement {
  std::string family;
  std::string program;
  std::string engine;
  Capacity size;
  std::uint64_t k = 0;
  api::Cost cost;
  std::optional<std::uint64_t> bound;
  bool with_stalls = false;  // the bound is on the banked machine's cycles instead
  std::string start;         // the first argument

  // The rest is for the banked machine.
  unsigned banks = 0;
  std::uint64_t links_crossed = 0;
  api::Causes causes;
  std::uint64_t ram_bits = 0;
  double area_mm2 = 0;
  double energy_pj = 0;
  double memory_energy_pj = 0;
  std::uint64_t edges = 0;  // in `bench graphs`: the undirected ones that the run had to cover
  double edges_per_clock = 0;
  std::vector<std::string> warnings;
  std::vector<std::string> values;  // one for each sweep; none if it is the depth that varies

  std::uint64_t waits() const { return cost.array_waits + cost.host_waits; }
  std::uint64_t ideal_cycles() const { return cost.commands + cost.read_outs + waits(); }
  // What every summary and plot holds against the bound.
  std::uint64_t bounded_cycles() const {
    return (with_stalls ? cost.cycles : ideal_cycles()) - waits();
  }
  bool broken() const { return bound && bounded_cycles() > *bound; }
  // The cycles at a link a bank a clock.
  std::uint64_t limit() const { return (links_crossed + banks - 1) / banks; }
};

using Measurements = std::vector<Measurement>;

std::uint64_t links_walked(const api::Report& run);  // by all banks, if there are any

struct Report {
  Measurements rows;
  std::map<std::string, std::string> files;      // by name
  std::map<std::string, std::uint64_t> figures;  // for --json
  Measurements means;                            // for that too, of `bench graphs`
  std::vector<std::string> summary;
  std::vector<std::string> broken;  // a line for each bound that did not hold

  const Measurement& add(const Measurement& row);
  void add_files(const std::string& stem, const Csv& csv, const Plot& plot);
  template <typename... Values>
  void summarize(fmt::format_string<Values...> line, Values&&... values) {
    summary.push_back(fmt::format(line, std::forward<Values>(values)...));
  }
};

// A net in one of the library's machines.
struct Subject {
  Subject(std::string_view family_name, const api::Net& loaded, const api::MachineOptions& options,
          api::Watch given = {});

  Element node(std::string_view name) const { return net.find_node(name).value(); }
  // Skeptical, unless the options say otherwise.
  api::QueryResult query(api::QueryOptions options = {}, std::string_view x = kBottom,
                         std::string_view y = kTop);
  Measurement scan(const ScanKind& kind, Element start);
  Measurement run(const SweptProgram& swept, const std::vector<Element>& nodes);
  Measurement row(std::string_view program, const api::Report& run, Element start, std::uint64_t k,
                  std::optional<std::uint64_t> bound) const;

  std::string family;
  api::Watch watch;
  api::Machine machine;
  const Net& net;
  GraphSearch search;
};

struct Bench {
  api::BenchOptions options;
  api::Watch watch;
  std::optional<api::Net> net;  // the user's
  std::string net_name;
  std::vector<SweptProgram> programs;
  std::vector<api::Sweep> sweeps;
  Report report;

  // Where a section's own sweep ends.
  std::uint64_t at_most(std::uint64_t depth) const { return std::min(depth, options.max_depth); }
  api::Net published(Net made) const;
  api::Net generated(std::string_view family, const Shape& shape) const {
    return published(generate_net(find_family(family), shape));
  }
  // An engine that the user chose overrules `on_rtl`.
  api::MachineOptions machine(bool on_rtl = false) const;
  // Gives nothing, and counts the net as skipped, if the user's engine cannot hold it.
  std::unique_ptr<Subject> load_if_it_fits(std::string_view family, const api::Net& loaded,
                                           bool on_rtl = false);
  std::unique_ptr<Subject> load_if_it_fits(std::string_view family, const Shape& shape,
                                           bool on_rtl = false) {
    return load_if_it_fits(family, generated(family, shape), on_rtl);
  }
};

// Each fills the report, from the user's net if there is one and else from generated nets.
void measure_depth(Bench& bench);
void measure_banks(Bench& bench);
void measure_graphs(Bench& bench);

}  // namespace pmpm
