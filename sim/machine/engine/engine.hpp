// The one interface to a machine, whatever simulates it.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "hw/banks.hpp"
#include "hw/model/model.hpp"
#include "hw/port.hpp"
#include "pmpm/statistics.hpp"
#include "sim/machine/engine/for_loops.hpp"

namespace pmpm {

class Design;

// Thrown to the host, which knows the source line, by RTL that hangs or shows the impossible.
struct DesignFault {
  std::string what;  // as in "it stalls for ever"
  bool hangs = false;
  std::string state;  // of its banks, in lines
};

struct Bearer {
  Element element;
  MarkerSet markers = 0;

  bool operator==(const Bearer&) const = default;
};

// Told how many counted stalls the present step has had so far.
using StallWatcher = std::function<void(std::uint64_t)>;

class Engine {
 public:
  Engine() = default;
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  virtual std::string_view name() const = 0;
  virtual Capacity capacity() const = 0;
  // The ideal machine has none of these three.
  virtual unsigned banks() const { return 0; }
  virtual const Design* design() const { return nullptr; }
  virtual api::Statistics statistics() const { return {}; }  // of all runs so far
  // Only a board has a serial line, and only a board has no probe.
  virtual const api::Traffic* traffic() const { return nullptr; }
  bool has_probe() const { return traffic() == nullptr; }

  // The host port. `run` gives up to that many clocks to the program, serving its `for` loops.
  // A stalled request is driven until it is done, and the stalls are not among those clocks.
  // A board's status is up to date only after a start or a step of a run.
  virtual void clock(const PortRequest& request) = 0;
  virtual void run(ForLoops& for_loops, std::uint64_t clocks);
  // The same for at least one clock, but it stops before any of those addresses, and before any
  // clock that is no broadcast. It may stop sooner. It may also go round a loop that it starts at,
  // and returns how often it came back there. A stop must start a loop, or follow one or a `for`.
  virtual std::uint32_t run_until(ForLoops& for_loops, std::uint64_t /*clocks*/,
                                  const AddressSet& /*stops*/) {
    run(for_loops, 1);
    return 0;
  }
  // A promise that the next so many clocks are steps of the run, unless it ends.
  virtual void expect_steps(const ForLoops& /*for_loops*/, std::uint64_t /*steps*/) {}
  // The same as a clock of kNextResponder for each that it leaves in `taken`, which may be none.
  virtual void take_responders(MarkerSet /*shown*/, std::vector<Bearer>& taken) { taken.clear(); }
  // The banked machine's way to read markers back, as bitmaps. It leaves their bearers in address
  // order, and returns how many clocks that took.
  virtual std::uint64_t read_bitmaps(MarkerSet /*markers*/, std::vector<Bearer>& /*bearers*/) {
    return 0;
  }
  virtual bool lists_are_full() const { return false; }  // some link is in none
  // It is called now and then. If it throws, the machine stops for good.
  virtual void during_long_steps(const std::function<void()>& /*look*/) {}
  virtual std::uint64_t latest_stalls() const { return 0; }
  // A hint that the net is in, for an engine that indexes it. It takes no clock.
  virtual void finish_loading() {}
  // Always the same object.
  virtual const PortStatus& status() const = 0;

  // The probe. Once it is attached, changes() lists those of the latest clock in address order.
  virtual void attach_probe() = 0;
  virtual std::span<const MarkerChange> changes() = 0;
  // Once they are watched, what the banks did in the latest clock and in each stall before it.
  // Of a very long step, only the first are kept.
  virtual void watch_banks() {}
  virtual std::span<const BankClock> bank_clocks() const { return {}; }
  virtual void after_each_stall(const StallWatcher& /*watcher*/) {}
  // Every element's markers by slot, with no probe attached. Only `fast` has them in one row.
  virtual std::span<const MarkerSet> markers() { return {}; }
  // Those of the controller, and of the banks that a net of that size fills. Only `rtl` has any.
  virtual std::vector<RawSignal> raw_signals(Capacity /*used*/) { return {}; }
};

inline void Engine::run(ForLoops& for_loops, std::uint64_t clocks) {
  for (; clocks > 0 && status().phase != Phase::kIdle; --clocks) {
    clock(for_loops.before_clock(status()));
    for_loops.after_clock(status());
  }
}

}  // namespace pmpm
