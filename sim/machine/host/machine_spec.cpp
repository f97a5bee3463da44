#include "sim/machine/host/machine_spec.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/machine/engine/board/connection.hpp"
#include "sim/machine/host/fit.hpp"
#include "sim/machine/host/memory_file.hpp"
#include "sim/machine/host/node_sites.hpp"
#include "support/error.hpp"
#include "support/option_table.hpp"
#include "support/spelling.hpp"

namespace pmpm {
namespace {

Capacity operator+(Capacity one, Capacity other) {
  return {one.nodes + other.nodes, one.links + other.links};
}

// A guess, for choosing an engine only: loops make a few passes, and `for` visits every node.
double expected_clocks(const Net& net, const Workload& workload, Latencies latencies) {
  constexpr double kPasses = 8;
  double per_run = 0;
  const Program& program = *workload.program;
  for (unsigned pc = 0; pc < program.code.size(); ++pc) {
    double times = kPasses;
    for (const ForLoop& loop : program.for_loops) {
      if (loop.select_pc < pc && pc < loop.end_pc) times *= net.node_count();
    }
    per_run += times;
  }
  return capacity_for(net).elements() +
         workload.runs * per_run * (1 + static_cast<double>(latencies.array + latencies.host) / 8);
}

// If links need rows too, nodes get at most a fifth of those that are left.
Capacity within(const Design& design, Capacity taken, Capacity spares) {
  const std::uint32_t rows = design.elements();
  const auto room =
      static_cast<std::uint32_t>(rows - std::min<std::uint64_t>(rows, design.rows_for(taken)));
  if (!design.has_link_markers())
    return taken + Capacity{std::min(spares.nodes, room), spares.links};
  const std::uint32_t nodes = std::min(spares.nodes, room / 5);
  return {taken.nodes + nodes, taken.links + std::min(spares.links, room - nodes)};
}

// Loops may take any number of passes, so a job that looks small is tried on the fast engine.
bool is_small_job(const Net& net, const Workload& workload, const HostOptions& options) {
  constexpr double kSmallJobClocks = 5'000;  // about a quarter of a second of the RTL
  if (expected_clocks(net, workload, options.latencies) > kSmallJobClocks) return false;
  if (!workload.trial) return true;
  Host host(net, make_fast_engine(capacity_for(net)), {options.max_passes, options.latencies});
  const api::Watch watch{.cancel = [&] {
    const std::uint64_t clocks =
        host.totals().cycles + host.load_cycles() + host.read_back_cycles();
    return static_cast<double>(clocks) > kSmallJobClocks;
  }};
  host.watcher() = Watcher(watch);
  try {
    workload.trial(host);
  } catch (const Error&) {  // NOLINT(bugprone-empty-catch): the real run reports it
  }
  return !watch.cancel();
}

}  // namespace

MachineSpec::MachineSpec(api::MachineOptions options, Watcher watcher)
    : options_(std::move(options)),
      host_{options_.max_passes, {options_.array_latency, options_.host_latency}, watcher} {
  const bool banked = options_.machine == "banked" || !options_.device.empty();
  resolve_engine(banked);
  check_options(options_);
  if (!options_.trace.memory.empty() && !is_off_chip(options_.memory)) {
    throw bad_input(option("trace.memory") + " needs a memory off the chip, such as " +
                    option("memory", "hbm2"));
  }
  if (banked) {
    if (!options_.device.empty()) connect();
    design_ = board_ ? board_->design() : banked_design();
    if (is_off_chip(options_.memory)) design_->move_lists_off_chip();
    design_->trace_signals(split_lists(options_.trace.signals));
    return;
  }
  for (const auto& [name, given] : {std::pair{"banks", options_.banks != 0},
                                    {"set", !options_.set.empty()},
                                    {"rtl", !options_.rtl.empty()},
                                    {"placement", !options_.placement.empty()},
                                    {"ram_costs", !options_.ram_costs.empty()},
                                    {"memory", !options_.memory.empty()},
                                    {"trace.signals", !options_.trace.signals.empty()}}) {
    if (given) throw bad_input(option(name) + " needs " + option("machine", "banked"));
  }
}

MachineSpec::MachineSpec(MachineSpec&& other) noexcept = default;
MachineSpec::~MachineSpec() = default;

void MachineSpec::resolve_engine(bool banked) {
  std::string& engine = options_.engine;
  const bool any = engine.empty() || engine == "auto";
  // In C++, the defaults cannot be told from choices, so there they are passed over.
  if (caller() != Caller::kLibrary) {
    if (!options_.device.empty() && (options_.machine == "ideal" || !any)) {
      throw bad_input(fmt::format(
          "a board is a banked machine with an engine of its own, so {} does not go with {}",
          any ? option("machine", "ideal") : option("engine"), option("device")));
    }
    if (banked && !any && engine != "rtl")
      throw bad_input("the banked machine runs only on the rtl engine, not on " + engine);
  }
  if (banked || (options_.trace.raw && any)) engine = "rtl";
  if (engine.empty()) engine = "fast";
}

Design MachineSpec::banked_design() const {
  const unsigned banks = options_.banks;
  ParameterValues values = options_.set;
  // In DRAM, room costs only the bits of its addresses.
  if (is_off_chip(options_.memory) && !has_parameter(values, "ListEntries"))
    values["ListEntries"] = 1 << 23;
  if (banks == 0) return Design(values, options_.rtl);
  if (!std::has_single_bit(banks)) {
    throw bad_input(
        fmt::format("{} takes 1, 2, 4, 8, 16, 32 or 64, not {}", option("banks"), banks));
  }
  for (const auto& [name, value] : values) {
    if (lower_case(name) != "banks" || value == banks) continue;
    throw bad_input(fmt::format("{} and {} disagree", option("banks"), option("set")));
  }
  values["Banks"] = banks;
  return Design(values, options_.rtl);
}

void MachineSpec::connect() {
  if (options_.banks != 0 || !options_.set.empty()) {
    throw bad_input(fmt::format("a board reports its own parameters, so {} does not go with {}",
                                option(options_.banks != 0 ? "banks" : "set"), option("device")));
  }
  if (!options_.ram_costs.empty()) {
    throw bad_input(fmt::format("a board gives no statistics, so {} does not go with {}",
                                option("ram_costs"), option("device")));
  }
  if (is_off_chip(options_.memory)) {
    throw bad_input(fmt::format("a board keeps its lists on the chip, so {} does not go with {}",
                                option("memory"), option("device")));
  }
  if (!options_.rtl.empty() && options_.device != board::kSimulated) {
    throw bad_input(
        fmt::format("{} goes only with {}", option("rtl"), option("device", board::kSimulated)));
  }
  board_ = board::Connection::open(options_.device, options_.rtl, host_.watcher);
}

bool MachineSpec::spares_are_cheap() const {
  return !options_.check && (options_.engine == "auto" || options_.engine == "fast");
}

Capacity MachineSpec::most_spares(const Net& net) const {
  if (design_) return {design_->elements(), design_->elements()};  // `make` keeps to its room
  if (spares_are_cheap()) return {1U << 19, 1U << 21};
  const Capacity rtl = rtl_capacity();
  if (!rtl.holds(capacity_for(net))) return rtl;
  return {rtl.nodes - net.node_count(), rtl.links - net.link_count()};
}

HostOptions MachineSpec::host_options(const Workload& workload) const {
  HostOptions options = host_;
  options.grows = workload.may_grow && options_.spares == 0;
  return options;
}

// The fast engine is enlarged when it is full, and banks have rows to spare. Otherwise room takes
// time, and must not cost a net its place in the rtl engine.
Capacity MachineSpec::room_to_grow(const Workload& workload, const std::string& engine,
                                   Capacity size) const {
  constexpr Capacity kSome{128, 512};
  if (!host_options(workload).grows || (engine == "fast" && !options_.check)) return {};
  if (design_) return options_.check ? kSome : Capacity{design_->elements(), design_->elements()};
  const Capacity rtl = rtl_capacity();
  if (!rtl.holds(size) || (engine != "rtl" && !options_.check)) return kSome;
  return {std::min(kSome.nodes, rtl.nodes - size.nodes),
          std::min(kSome.links, rtl.links - size.links)};
}

std::string MachineSpec::choose_engine(const Net& net, const Workload& workload, Capacity size) {
  std::string name = options_.engine;
  if (name == "auto")
    name = rtl_capacity().holds(size) && is_small_job(net, workload, host_) ? "rtl" : "fast";
  if (options_.check) {
    checked_against_ = engines_that_hold(size);
    std::erase(checked_against_, name);
    if (checked_against_.empty()) {
      throw limit_reached(
          fmt::format("{} needs two engines, and only {} holds this net", option("check"), name));
    }
  }
  return name;
}

std::unique_ptr<Engine> MachineSpec::make(const Net& net, const Workload& workload,
                                          const std::string& encoding) {
  Capacity size = {net.node_count() + options_.spares, net.link_count() + options_.spares};
  std::vector<std::unique_ptr<Engine>> engines;
  if (design_) {
    // Before it is compiled, which may take a minute.
    if (workload.certain) insist_on_fit(*workload.program, *design_);
    insist_on_fit(net, *design_);
    MemorySpec memory =
        design_->is_off_chip() ? read_memory(options_.memory, encoding) : MemorySpec();
    memory.is_traced = !options_.trace.memory.empty();
    size = within(*design_, size, workload.spares + room_to_grow(workload, "rtl", size));
    std::vector<NodeSite> sites = choose_sites(net, options_.placement, encoding, *design_);
    engines.push_back(
        board_ ? make_board_engine(std::move(board_), size, std::move(sites))
               : make_banked_engine(*design_, size, std::move(sites), host_.watcher, memory));
    if (options_.check) checked_against_ = {"fast"};
  } else {
    size = size + workload.spares;
    const std::string name = choose_engine(net, workload, size);
    size = size + room_to_grow(workload, name, size);
    engines.push_back(make_engine(name, size));
  }
  for (const std::string& name : checked_against_) engines.push_back(make_engine(name, size));
  return options_.check ? make_lockstep(std::move(engines)) : std::move(engines.front());
}

}  // namespace pmpm
