// When a DRAM serves each access: a model of its channels, banks, open rows and refresh.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <string>
#include <vector>

namespace pmpm {

inline constexpr unsigned kLineBytes = 64;  // of every access
using MemoryLine = std::array<unsigned char, kLineBytes>;

// docs/reference/configurations.md explains them.
struct MemorySpec {
  std::string name;
  double chip_mhz = 0;
  double channels = 0, banks = 0, row_bytes = 0, queue = 0;
  // In nanoseconds.
  double ck = 0, burst = 0, ccd = 0, cl = 0, rcd = 0, rp = 0, ras = 0, rtp = 0, rrd = 0, faw = 0;
  double rfc = 0, refi = 0, controller = 0, jitter = 0;
  double activate_pj = 0, read_pj = 0;
  bool is_traced = false;
};

using Picoseconds = std::uint64_t;

inline Picoseconds picoseconds(double ns) { return std::llround(ns * 1000); }

class Dram {
 public:
  struct Access {
    std::uint64_t tag = 0;
    // Once it is served.
    Picoseconds done = 0;  // its data have crossed the bus
    bool opened_row = false;
  };

  explicit Dram(const MemorySpec& spec);

  // From its lowest bits, an address is a place in a row, a channel, a bank and a row.
  bool has_room(std::uint64_t address) const;
  void submit(std::uint64_t address, std::uint64_t tag);
  // Gives the commands that fall in that time, and adds the accesses that they serve.
  void advance(Picoseconds now, Picoseconds until, std::vector<Access>& served);
  // An idle memory becomes as it is just after a refresh.
  void refresh(Picoseconds now);

 private:
  static constexpr std::uint64_t kClosed = UINT64_MAX;

  struct Bank {
    std::uint64_t row = kClosed;
    Picoseconds may_open = 0, may_read = 0, may_close = 0;
    Picoseconds wanted_until = 0;  // a waiting access is for its open row
    bool is_unread = false;        // since it was opened
  };
  struct Waiting {
    std::uint64_t tag, row;
    std::size_t bank;
  };
  struct Channel {
    std::vector<Bank> banks;
    std::vector<Waiting> queue;  // the oldest first
    Picoseconds bus_free = 0, may_open = 0, next_refresh = 0;
    std::array<Picoseconds, 4> windows{};  // when each of the last four activations stops counting
  };

  void refresh_if_due(Channel& channel, Picoseconds now) const;
  void open_rows(Channel& channel, Picoseconds now, Picoseconds until) const;
  void serve_open_rows(Channel& channel, Picoseconds now, Picoseconds until,
                       std::vector<Access>& served) const;

  std::uint64_t row_bytes_;
  std::size_t queue_;
  Picoseconds burst_, ccd_, cl_, rcd_, rp_, ras_, rtp_, rrd_, faw_, rfc_, refi_;
  std::vector<Channel> channels_;
};

}  // namespace pmpm
