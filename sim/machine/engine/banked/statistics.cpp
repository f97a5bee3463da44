#include "sim/machine/engine/banked/statistics.hpp"

#include <algorithm>

namespace pmpm {
namespace {

using api::BankStatistics;

// By Activity.
constexpr std::array kClocksOfActivity = {&BankStatistics::working, &BankStatistics::blocked,
                                          &BankStatistics::barrier, &BankStatistics::idle};

}  // namespace

StatisticsCounter::StatisticsCounter(const ArrayProbe& probe)
    : probe_(probe), causes_(probe), banks_(probe.banks().size()) {
  for (const RamPorts& ports : probe.rams().ports) accesses_.push_back({ports});
}

void StatisticsCounter::count(bool in_command) {
  causes_.count(in_command);
  const Stage stage = probe_.stage();
  for (std::size_t i = 0; i < banks_.size(); ++i) {
    const BankProbe& bank = probe_.banks()[i];
    const BankState state = bank.state();
    BankStatistics& counts = banks_[i];
    ++(counts.*kClocksOfActivity[static_cast<std::size_t>(state.activity(stage))]);
    counts.links_walked += bank.offer() && bank.link_found() && bank.room() ? 1 : 0;
    counts.links_pulled += bank.offer() && bank.link_pulled() && bank.room() ? 1 : 0;
    counts.messages_sent += bank.sends() ? 1 : 0;
    counts.messages_received += bank.delivered() ? 1 : 0;
    if (counts.queue_occupancy.size() <= state.queue)
      counts.queue_occupancy.resize(state.queue + 1);
    ++counts.queue_occupancy[state.queue];
  }
  for (Accesses& ram : accesses_) {
    ram.reads += *ram.ports.reads;
    ram.writes += *ram.ports.writes;
  }
}

api::Statistics StatisticsCounter::totals() const {
  api::Statistics all{banks_, causes_.totals(), probe_.rams().rams};
  for (const auto& [ports, reads, writes] : accesses_) {
    api::Ram& ram = all.rams[ports.ram];
    ram.reads += reads;
    ram.writes += writes;
    if (!ports.bank) continue;
    std::vector<api::RamAccesses>& of_bank = all.banks[*ports.bank].rams;
    auto own = std::ranges::find(of_bank, ram.name, &api::RamAccesses::ram);
    if (own == of_bank.end()) own = of_bank.insert(own, {ram.name});
    own->reads += reads;
    own->writes += writes;
  }
  return all;
}

api::Statistics operator-(api::Statistics later, const api::Statistics& earlier) {
  for (const api::Cause& cause : api::kCauses)
    later.causes.*cause.clocks -= earlier.causes.*cause.clocks;
  if (later.memory && earlier.memory) {
    using api::MemoryStatistics;
    for (const auto count : {&MemoryStatistics::bytes_read, &MemoryStatistics::row_hits,
                             &MemoryStatistics::row_misses, &MemoryStatistics::read_clocks}) {
      (*later.memory).*count -= (*earlier.memory).*count;
    }
  }
  for (std::size_t i = 0; i < earlier.rams.size(); ++i) {
    later.rams[i].reads -= earlier.rams[i].reads;
    later.rams[i].writes -= earlier.rams[i].writes;
  }
  for (std::size_t i = 0; i < earlier.banks.size(); ++i) {
    BankStatistics& bank = later.banks[i];
    const BankStatistics& before = earlier.banks[i];
    for (const auto count : kClocksOfActivity) bank.*count -= before.*count;
    bank.links_walked -= before.links_walked;
    bank.links_pulled -= before.links_pulled;
    bank.messages_sent -= before.messages_sent;
    bank.messages_received -= before.messages_received;
    for (std::size_t ram = 0; ram < bank.rams.size(); ++ram) {
      bank.rams[ram].reads -= before.rams[ram].reads;
      bank.rams[ram].writes -= before.rams[ram].writes;
    }
    std::vector<std::uint64_t>& cycles = bank.queue_occupancy;
    for (std::size_t length = 0; length < before.queue_occupancy.size(); ++length) {
      cycles[length] -= before.queue_occupancy[length];
    }
    while (!cycles.empty() && cycles.back() == 0) cycles.pop_back();
  }
  return later;
}

}  // namespace pmpm
