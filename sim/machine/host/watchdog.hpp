// Stops loops that will not end, from the pass counts that the controller shows at the port.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "compiler/program.hpp"
#include "hw/port.hpp"

namespace pmpm {

// Only a `while`, or a `loop` that both sets and clears some marker, can run for ever.
// By default a watched loop may make as many passes as there are bits that it could change, and
// then go on for kGraceClocks. One that is seen to return to an earlier state is stopped at once,
// unless the user has set the limit.
class Watchdog {
 public:
  static constexpr std::uint64_t kGraceClocks = 20'000;

  // Finds the loops to watch, for every run of this code. On a user's RTL even one that must end
  // may not.
  void study(const Program& program, bool own_rtl);
  // A max_passes other than 0 replaces the default.
  void start(const Program& program, std::uint64_t elements, std::uint64_t max_passes);

  bool watches_any() const { return !watches_.empty(); }
  // Throws if a loop is past its limit; otherwise, how many clocks may go by before the next look.
  // `fingerprint` reads all markers back and hashes them.
  std::uint64_t inspect(const PortStatus& status, const std::function<std::size_t()>& fingerprint);
  // Markers have been changed from outside the program.
  void forget_states();

 private:
  struct Watch {
    std::size_t loop = 0;
    unsigned markers = 0;  // how many it can change
    MarkerSet contested = 0;
    bool must_end = false;
    std::uint64_t passes = 0;
    std::optional<std::uint64_t> over_since;
    // Within this run of the loop: its passes at the latest look, those after which the markers are
    // next to be read, and those after which each state was seen.
    std::uint64_t finished = 0;
    std::uint64_t sample_at = 0;
    std::map<std::size_t, std::uint64_t> states;
    std::uint64_t period = 0;  // the passes between two equal states, once there are any

    void forget_states() {
      states.clear();
      period = 0;
    }
  };

  std::uint64_t next_sample(const Watch& watch) const;
  [[noreturn]] void stop(const Watch& watch, std::uint64_t passes) const;

  const Program* program_ = nullptr;
  bool exact_ = false;
  std::vector<Watch> watches_;
};

}  // namespace pmpm
