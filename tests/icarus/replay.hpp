// Records a host's clocks on the fast engine, and replays them on the RTL in Icarus Verilog.
#pragma once

#include "tests/oracles/machine.hpp"
#include "tests/support/rig.hpp"
#include "tests/support/shell.hpp"

namespace pmpm {

// The parameters of testbench.sv.
struct Testbench {
  unsigned banks = 0;  // none for the ideal machine, which has 8 nodes and 16 links
  unsigned levels = 2;
  unsigned digit_bits = 2;
  unsigned entry_bits = 6;
  unsigned hub_rows = 1;
  bool lists = true;  // the host lays them out, as pmpm's does. If not, it only writes elements
  bool off_chip = false;
  bool link_markers = true;
};

// A request, and what the fast engine showed after it.
struct Step {
  PortRequest request;
  PortStatus status;
};

class Icarus : public testing::Test {
 protected:
  // An engine that adds each of its clocks to `steps`.
  std::unique_ptr<Engine> recorder(Capacity capacity);
  // Runs the program from its image, and reads all markers back.
  static void run_image(Host& host, const Program& program, std::span<const Element> arguments,
                        Markers markers = Markers::kClear);
  // Those of the seeds' programs that end soon on that net.
  static void run_random_programs(Host& host, const oracle::ElementNet& net,
                                  std::uint32_t first_seed, unsigned seeds);

  Finished replay(Testbench testbench = {}) const;
  // Returns what the testbench printed.
  std::string expect_same(Testbench testbench = {}) const;

  Shell shell;
  std::vector<Step> steps;

 private:
  std::string vectors(const Testbench& testbench) const;

  Capacity capacity_;
};

}  // namespace pmpm
