// Each channel serves the oldest access whose row is open, and closes a row only when another is
// wanted and none waits for this one: first-ready, first-come first-served, with open pages.
#include "sim/machine/engine/banked/dram.hpp"

#include <algorithm>
#include <utility>

namespace pmpm {

Dram::Dram(const MemorySpec& spec)
    : row_bytes_(static_cast<std::uint64_t>(spec.row_bytes)),
      queue_(static_cast<std::size_t>(spec.queue)),
      burst_(picoseconds(spec.burst)),
      ccd_(picoseconds(spec.ccd)),
      cl_(picoseconds(spec.cl)),
      rcd_(picoseconds(spec.rcd)),
      rp_(picoseconds(spec.rp)),
      ras_(picoseconds(spec.ras)),
      rtp_(picoseconds(spec.rtp)),
      rrd_(picoseconds(spec.rrd)),
      faw_(picoseconds(spec.faw)),
      rfc_(picoseconds(spec.rfc)),
      refi_(picoseconds(spec.refi)),
      channels_(static_cast<std::size_t>(spec.channels),
                {std::vector<Bank>(static_cast<std::size_t>(spec.banks))}) {
  refresh(0);
}

bool Dram::has_room(std::uint64_t address) const {
  return channels_[address / row_bytes_ % channels_.size()].queue.size() < queue_;
}

void Dram::submit(std::uint64_t address, std::uint64_t tag) {
  Channel& channel = channels_[address / row_bytes_ % channels_.size()];
  const std::uint64_t place = address / row_bytes_ / channels_.size();
  channel.queue.push_back({tag, place / channel.banks.size(), place % channel.banks.size()});
}

void Dram::refresh(Picoseconds now) {
  for (Channel& channel : channels_)
    channel = {.banks = std::vector<Bank>(channel.banks.size()), .next_refresh = now + refi_};
}

void Dram::advance(Picoseconds now, Picoseconds until, std::vector<Access>& served) {
  for (Channel& channel : channels_) {
    if (channel.queue.empty()) continue;
    refresh_if_due(channel, now);
    open_rows(channel, now, until);
    serve_open_rows(channel, now, until, served);
  }
}

// Of those that fell while the channel was idle, only the last matters.
void Dram::refresh_if_due(Channel& channel, Picoseconds now) const {
  if (now < channel.next_refresh) return;
  const Picoseconds due = now - (now - channel.next_refresh) % refi_;
  Picoseconds all_closed = due;
  for (Bank& bank : channel.banks) {
    if (std::exchange(bank.row, kClosed) != kClosed)
      all_closed = std::max(all_closed, std::max(due, bank.may_close) + rp_);
  }
  channel.may_open = std::max(channel.may_open, all_closed + rfc_);
  channel.next_refresh = due + refi_;
}

void Dram::open_rows(Channel& channel, Picoseconds now, Picoseconds until) const {
  for (const Waiting& access : channel.queue) {
    Bank& bank = channel.banks[access.bank];
    if (bank.row == access.row) bank.wanted_until = until;
  }
  for (const Waiting& access : channel.queue) {
    Bank& bank = channel.banks[access.bank];
    if (bank.wanted_until == until) continue;
    if (bank.row != kClosed) {
      if (bank.may_close >= until) continue;
      bank.row = kClosed;
      bank.may_open = std::max(now, bank.may_close) + rp_;
    }
    Picoseconds& window = *std::ranges::min_element(channel.windows);
    const Picoseconds opens = std::max({now, bank.may_open, channel.may_open, window});
    if (opens >= until) continue;
    bank = {access.row, 0, opens + rcd_, opens + ras_, until, true};
    channel.may_open = opens + rrd_;
    window = opens + faw_;
  }
}

void Dram::serve_open_rows(Channel& channel, Picoseconds now, Picoseconds until,
                           std::vector<Access>& served) const {
  for (auto access = channel.queue.begin(); access != channel.queue.end();) {
    Bank& bank = channel.banks[access->bank];
    const Picoseconds reads = std::max({now, bank.may_read, channel.bus_free});
    if (bank.row != access->row || reads >= until) {
      ++access;
      continue;
    }
    channel.bus_free = reads + burst_;
    bank.may_read = reads + ccd_;
    bank.may_close = std::max(bank.may_close, reads + rtp_);
    served.push_back({access->tag, reads + cl_ + burst_, std::exchange(bank.is_unread, false)});
    access = channel.queue.erase(access);
  }
}

}  // namespace pmpm
