// A host with its traces and its profile: what every call that runs a machine is built on.
#pragma once

#include "pmpm/options.hpp"
#include "pmpm/results.hpp"
#include "sim/machine/host/machine_spec.hpp"
#include "sim/machine/host/ram_costs.hpp"
#include "sim/observe/trace/profiler.hpp"
#include "sim/observe/trace_files.hpp"
#include "support/error.hpp"

namespace pmpm::api {

class Loaded {
 public:
  // `net` is the user's own net or a changed copy, and must outlive this. An engine, if one is
  // given, stands in for the spec's.
  Loaded(const Net& own, const pmpm::Net& net, const Workload& workload, MachineSpec spec,
         std::unique_ptr<Engine> engine = {});
  Loaded(const Loaded&) = delete;
  Loaded& operator=(const Loaded&) = delete;
  ~Loaded();

  Host& host() { return host_; }
  const Host& host() const { return host_; }
  TraceFiles& traces() { return traces_; }

  // Does the work under the watch. If it is cancelled, or fails after some cycles, the traces will
  // say why.
  template <typename Work>
  void attempt(const Watch& watch, const Work& work) {
    const Watching watching(host_, watch);
    const std::uint64_t cycles = host_.totals().cycles;
    cut_short_.clear();
    if (host_.is_banked()) earlier_statistics_ = host_.statistics();
    try {
      work();
      host_.throw_if_stopped();
    } catch (const Error& error) {
      const std::string_view message = error.what();
      if (host_.totals().cycles != cycles || error.failure() == Failure::kInterrupted) {
        cut_short_ = message.substr(0, message.find('\n'));
      }
      throw;
    }
  }
  // For a call that has a machine to itself: attempts the work, reports it and writes the traces.
  void complete(const Watch& watch, Report& report, const std::function<void()>& work);

  // With the statistics of the latest attempt.
  void fill_in(Report& report, const pmpm::Counts& counts);
  // What a banked machine has counted since then, with its costs.
  Statistics statistics_since(const Statistics& earlier) const;
  // Reads back those of the program's markers that are `shown`.
  std::vector<Bearers> read_markers(std::span<const std::string> markers,
                                    MarkerSet shown = ~MarkerSet{0});
  // The links, or else the nodes, that bear one of the procedure's markers.
  std::vector<std::string> bearers(const std::string& entry, std::span<const std::string> markers,
                                   const std::string& marker, bool links);
  std::vector<std::string> write_traces();

 private:
  struct Watching {
    Watching(Host& watched, const Watch& watch) : host(watched) { host.watcher() = Watcher(watch); }
    Watching(const Watching&) = delete;
    Watching& operator=(const Watching&) = delete;
    ~Watching() { host.watcher() = {}; }

    Host& host;
  };

  RamCosts ram_costs_;  // read first, since a machine may take long to build
  Host host_;
  TraceFiles traces_;
  std::optional<Profiler> profiler_;
  std::vector<std::string> checked_against_;
  std::shared_ptr<const Settings> settings_;
  Statistics earlier_statistics_;
  std::string cut_short_;
  bool written_ = false;
};

// Refuses a marker that the procedure lacks.
MarkerSet marker_named(const std::string& entry, std::span<const std::string> markers,
                       const std::string& marker);

}  // namespace pmpm::api
