// The one interface to a machine, whatever simulates it: its port, and two parts that it may lack.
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
class Memory;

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

// What a probe sees of banks, which go on working while the controller stalls.
struct BankWatch {
  bool keeps_clocks = false;
  // What they did in the latest clock, and in each stall before it. Of a very long step, only the
  // first are kept.
  std::vector<BankClock> clocks;
  // Told how many counted stalls the present step has had so far.
  std::function<void(std::uint64_t)> after_each_stall;
  // Called now and then. If it throws, the machine stops for good.
  std::function<void()> during_long_steps = [] {};
};

// Looks inside a simulated machine, for traces and for checking engines.
class Probe {
 public:
  virtual ~Probe() = default;

  // Once it is attached, changes() lists those of the latest clock in address order.
  virtual void attach() {}
  virtual std::span<const MarkerChange> changes() = 0;
  // Every element's markers by slot, even if it is not attached. Only `fast` has them in one row.
  virtual std::span<const MarkerSet> markers() { return {}; }
  // Those of the controller, and of the banks that a net of that size fills. Only `rtl` has any.
  virtual std::vector<RawSignal> raw_signals(Capacity /*used*/) { return {}; }
  // Of all runs so far on a banked machine, without areas and energies.
  virtual api::Statistics statistics() const { return {}; }
  virtual const Memory* memory() const { return nullptr; }  // if its lists are off the chip

  BankWatch bank_watch;  // the ideal machine leaves it alone
};

// What the banked machine's port has beyond the ideal one's.
class Banks {
 public:
  virtual ~Banks() = default;

  virtual const Design& design() const = 0;
  // Reads markers back as bitmaps. It leaves their bearers in address order, and returns how many
  // clocks that took.
  virtual std::uint64_t read_bitmaps(MarkerSet markers, std::vector<Bearer>& bearers) = 0;
  virtual bool lists_are_full() const = 0;  // some link is in none
  // First of all: these elements are about to be written, so that their lists can be laid out.
  virtual void expect_net(Capacity size,
                          const std::function<PortRequest(Element)>& request_for) = 0;
  // That the latest request took, or finish_loading(). The host's DMA is among them.
  virtual std::uint64_t latest_clocks() const = 0;
  virtual const api::Traffic* traffic() const { return nullptr; }  // on a board's serial line
};

// The host port.
class Engine {
 public:
  Engine() = default;
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  virtual std::string_view name() const = 0;
  virtual Capacity capacity() const = 0;
  // Between runs, and without a clock. Only `fast` can.
  virtual bool enlarge(Capacity /*capacity*/) { return false; }
  // Each of these three is always the same object.
  virtual const PortStatus& status() const = 0;
  virtual Probe* probe() { return nullptr; }  // a board has none
  virtual Banks* banks() { return nullptr; }  // the ideal machine has none

  // A stalled request is driven until it is done. A board's status is up to date only after a start
  // or a step of a run.
  virtual void clock(const PortRequest& request) = 0;

  // The net is in. Only banks take clocks for this.
  virtual void finish_loading() {}

  // The rest are short cuts, which an engine need not take.

  // Gives the program up to that many clocks, apart from stalls, and serves its `for` loops.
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
};

inline void Engine::run(ForLoops& for_loops, std::uint64_t clocks) {
  for (; clocks > 0 && status().phase != Phase::kIdle; --clocks) {
    clock(for_loops.before_clock(status()));
    for_loops.after_clock(status());
  }
}

}  // namespace pmpm
