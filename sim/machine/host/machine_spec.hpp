// Which machine to build for a job, and its limits.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/machine/engine/engines.hpp"
#include "sim/machine/host/host.hpp"

namespace pmpm {

inline constexpr double kManyRuns = 1e6;

// What a command is about to ask of the machine, for `--engine auto`.
struct Workload {
  const Program* program = nullptr;  // a typical one
  double runs = 1;
  Capacity spares;       // room for elements that are added between runs, as far as banks have any
  bool certain = false;  // that this very program will run
  // The work itself, if it can be done twice.
  std::function<void(Host&)> trial;
  bool may_grow = false;  // by more than can be told now
};

// The options, resolved into an ideal machine, a banked one or a board. It makes one machine.
class MachineSpec {
 public:
  // Refuses options that do not go together, and opens a board's line.
  explicit MachineSpec(api::MachineOptions options, Watcher watcher = {});
  MachineSpec(MachineSpec&& other) noexcept;
  ~MachineSpec();

  const api::MachineOptions& options() const { return options_; }
  HostOptions host_options(const Workload& workload = {}) const;
  // None for the ideal machine. A board reports its own.
  const std::optional<Design>& design() const { return design_; }
  // How many elements a workload may ask for beyond the net's. They cost the fast engine only
  // memory, and the other engines time at every clock.
  Capacity most_spares(const Net& net) const;
  bool spares_are_cheap() const;

  // The encoding is that of a placement file, or a memory's.
  std::unique_ptr<Engine> make(const Net& net, const Workload& workload = {},
                               const std::string& encoding = {});
  // With `check`, the engines that run beside the one that was made.
  const std::vector<std::string>& checked_against() const { return checked_against_; }

 private:
  void resolve_engine(bool banked);
  Design banked_design() const;
  void connect();
  std::string choose_engine(const Net& net, const Workload& workload, Capacity size);
  Capacity room_to_grow(const Workload& workload, const std::string& engine, Capacity size) const;

  api::MachineOptions options_;
  HostOptions host_;
  std::unique_ptr<board::Connection> board_;
  std::optional<Design> design_;
  std::vector<std::string> checked_against_;
};

}  // namespace pmpm
