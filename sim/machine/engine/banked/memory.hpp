// The memory off the chip: its contents, the far end of each bank's AXI4 port, and the host's DMA.
#pragma once

#include <deque>
#include <iosfwd>
#include <optional>
#include <random>
#include <unordered_map>

#include "hw/model/model.hpp"
#include "pmpm/statistics.hpp"
#include "sim/machine/engine/banked/dram.hpp"

namespace pmpm {

class Memory {
 public:
  Memory(MemorySpec spec, unsigned ports);

  // A clock of the chip. It sees the ports' registered outputs, and drives their inputs.
  void clock(const MemoryPins& pins);
  bool is_idle() const;
  // The longest that a read should take, in clocks.
  std::uint64_t patience() const;
  // Of an idle memory, so that a run does not depend on what came before it.
  void begin_run();

  // The host writes up to a line a clock, while the chip waits. Both return how many clocks pass.
  std::uint64_t write(unsigned port, std::uint32_t address, const MemoryLine& line);
  std::uint64_t finish_writing();

  const api::MemoryStatistics& statistics() const { return statistics_; }
  // In DRAMsim3's format. It is empty unless the memory is traced.
  void write_trace(std::ostream& out) const;

 private:
  struct Read {
    std::uint64_t tag, address;
    unsigned char id;
    Picoseconds asked;
    Picoseconds ready = UINT64_MAX;
  };
  struct Port {
    std::deque<Read> reads;                // in the order of asking
    std::optional<std::uint64_t> refused;  // the tag of an answer that the bank has yet to take
    Picoseconds stalled_until = 0;
  };
  struct Traced {
    std::uint64_t address;
    Picoseconds time;
    bool writes;
  };

  std::uint64_t locate(unsigned port, std::uint32_t address) const;
  void submit(std::uint64_t address, std::uint64_t tag);
  bool accept(unsigned port, const MemoryPins& pins);
  bool answer(unsigned port, const MemoryPins& pins);
  void pass_clock();
  Picoseconds jitter();

  MemorySpec spec_;
  Dram dram_;
  Picoseconds period_, now_ = 0;
  std::vector<Port> ports_;
  std::unordered_map<std::uint64_t, MemoryLine> lines_;
  std::uint64_t reads_asked_ = 0, writes_waiting_ = 0;
  Picoseconds written_by_ = 0;
  unsigned first_port_ = 0;  // they take turns
  std::mt19937_64 random_;
  std::vector<Dram::Access> served_;
  api::MemoryStatistics statistics_;
  std::vector<Traced> trace_;
};

}  // namespace pmpm
