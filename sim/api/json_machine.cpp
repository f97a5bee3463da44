#include "sim/api/json_machine.hpp"

#include "sim/machine/engine/banked/statistics.hpp"

namespace pmpm::api {
namespace {

void write_net(JsonWriter& out, const Settings& settings) {
  const ReadOptions& read = settings.read;
  out.field("file", unless_empty(settings.net_file));
  out.field("format", read.format);
  out.field("with", read.with);
  for (const auto& [key, text] : {std::pair{"encoding", &read.encoding},
                                  {"child_column", &read.child_column},
                                  {"parent_column", &read.parent_column},
                                  {"type_column", &read.type_column}}) {
    if (!text->empty()) out.field(key, *text);
  }
  out.field("nodes", settings.nodes);
  out.field("links", settings.links);
}

void write_bank(JsonWriter& out, const BankStatistics& bank) {
  out.field("links_walked", bank.links_walked);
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

}  // namespace

void write_settings(JsonWriter& out, const Settings& settings, const Given& given,
                    const CallOptions& options) {
  const MachineOptions& machine = settings.machine;
  out.put(out.object([&] {
    out.field("version", settings.version);
    out.field("commit", unless_empty(settings.commit));
    out.field("net", out.object([&] { write_net(out, settings); }));
    out.field("program", unless_empty(given.program));
    out.field("arguments", given.arguments);
    out.field("options", out.object([&] {
      for (const auto& [name, values] : options) {
        if (!values.empty() && !values.front().empty()) out.field(name, values);
      }
    }));
    out.field("machine", machine.machine);
    out.field("engine", machine.engine);
    out.field("array_latency", machine.array_latency);
    out.field("host_latency", machine.host_latency);
    out.field("max_passes",
              machine.max_passes == 0 ? std::nullopt : std::optional(machine.max_passes));
    out.field("spares", machine.spares);
    out.field("placement", unless_empty(machine.placement));
    out.field("rtl", unless_empty(machine.rtl));
    out.field("rtl_checksum", unless_empty(settings.rtl_checksum));
    out.field("parameters", out.object([&] {
      for (const auto& [name, value] : machine.set) out.field(name, value);
    }));
  }));
}

void write_statistics(JsonWriter& out, const Statistics& statistics) {
  out.put(out.object([&] {
    out.field("bottleneck", bottleneck_of(statistics.causes).key);
    out.field("causes", out.object([&] {
      for (const Cause& cause : kCauses) out.field(cause.key, statistics.causes.*cause.clocks);
    }));
    out.field("banks", out.objects(statistics.banks,
                                   [&](const BankStatistics& bank) { write_bank(out, bank); }));
  }));
}

}  // namespace pmpm::api
