#include "sim/machine/engine/banked/memory.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bitset>
#include <cstring>
#include <ostream>

namespace pmpm {
namespace {

constexpr std::uint64_t kWriteTag = UINT64_MAX;  // a read's tag ends in its port

bool pin_of(const unsigned char* pins, unsigned port) {
  return (pins[port / 8] >> port % 8 & 1) != 0;
}

void set_pin(unsigned char* pins, unsigned port, bool high) {
  if (pin_of(pins, port) != high) pins[port / 8] ^= 1 << port % 8;
}

}  // namespace

Memory::Memory(MemorySpec spec, unsigned ports)
    : spec_(std::move(spec)),
      dram_(spec_),
      period_(picoseconds(1000 / spec_.chip_mhz)),
      ports_(ports) {
  statistics_.name = spec_.name;
  statistics_.activate_pj = spec_.activate_pj;
  statistics_.read_pj = spec_.read_pj;
  statistics_.peak_bytes_per_clock =
      spec_.channels * kLineBytes / spec_.burst * 1000 / spec_.chip_mhz;
}

bool Memory::is_idle() const {
  return std::ranges::all_of(ports_, [](const Port& port) { return port.reads.empty(); });
}

std::uint64_t Memory::patience() const {
  const double each = spec_.ras + spec_.rp + spec_.rcd + spec_.rtp + spec_.rrd + spec_.faw +
                      spec_.ccd + spec_.burst + spec_.jitter;
  return picoseconds(static_cast<double>(ports_.size()) * each + spec_.cl + spec_.controller +
                     spec_.rfc) /
             period_ +
         1;
}

void Memory::begin_run() {
  dram_.refresh(now_);
  random_ = {};
  first_port_ = 0;
  for (Port& port : ports_) port.stalled_until = 0;
}

// Each port has addresses of its own, and the DRAM's rows are dealt to the ports in turn.
std::uint64_t Memory::locate(unsigned port, std::uint32_t address) const {
  const auto row = static_cast<std::uint64_t>(spec_.row_bytes);
  return (address / row * ports_.size() + port) * row + address % row / kLineBytes * kLineBytes;
}

void Memory::submit(std::uint64_t address, std::uint64_t tag) {
  dram_.submit(address, tag);
  if (spec_.is_traced) trace_.push_back({address, now_, tag == kWriteTag});
}

Picoseconds Memory::jitter() {
  return spec_.jitter == 0 ? 0 : random_() % (picoseconds(spec_.jitter) + 1);
}

void Memory::clock(const MemoryPins& pins) {
  const auto ports = static_cast<unsigned>(ports_.size());
  for (unsigned turn = 0, first = first_port_; turn < ports; ++turn) {
    const unsigned port = (first + turn) % ports;
    set_pin(pins.rvalid, port, answer(port, pins));
    set_pin(pins.arready, port, accept(port, pins));
    if (pin_of(pins.arready, port)) first_port_ = port + 1;
  }
  pass_clock();
}

bool Memory::accept(unsigned port, const MemoryPins& pins) {
  if (!pin_of(pins.arvalid, port) || now_ < ports_[port].stalled_until) return false;
  std::uint32_t asked = 0;
  std::memcpy(&asked, pins.araddr + sizeof asked * port, sizeof asked);
  const std::uint64_t address = locate(port, asked);
  if (!dram_.has_room(address)) return false;
  const std::uint64_t tag = reads_asked_++ * ports_.size() + port;
  submit(address, tag);
  ports_[port].reads.push_back({tag, address, pins.arid[port], now_});
  statistics_.bytes_read += kLineBytes;
  if (const Picoseconds stall = jitter(); stall % 8 == 0) ports_[port].stalled_until = now_ + stall;
  return true;
}

// With the oldest that is ready, unless an older one has the same ID.
bool Memory::answer(unsigned port, const MemoryPins& pins) {
  std::deque<Read>& reads = ports_[port].reads;
  std::optional<std::uint64_t>& refused = ports_[port].refused;
  std::bitset<256> passed;
  const auto read = std::ranges::find_if(reads, [&](const Read& one) {
    const bool is_due = refused ? one.tag == *refused : one.ready <= now_ && !passed[one.id];
    passed[one.id] = true;
    return is_due;
  });
  if (read == reads.end()) return false;
  const auto stored = lines_.find(read->address);
  std::ranges::copy(stored != lines_.end() ? stored->second : MemoryLine(),
                    pins.rdata + std::size_t{kLineBytes} * port);
  pins.rid[port] = read->id;
  refused = read->tag;
  if (!pin_of(pins.rready, port)) return true;
  refused.reset();
  statistics_.read_clocks += (now_ - read->asked) / period_;
  reads.erase(read);
  return true;
}

void Memory::pass_clock() {
  served_.clear();
  dram_.advance(now_, now_ + period_, served_);
  now_ += period_;
  for (const Dram::Access& access : served_) {
    const Picoseconds done = access.done + picoseconds(spec_.controller);
    if (access.tag == kWriteTag) {
      --writes_waiting_;
      written_by_ = std::max(written_by_, done);
      continue;
    }
    std::deque<Read>& reads = ports_[access.tag % ports_.size()].reads;
    std::ranges::lower_bound(reads, access.tag, {}, &Read::tag)->ready = done + jitter();
    ++(access.opened_row ? statistics_.row_misses : statistics_.row_hits);
  }
}

std::uint64_t Memory::write(unsigned port, std::uint32_t address, const MemoryLine& line) {
  const std::uint64_t place = locate(port, address);
  std::uint64_t clocks = 1;
  for (; !dram_.has_room(place); ++clocks) pass_clock();
  submit(place, kWriteTag);
  ++writes_waiting_;
  lines_[place] = line;
  statistics_.bytes_written += kLineBytes;
  pass_clock();
  return clocks;
}

std::uint64_t Memory::finish_writing() {
  std::uint64_t clocks = 0;
  for (; writes_waiting_ != 0 || now_ < written_by_; ++clocks) pass_clock();
  return clocks;
}

void Memory::write_trace(std::ostream& out) const {
  for (const auto& [address, time, writes] : trace_) {
    out << fmt::format("0x{:08X} {} {}\n", address, writes ? "WRITE" : "READ",
                       (time - trace_.front().time) / picoseconds(spec_.ck));
  }
}

}  // namespace pmpm
