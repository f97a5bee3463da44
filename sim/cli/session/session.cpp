#include "sim/cli/session/session.hpp"

#include <fmt/format.h>

#include "sim/cli/terminal/log.hpp"
#include "support/option_table.hpp"
#include "support/spelling.hpp"

namespace pmpm {

void OutputOptions::declare(Options& options) {
  options.group("Output");
  options.flag("--json", json, "Print one JSON object");
  options.flag("--all", all, fmt::format("List every name, not just the first {}", kLongList));
  options.group(kGeneralOptions);
}

void Session::declare(Options& options) {
  options.table(machine, "Machine");
  output.declare(options);
}

void Session::print_text(const api::Report& report, const Text& text) {
  print_line(text.answer);
  print_line(report_text(report, text.notes));
}

void Session::guarded(const std::function<void()>& work) const {
  const InterruptGuard guard(asks_for_files(machine.trace));
  work();
}

void Session::with_traces(api::Machine& built, const std::function<void()>& work) {
  try {
    work();
  } catch (const api::Error& error) {
    const bool refused =
        built.total_cost().cycles == 0 && error.failure() != api::Failure::kInterrupted;
    if (!refused) log_warnings(built.write_traces());
    throw;
  }
  log_warnings(built.write_traces());
}

void Session::log_run(const api::Report& report) const {
  log_warnings(report.warnings);
  log_step(fmt::format("ran {} on {}", counted(report.cost.cycles, "cycle"), report.engine));
  for (const std::string& path : machine.trace.files) log_step("wrote " + path);
  for (const std::string& path : machine.trace.draw) log_step("wrote " + path);
}

}  // namespace pmpm
