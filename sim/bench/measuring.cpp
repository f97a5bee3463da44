#include "sim/bench/measuring.hpp"

#include "support/utf8.hpp"

namespace pmpm {

std::uint64_t links_walked(const api::Report& run) {
  if (!run.statistics) return 0;
  std::uint64_t walked = 0;
  for (const api::BankStatistics& bank : run.statistics->banks) walked += bank.links_walked;
  return walked;
}

const Measurement& Report::add(const Measurement& row) {
  if (row.broken()) {
    broken.push_back(fmt::format("{} on {} with k = {} took {} cycles on {}, but its bound is {}",
                                 row.program, row.family, row.k, row.bounded_cycles(), row.engine,
                                 row.bound.value_or(0)));
  }
  return rows.emplace_back(row);
}

void Report::add_files(const std::string& stem, const Csv& csv, const Plot& plot) {
  files[stem + ".csv"] = csv.text();
  files[stem + ".svg"] = plot.svg();
}

Subject::Subject(std::string_view family_name, const api::Net& loaded,
                 const api::MachineOptions& options, api::Watch given)
    : family(family_name),
      watch(std::move(given)),
      machine(api::Machine::build(loaded, options, watch)),
      net(api::Access::inner(loaded)),
      search(api::Access::taxonomy(loaded)) {
  // A row's warnings are to be the machine's alone.
  api::Access::state(loaded).asked_about_is_a = true;
}

api::QueryResult Subject::query(api::QueryOptions options, std::string_view x, std::string_view y) {
  if (options.semantics.empty()) options.semantics = "skeptical";
  return machine.query(std::string(x), std::string(y), options, watch);
}

Measurement Subject::scan(const ScanKind& kind, Element start) {
  const bool up = kind.direction == Direction::kUp;
  const api::ScanOptions options{.semantics = "monotonic", .variant = std::string(kind.variant)};
  const api::ScanResult result = up ? machine.upscan(net.name(start), options, watch)
                                    : machine.downscan(net.name(start), options, watch);
  const api::Bound bound = result.bound.value();
  Measurement measured = row(kind.program, result, start, bound.k, bound.commands);
  if (result.banks == 0) return measured;
  // T goes the way of the scan, and F always goes down.
  const Taxonomy& taxonomy = search.taxonomy();
  for (const std::string& name : result.true_nodes) {
    measured.links_crossed +=
        (up ? taxonomy.heads(node(name), kPositive) : taxonomy.tails(node(name), kPositive)).size();
  }
  for (const std::string& name : result.false_nodes) {
    measured.links_crossed += taxonomy.tails(node(name), kPositive).size();
  }
  return measured;
}

Measurement Subject::run(const SweptProgram& swept, const std::vector<Element>& nodes) {
  const std::uint32_t k = search.downscan_depth(nodes.front());
  api::Report result;
  try {
    api::Access::state(machine).run({swept.program, nodes}, Markers::kClear, watch, result, {},
                                    [] {});
  } catch (const Error& error) {
    if (error.failure() == Failure::kInterrupted) throw;
    throw_reworded(error,
                   std::string(error.what()) + '\n' +
                       printable(fmt::format("note: {} was running on {} from {}, with k = {}",
                                             swept.name, family, net.name(nodes.front()), k)));
  }
  Measurement measured = row(swept.name, result, nodes.front(), k, {});
  measured.with_stalls = true;
  measured.links_crossed = links_walked(result);
  if (swept.bound) {
    measured.bound = static_cast<std::uint64_t>(std::max(0.0, swept.bound->at(k) + 1e-6));
  }
  return measured;
}

Measurement Subject::row(std::string_view program, const api::Report& run, Element start,
                         std::uint64_t k, std::optional<std::uint64_t> bound) const {
  const api::Statistics none;
  const api::Statistics& counted = run.statistics ? *run.statistics : none;
  return {.family = family,
          .program = std::string(program),
          .engine = run.engine,
          .size = capacity_for(net),
          .k = k,
          .cost = run.cost,
          .bound = bound,
          .start = net.name(start),
          .banks = run.banks,
          .causes = counted.causes,
          .ram_bits = counted.ram_bits,
          .area_mm2 = counted.area_mm2,
          .energy_pj = counted.energy_pj,
          .memory_energy_pj = counted.memory ? counted.memory->energy_pj() : 0,
          .warnings = run.warnings};
}

api::Net Bench::published(Net made) const {
  // The encoding is that of a placement file.
  return api::Access::publish(std::move(made), {.format = "net"}, {}, {},
                              {.encoding = options.read.encoding});
}

api::MachineOptions Bench::machine(bool on_rtl) const {
  api::MachineOptions chosen = options.machine;
  if (chosen.engine == "auto")
    chosen.engine = on_rtl || chosen.machine == "banked" ? "rtl" : "fast";
  return chosen;
}

std::unique_ptr<Subject> Bench::load_if_it_fits(std::string_view family, const api::Net& loaded,
                                                bool on_rtl) {
  try {
    return std::make_unique<Subject>(family, loaded, machine(on_rtl), watch);
  } catch (const LimitReached&) {
    ++report.figures["skipped_nets"];
    return nullptr;
  }
}

}  // namespace pmpm
