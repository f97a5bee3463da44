#include "sim/api/json_machine.hpp"

#include "pmpm/json.hpp"
#include "support/option_table.hpp"

namespace pmpm::api {
namespace {

template <typename Options>
void write_recorded(JsonWriter& out, const Options& options) {
  for_each_option(options, [&]<typename Value>(const Option& option, const Value& value,
                                               bool given) {
    if (!option.is_recorded(given)) return;
    const bool unset = (option.least != 0 || std::same_as<Value, std::string>)&&value == Value();
    unset ? out.field(option.name, nullptr) : out.field(option.name, value);
  });
}

void write_net(JsonWriter& out, const Settings& settings) {
  out.field("file", unless_empty(settings.net_file));
  write_recorded(out, settings.read);
  out.field("nodes", settings.nodes);
  out.field("links", settings.links);
}

void write_bank(JsonWriter& out, const BankStatistics& bank) {
  out.field("links_walked", bank.links_walked);
  out.field("links_pulled", bank.links_pulled);
  out.field("messages_sent", bank.messages_sent);
  out.field("messages_received", bank.messages_received);
  out.field("clocks", out.object([&] {
    out.field("working", bank.working);
    out.field("idle", bank.idle);
    out.field("blocked", bank.blocked);
    out.field("barrier", bank.barrier);
  }));
  out.field("rams", out.object([&] {
    for (const RamAccesses& accesses : bank.rams) {
      out.field(accesses.ram, out.object([&] {
        out.field("reads", accesses.reads);
        out.field("writes", accesses.writes);
      }));
    }
  }));
  out.field("queue_occupancy", bank.queue_occupancy);
}

void write_ram(JsonWriter& out, const Ram& ram) {
  out.field("copies", ram.copies);
  out.field("words", ram.words);
  out.field("width", ram.width);
  out.field("reads", ram.reads);
  out.field("writes", ram.writes);
  out.field("ram_bits", ram.bits());
  out.field("area_mm2", ram.area_mm2);
  out.field("energy_pj", ram.energy_pj);
}

void write_memory(JsonWriter& out, const MemoryStatistics& memory, std::uint64_t cycles) {
  out.field("name", memory.name);
  out.field("bytes_read", memory.bytes_read);
  out.field("bytes_written", memory.bytes_written);
  out.field("row_hits", memory.row_hits);
  out.field("row_misses", memory.row_misses);
  out.field("latency", memory.latency());
  out.field("bandwidth_used", memory.bandwidth_used(cycles));
  out.field("energy_pj", memory.energy_pj());
}

void write_settings(JsonWriter& out, const Settings& settings, const Given& given,
                    const CallOptions& options) {
  out.put(out.object([&] {
    out.field("version", settings.version);
    out.field("commit", unless_empty(settings.commit));
    out.field("net", out.object([&] { write_net(out, settings); }));
    out.field("program", unless_empty(given.program));
    out.field("arguments", given.arguments);
    out.field("options", options);
    write_recorded(out, settings.machine);
    out.field("rtl_checksum", unless_empty(settings.rtl_checksum));
    out.field("parameters", settings.machine.set);
  }));
}

void write_statistics(JsonWriter& out, const Statistics& statistics) {
  out.put(out.object([&] {
    out.field("bottleneck", bottleneck_of(statistics.causes).key);
    out.field("causes", out.object([&] {
      for (const Cause& cause : kCauses) out.field(cause.key, statistics.causes.*cause.clocks);
    }));
    out.field("ram_bits", statistics.ram_bits);
    out.field("area_mm2", statistics.area_mm2);
    out.field("energy_pj", statistics.energy_pj);
    if (const auto& memory = statistics.memory)
      out.field("memory",
                out.object([&] { write_memory(out, *memory, statistics.banks.front().cycles()); }));
    out.field("rams", out.object([&] {
      for (const Ram& ram : statistics.rams)
        out.field(ram.name, out.object([&] { write_ram(out, ram); }));
    }));
    out.field("banks", out.objects(statistics.banks,
                                   [&](const BankStatistics& bank) { write_bank(out, bank); }));
  }));
}

void write_breakdown(JsonWriter& out, const Cost& cost, bool banked) {
  out.field("cycle_breakdown", out.object([&] {
    for (const Counter& counter : kCounters) {
      if (banked || !counter.banked_only) out.field(counter.key, cost.*counter.cycles);
    }
  }));
}

}  // namespace

void write_cost(JsonWriter& out, const Cost& cost) {
  out.field("commands", cost.commands);
  out.field("cycles", cost.cycles);
  write_breakdown(out, cost, stalls_in(cost) != 0);
}

void write_report(JsonWriter& out, const Report& report, std::uint64_t batch_line,
                  const Given& given) {
  out.field("engine", report.engine);
  out.field("machine", report.banks == 0 ? "ideal" : "banked");
  out.field("banks", report.banks == 0 ? std::nullopt : std::optional(report.banks));
  if (batch_line == 0 && !report.checked_against.empty()) {
    out.field("checked_against", report.checked_against);
  }
  write_cost(out, report.cost);
  if (batch_line != 0) return out.field("line", batch_line);
  out.field("load_cycles", report.load_cycles);
  out.field("read_back_cycles", report.read_back_cycles);
  if (const auto& settings = report.settings) {
    out.field("settings", [&] { write_settings(out, *settings, given, report.options); });
  }
  if (report.statistics)
    out.field("statistics", [&] { write_statistics(out, *report.statistics); });
  if (const auto& traffic = report.traffic) {
    out.field("traffic", out.object([&] {
      out.field("bytes_sent", traffic->bytes_sent);
      out.field("bytes_received", traffic->bytes_received);
      out.field("round_trips", traffic->round_trips);
      out.field("retries", traffic->retries);
    }));
  }
  if (!report.profile) return;
  out.field("profile", out.objects(*report.profile, [&](const ProfileLine& line) {
    out.field("file", line.file);
    out.field("line", line.line);
    out.field("commands", line.cost.commands);
    out.field("cycles", line.cost.cycles);
    out.field("bits_changed", line.bits_changed);
    if (report.banks != 0) write_breakdown(out, line.cost, true);
  }));
}

std::string to_json(const Settings& settings, const std::vector<std::string>& arguments) {
  JsonWriter out;
  write_settings(out, settings, {arguments}, {});
  return out.text();
}

std::string to_json(const Statistics& statistics) {
  JsonWriter out;
  write_statistics(out, statistics);
  return out.text();
}

}  // namespace pmpm::api
