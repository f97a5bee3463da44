#include "sim/bench/bench.hpp"

#include <fmt/format.h>

#include "sim/bench/report/csv.hpp"
#include "sim/machine/engine/engines.hpp"
#include "support/error.hpp"

namespace pmpm {

void Report::add(const Measurement& row) {
  rows.push_back(row);
  if (!row.broken()) return;
  broken.push_back(fmt::format("{} on {} with k = {} took {} cycles on {}, but its bound is {}",
                               row.program, row.family, row.k, row.bounded_cycles(), row.engine,
                               row.bound));
}

std::string Report::depth_csv() const {
  Csv csv({"family", "program", "engine", "nodes", "links", "k", "commands", "cycles", "bound",
           "waits"});
  for (const Measurement& row : rows) {
    csv.row(row.family, row.program, row.engine, row.size.nodes, row.size.links, row.k,
            row.counts.commands, row.counts.cycles,
            row.bound == Measurement::kUnbounded ? "" : std::to_string(row.bound), row.waits());
  }
  return csv.text();
}

Subject::Subject(std::string family_name, Net loaded, NamedEngine machine, HostOptions options)
    : family(std::move(family_name)),
      engine(std::move(machine.name)),
      net(std::move(loaded)),
      taxonomy(net),
      search(taxonomy),
      host(net, std::move(machine.engine), options) {}

Measurement Subject::row(std::string_view program, std::uint64_t k, Counts counts,
                         std::uint64_t bound) const {
  return {family, std::string(program), engine, capacity_for(net), k, counts, bound};
}

std::unique_ptr<Subject> Bench::load(std::string_view family, Net net, bool on_rtl) const {
  MachineSpec chosen = machine;
  if (chosen.engine == "auto") chosen.engine = on_rtl ? "rtl" : engine_names().back();
  NamedEngine made{chosen.engine, chosen.make(net, {})};
  return std::make_unique<Subject>(std::string(family), std::move(net), std::move(made),
                                   machine.host);
}

std::unique_ptr<Subject> Bench::load_if_it_fits(std::string_view family, Net net, bool on_rtl) {
  try {
    return load(family, std::move(net), on_rtl);
  } catch (const LimitReached&) {
    ++report.figures["skipped_nets"];
    return nullptr;
  }
}

}  // namespace pmpm
