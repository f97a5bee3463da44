// What each bank did, and what held the machine up.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "sim/cli/text/texts.hpp"

namespace pmpm {
namespace {

std::string percent(std::uint64_t part, std::uint64_t whole) {
  return fmt::format("{:.1f}%", 100.0 * static_cast<double>(part) / static_cast<double>(whole));
}

std::string row_of_bank(std::size_t number, const api::BankStatistics& bank, std::uint64_t cycles) {
  return fmt::format("\n{:10} {:13} {:10} {:10} {:>8} {:>8} {:>8} {:>8} {:14}", number,
                     bank.links_walked, bank.messages_sent, bank.messages_received,
                     percent(bank.working, cycles), percent(bank.blocked, cycles),
                     percent(bank.barrier, cycles), percent(bank.idle, cycles),
                     bank.queue_occupancy.size() - 1);
}

std::string rams_text(const api::Statistics& statistics) {
  std::size_t widest = 0;
  for (const api::Ram& ram : statistics.rams) widest = std::max(widest, ram.name.size());
  const auto row = [&](const auto&... cells) {
    return fmt::format("\n  {1:{0}} {2:>6} {3:>8} {4:>5} {5:>11} {6:>9} {7:>10} {8:>10} {9:>11}",
                       widest, cells...);
  };
  const auto area = [](double mm2) { return fmt::format("{:.3f}", mm2); };
  const auto energy = [](double pj) { return fmt::format("{:.2f}", pj / 1000); };
  std::string text =
      row("RAM", "copies", "words", "width", "bits", "area mm2", "reads", "writes", "energy nJ");
  for (const api::Ram& ram : statistics.rams) {
    text += row(ram.name, ram.copies, ram.words, ram.width, ram.bits(), area(ram.area_mm2),
                ram.reads, ram.writes, energy(ram.energy_pj));
  }
  return text + row("all", "", "", "", statistics.ram_bits, area(statistics.area_mm2), "", "",
                    energy(statistics.energy_pj));
}

std::string memory_text(const api::MemoryStatistics& memory, std::uint64_t cycles) {
  return fmt::format(
      "\n\nThe memory: {} bytes read, which is {:.1f}% of its bandwidth, for {:.2f} nJ.\n"
      "A read took {:.1f} clocks on average, and {} of {} found their row open.",
      memory.bytes_read, 100 * memory.bandwidth_used(cycles), memory.energy_pj() / 1000,
      memory.latency(), memory.row_hits, memory.row_hits + memory.row_misses);
}

std::string causes_text(const api::Causes& causes) {
  std::vector<std::string> shares;
  for (const api::Cause& cause : api::kCauses) {
    const double share = percent_of(causes, cause);
    if (share >= 0.05) shares.push_back(fmt::format("{} {:.1f}%", cause.key, share));
  }
  const api::Cause& bottleneck = bottleneck_of(causes);
  const std::string verdict =
      bottleneck.clocks == &api::Causes::work
          ? fmt::format("No bottleneck: no loss takes {:.0f}% of it.", api::kLeastBottleneckPercent)
          : fmt::format("Bottleneck: {}, which takes {:.1f}% of it.", bottleneck.words,
                        percent_of(causes, bottleneck));
  return fmt::format("The banks' time: {}\n{}\nTry {}.", fmt::join(shares, ", "), verdict,
                     bottleneck.advice);
}

}  // namespace

std::string statistics_text(const api::Statistics& statistics) {
  const std::uint64_t cycles = statistics.banks.front().cycles();
  if (cycles == 0) return {};
  std::string text =
      rams_text(statistics) +
      "\n\n      bank  links walked       sent   received  working  blocked  barrier     idle  "
      "longest queue";
  for (std::size_t bank = 0; bank < statistics.banks.size(); ++bank) {
    text += row_of_bank(bank, statistics.banks[bank], cycles);
  }
  if (statistics.memory) text += memory_text(*statistics.memory, cycles);
  return text + "\n\n" + causes_text(statistics.causes);
}

}  // namespace pmpm
