// Stops loops that will not end, from the pass counts that the controller shows at the port.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "compiler/program.hpp"
#include "hw/port.hpp"

namespace pmpm {

// Only a loop that both sets and clears some marker can run for ever, so no other is watched.
// By default a watched loop may make as many passes as there are bits that it could change, and
// then go on for kGraceClocks.
class Watchdog {
 public:
  static constexpr std::uint64_t kGraceClocks = 20'000;

  // Finds the loops to watch, for every run of this code.
  void study(const Program& program);
  // A max_passes other than 0 replaces the default.
  void start(const Program& program, std::uint64_t elements, std::uint64_t max_passes);

  // Throws if a loop is past its limit; otherwise, how many clocks may go by before the next look.
  std::uint64_t inspect(const PortStatus& status);

 private:
  struct Watch {
    std::size_t loop = 0;
    unsigned markers = 0;  // how many it can change
    MarkerSet contested = 0;
    std::uint64_t passes = 0;
    std::optional<std::uint64_t> over_since;
  };

  [[noreturn]] void stop(const Watch& watch, std::uint64_t passes) const;

  const Program* program_ = nullptr;
  bool exact_ = false;
  std::vector<Watch> watches_;
};

}  // namespace pmpm
