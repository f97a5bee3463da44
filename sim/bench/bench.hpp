// What the sections of a benchmark share: machines to run on, and a report to add to.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "sim/machine/host/machine_spec.hpp"
#include "sim/net/graph/graph_search.hpp"

namespace pmpm {

// One run. The bound is on the ideal machine's cycles without latency, of which a scan has as many
// as commands.
struct Measurement {
  static constexpr std::uint64_t kUnbounded = UINT64_MAX;

  std::string family;
  std::string program;
  std::string engine;
  Capacity size;
  std::uint64_t k = 0;
  Counts counts;
  std::uint64_t bound = 0;
  bool with_stalls = false;  // the bound is on the banked machine's cycles instead

  std::uint64_t waits() const { return counts.array_waits + counts.host_waits; }
  // What every summary and plot holds against the bound.
  std::uint64_t bounded_cycles() const {
    return (with_stalls ? counts.cycles : counts.steps()) - waits();
  }
  bool broken() const { return bounded_cycles() > bound; }
};

struct Report {
  std::vector<Measurement> rows;
  std::map<std::string, std::string> files;      // by name
  std::map<std::string, std::uint64_t> figures;  // for --json
  std::vector<std::string> summary;
  std::vector<std::string> broken;  // a line for each bound that did not hold

  void add(const Measurement& row);
  std::string depth_csv() const;
};

struct NamedEngine {
  std::string name;
  std::unique_ptr<Engine> engine;
};

// A net in a machine.
struct Subject {
  Subject(std::string family_name, Net loaded, NamedEngine machine, HostOptions options);

  Element node(std::string_view name) const { return net.find_node(name).value(); }
  Measurement row(std::string_view program, std::uint64_t k, Counts counts,
                  std::uint64_t bound) const;

  std::string family;
  std::string engine;
  Net net;
  Taxonomy taxonomy;
  GraphSearch search;
  Host host;
};

struct Bench {
  MachineSpec machine;
  std::function<void(const std::string&)> progress;
  std::uint64_t max_depth = 256;
  Report report;

  // An engine that the user chose overrules `on_rtl`.
  std::unique_ptr<Subject> load(std::string_view family, Net net, bool on_rtl = false) const;
  // Gives nothing, and counts the net as skipped, if the user's engine cannot hold it.
  std::unique_ptr<Subject> load_if_it_fits(std::string_view family, Net net, bool on_rtl = false);
};

}  // namespace pmpm
