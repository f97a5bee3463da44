// What the banks of the banked machine did, counted from the RTL's signals in each cycle of a run.
// Loading and reading back are left out, as they are from the cycles.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace pmpm::api {

struct RamAccesses {
  std::string ram;  // by its place in the bank, as in "walker.lists.entries"
  std::uint64_t reads = 0;
  std::uint64_t writes = 0;
};

struct BankStatistics {
  std::uint64_t links_walked = 0;
  std::uint64_t messages_sent = 0;  // those that it relayed among them
  std::uint64_t messages_received = 0;
  // Each cycle is one of these four.
  std::uint64_t working = 0;
  std::uint64_t idle = 0;     // no command is in the banks
  std::uint64_t blocked = 0;  // the switch cannot take its message, or the other banks its hub
  std::uint64_t barrier = 0;  // it has nothing to do until other banks have finished
  std::vector<RamAccesses> rams;
  std::vector<std::uint64_t> queue_occupancy;  // the cycles with 0, 1, 2... messages in its queue
  std::uint64_t links_pulled = 0;              // of those walked, in the rounds of a pull

  std::uint64_t cycles() const { return working + idle + blocked + barrier; }
};

// All copies of one RAM of the chip, such as that of each bank.
struct Ram {
  std::string name;
  std::uint64_t copies = 0;
  std::uint64_t words = 0;  // in each copy
  std::uint64_t width = 0;  // bits in a word
  std::uint64_t reads = 0;
  std::uint64_t writes = 0;
  double area_mm2 = 0;
  double energy_pj = 0;  // of those accesses

  std::uint64_t bits() const { return copies * words * width; }
};

// In clocks of one bank, so they add up to the cycles times the banks.
struct Causes {
  std::uint64_t work = 0;
  std::uint64_t imbalance = 0;   // waiting while other banks work
  std::uint64_t hub = 0;         // waiting while other banks walk long lists of links
  std::uint64_t contention = 0;  // blocked by queues in the switch that are too short
  std::uint64_t fixed = 0;       // planning and retiring commands, filling and draining pipelines
  std::uint64_t host = 0;        // read-outs, and both latencies
  std::uint64_t announce = 0;    // waiting until every bank has room for its piece of a hub
  std::uint64_t relay = 0;       // held back because some bank has many messages to pass on
  std::uint64_t repeat = 0;      // sending what the same instruction has sent before
  std::uint64_t receiver = 0;    // blocked because one bank gets most of the messages
  std::uint64_t memory = 0;      // waiting for lists that are off the chip
};

struct Cause {
  const char* key;
  const char* words;
  std::uint64_t Causes::*clocks;
  const char* advice;  // what to try
};

// Work, and then the ways to lose time.
inline constexpr std::array kCauses = {
    Cause{"work", "work", &Causes::work, "more banks"},
    Cause{"imbalance", "imbalance between the banks", &Causes::imbalance, "another placement"},
    Cause{"hub", "a hub", &Causes::hub,
          "more HubRows, or a placement that spreads the hub's neighbours"},
    Cause{"switch", "the switch", &Causes::contention, "a larger QueueDepth"},
    Cause{"fixed", "the fixed cost of commands", &Causes::fixed, "a program with fewer commands"},
    Cause{"host", "read-outs and latencies", &Causes::host,
          "reading out fewer elements, or lower latencies"},
    Cause{"announce", "waiting to announce hubs", &Causes::announce,
          "fewer HubRows, or a larger WalkQueue"},
    Cause{"relay", "waiting for relays", &Causes::relay,
          "a larger QueueDepth, or commands that visit fewer elements"},
    Cause{"repeat", "repeated walks", &Causes::repeat, "a condition that picks out the frontier"},
    Cause{"receiver", "one busy receiver", &Causes::receiver,
          "a placement that spreads the nodes that the messages go to"},
    Cause{"memory", "the memory", &Causes::memory, "a larger MemoryReads, or a faster memory"}};

inline double percent_of(const Causes& causes, const Cause& cause) {
  std::uint64_t all = 0;
  for (const Cause& each : kCauses) all += causes.*each.clocks;
  return all == 0 ? 0 : 100 * static_cast<double>(causes.*cause.clocks) / static_cast<double>(all);
}

// A smaller loss is not worth a change of design.
inline constexpr double kLeastBottleneckPercent = 10;

// The largest loss, or else work.
inline const Cause& bottleneck_of(const Causes& causes) {
  const auto loses_less = [&](const Cause& a, const Cause& b) {
    return causes.*a.clocks < causes.*b.clocks;
  };
  const Cause& largest = *std::max_element(kCauses.begin() + 1, kCauses.end(), loses_less);
  return percent_of(causes, largest) < kLeastBottleneckPercent ? kCauses.front() : largest;
}

// What has crossed the serial line to a board and back, since it was opened.
struct Traffic {
  std::uint64_t bytes_sent = 0;
  std::uint64_t bytes_received = 0;
  std::uint64_t round_trips = 0;
  std::uint64_t retries = 0;  // frames that were sent again
};

// Of lists that are off the chip.
struct MemoryStatistics {
  std::string name;
  std::uint64_t bytes_read = 0;
  std::uint64_t bytes_written = 0;  // by the host, since it began to load the net
  std::uint64_t row_hits = 0;       // reads of a row that was open already
  std::uint64_t row_misses = 0;
  std::uint64_t read_clocks = 0;  // from asking to the answer, summed over the reads
  // Of the memory itself.
  double peak_bytes_per_clock = 0;
  double activate_pj = 0;
  double read_pj = 0;

  double reads() const { return static_cast<double>(row_hits + row_misses); }
  double latency() const { return static_cast<double>(read_clocks) / std::max(1.0, reads()); }
  double bandwidth_used(std::uint64_t cycles) const {
    return static_cast<double>(bytes_read) / peak_bytes_per_clock /
           std::max(1.0, static_cast<double>(cycles));
  }
  double energy_pj() const {
    return reads() * read_pj + static_cast<double>(row_misses) * activate_pj;
  }
};

struct Statistics {
  std::vector<BankStatistics> banks;
  Causes causes;
  std::vector<Ram> rams;
  // Of all those.
  std::uint64_t ram_bits = 0;
  double area_mm2 = 0;
  double energy_pj = 0;
  std::optional<MemoryStatistics> memory;
};

}  // namespace pmpm::api
