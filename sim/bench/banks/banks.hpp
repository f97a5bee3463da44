// The benchmark of the banked machine. The bench's machine must be that one.
#pragma once

#include "sim/bench/banks/configurations.hpp"
#include "sim/bench/depth/user_programs.hpp"

namespace pmpm {

// Without programs it runs a wide downscan and a deep upscan, and without sweeps it varies the
// banks. With neither, it also measures those scans against depth.
struct BankBenchmark {
  std::vector<SweptProgram> programs;
  std::vector<Sweep> sweeps;

  void on_generated_nets(Bench& bench) const;
  // The net must have a node. Each scan starts from at most that many of them.
  void on_net(Bench& bench, const std::string& name, const Net& net,
              std::uint64_t most_starts) const;
};

}  // namespace pmpm
