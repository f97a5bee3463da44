// Which machine to build for a job, and its limits.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "sim/machine/host/host.hpp"

namespace pmpm {

// What a command is about to ask of the machine, for `--engine auto`.
struct Workload {
  const Program* program = nullptr;  // a typical one
  double runs = 1;
  Capacity spares;  // room for elements that are added between runs
};

inline constexpr std::uint32_t kMostSpares = 1 << 24;

struct MachineSpec {
  std::string machine = "ideal";  // or "banked"
  std::uint64_t banks = 0;        // 0 for the default
  std::string engine = "auto";
  bool check = false;
  std::uint64_t spares = 0;
  HostOptions host;

  // None for the ideal machine. Refuses options that do not go together.
  unsigned banks_in_use() const;
  // The engine to use; with --check, followed by the others that hold the net.
  std::vector<std::string> choose_engines(const Net& net, const Workload& workload) const;
  std::unique_ptr<Engine> make(const Net& net, const Workload& workload) const;

 private:
  Capacity need(const Net& net, const Workload& workload) const;
};

}  // namespace pmpm
