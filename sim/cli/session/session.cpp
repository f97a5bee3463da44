#include "sim/cli/session/session.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "sim/cli/session/profile_report.hpp"
#include "sim/cli/terminal/interrupt.hpp"
#include "sim/cli/terminal/log.hpp"
#include "support/error.hpp"
#include "support/spelling.hpp"

namespace pmpm {

void add_machine(Json& json, const Engine& engine) {
  const unsigned banks = engine.banks();
  json["engine"] = engine.name();
  json["machine"] = banks == 0 ? "ideal" : "banked";
  json["banks"] = banks == 0 ? Json() : Json(banks);
}

void add_counts(Json& json, const Counts& counts) {
  json["commands"] = counts.commands;
  json["cycles"] = counts.cycles;
  json["cycle_breakdown"] = cycle_breakdown(counts, counts.stalls() != 0);
}

void SessionOptions::declare(Options& options) {
  machine.declare(options);
  declare_trace_options(options, trace);
  options.flag("--profile", profile, "Report cycles and changed bits for each source line");
  output.declare(options);
}

MachineOptions SessionOptions::machine_to_use() const {
  MachineOptions chosen = machine;
  if (trace.raw && chosen.engine == "auto") chosen.engine = "rtl";
  return chosen;
}

Session::Session(const SessionOptions& options, const Net& net, const Workload& workload)
    : options_(options),
      engines_(options.machine_to_use().choose_engines(net, workload)),
      host_(net, options.machine_to_use().make(net, workload), options.machine.host),
      traces_(options.trace, host_) {
  host_.watcher() = Watcher(watch_for_signals(host_.engine().banks() != 0));
  if (options.profile) host_.observe(profiler_);
  log_step(fmt::format("loaded the net into {}", fmt::join(engines_, " and ")));
}

const Taxonomy& Session::taxonomy() {
  if (!taxonomy_) taxonomy_.emplace(host_.net());
  return *taxonomy_;
}

GraphSearch& Session::search() {
  if (!search_) search_.emplace(taxonomy());
  return *search_;
}

void Session::run(const std::function<void()>& work) {
  const InterruptGuard guard;
  try {
    work();
  } catch (const Error& error) {
    const std::string_view message = error.what();
    write_traces(std::string(message.substr(0, message.find('\n'))));
    throw;
  }
  log_step(fmt::format("ran {}", counted(host_.totals().cycles, "cycle")));
  write_traces({});
}

void Session::write_traces(const std::string& cut_short) {
  for (const std::string& warning : traces_.write(cut_short)) log_warning(warning);
  for (const std::string& path : options_.trace.files) log_step("wrote " + path);
}

void Session::count_last_run_only() { uncounted_ = host_.totals() - host_.status().counts; }

Json Session::with_counts(Json result) const {
  add_machine(result, host_.engine());
  if (options_.machine.check) {
    result["checked_against"] = std::vector(engines_.begin() + 1, engines_.end());
  }
  add_counts(result, host_.totals() - uncounted_);
  result["load_cycles"] = host_.load_cycles();
  result["read_back_cycles"] = host_.read_back_cycles();
  if (options_.profile) result["profile"] = profile_json(profiler_);
  return result;
}

void Session::print_json(Json result) const { pmpm::print_json(with_counts(std::move(result))); }

void Session::print_text(const std::string& text, const std::string& notes) const {
  const Counts counts = host_.totals() - uncounted_;
  const unsigned banks = host_.engine().banks();
  const std::string where =
      engines_.front() + (banks == 0 ? "" : " with " + counted(banks, "bank"));
  print_line(text);
  print_line(fmt::format("\n{}, {} on {} (apart from {} to load and {} to read back)",
                         counted(counts.commands, "command"), counted(counts.cycles, "cycle"),
                         where, host_.load_cycles(), host_.read_back_cycles()));
  if (banks != 0) {
    print_line(fmt::format("Banks: {} of those cycles plan, {} walk, {} drain and {} apply",
                           counts.plans, counts.walks, counts.drains, counts.applies));
  }
  if (counts.array_waits + counts.host_waits != 0) {
    print_line(fmt::format("Latency: {} of those cycles wait for the array, and {} for the host",
                           counts.array_waits, counts.host_waits));
  }
  if (!notes.empty()) print_line(notes);
  if (options_.machine.check) {
    print_line(fmt::format("Checked: {} agreed {}.", fmt::join(engines_, " and "),
                           banks == 0 ? "at every clock" : "after every command"));
  }
  if (options_.profile) print_line(profile_text(profiler_));
}

}  // namespace pmpm
