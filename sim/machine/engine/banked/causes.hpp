// Charges each clock of each bank to its cause.
#pragma once

#include "pmpm/statistics.hpp"
#include "sim/machine/engine/banked/probe.hpp"
#include "sim/machine/engine/banked/repeats.hpp"

namespace pmpm {

class CauseCounter {
 public:
  explicit CauseCounter(const ArrayProbe& probe) : probe_(probe), walkers_(probe.banks().size()) {}

  void begin_run() { repeats_.forget_all(); }
  // Just before the edge that ends a cycle, which may be one of a command or not.
  void count(bool in_command);
  const api::Causes& totals() const { return totals_; }

 private:
  // What a bank is doing with the row or the message that it has at hand.
  enum Doing {
    kWorking,
    kBlocked,
    kAnnouncing,
    kAwaitingRelay,
    kRepeating,
    kAwaitingMemory,
    kNothing
  };
  static constexpr std::array kCauseOf = {&api::Causes::work,     &api::Causes::contention,
                                          &api::Causes::announce, &api::Causes::relay,
                                          &api::Causes::repeat,   &api::Causes::memory};

  // One bank in the present walk.
  struct Walker {
    std::array<std::uint64_t, kNothing + 1> clocks{};
    std::uint64_t received = 0;
    // A message is offered two steps after its list has started.
    bool stepped = false, started_list = false;  // in the clock before
    bool list_is_new = false;
    std::uint64_t links_of_list = 0;
    bool repeats = false;
  };

  void follow(const BankProbe& bank, Walker& walker);
  static Doing doing(const BankProbe& bank, const Walker& walker, Stage stage);
  void blame_the_last_bank();
  void blame_the_busiest_receiver();

  const ArrayProbe& probe_;
  api::Causes totals_, before_walk_;
  std::vector<Walker> walkers_;
  RepeatFinder repeats_;
  std::uint64_t walk_clocks_ = 0;
};

}  // namespace pmpm
