// pmpm batch.
#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <system_error>
#include <thread>

#include "sim/cli/batch/line_reader.hpp"
#include "sim/cli/batch/request.hpp"
#include "sim/cli/commands/commands.hpp"
#include "sim/cli/session/session.hpp"
#include "sim/cli/terminal/log.hpp"
#include "support/error.hpp"
#include "support/option_table.hpp"

namespace pmpm {
namespace {

// Standard output's own buffer would make a system call for every few lines.
void print_in_blocks(std::span<const std::string> lines) {
  constexpr std::size_t kBlock = 1 << 16;
  std::string block;
  for (const std::string& line : lines) {
    block += line;
    if (block.size() < kBlock) continue;
    print_raw(block);
    block.clear();
  }
  print_raw(block);
  flush_output();
}

// Lines that threads take in turn, until enough output has piled up.
struct Round {
  static constexpr std::size_t kEnoughOutput = 32 << 20;

  void work(const Desk& desk) {
    while (output < kEnoughOutput && !abandoned) {
      const std::size_t i = taken++;
      if (i >= lines.size()) return;
      try {
        answers[i] = answer_request(desk, first_number + i, lines[i]);
      } catch (...) {
        abandoned = true;  // only one thread sees an interrupt
        throw;
      }
      output += answers[i].size();
    }
  }

  std::span<const std::string> lines;
  std::uint64_t first_number = 1;
  std::vector<std::string> answers{lines.size()};
  std::atomic<std::size_t> taken = 0;
  std::atomic<std::size_t> output = 0;
  std::atomic<bool> abandoned = false;
};

// Answers some of the lines, on the desk's machine and the helpers, and returns how many.
std::size_t answer_some(const Desk& desk, std::span<api::Machine> helpers,
                        std::span<const std::string> lines, std::uint64_t first_number) {
  Round round{lines, first_number};
  std::vector<std::future<void>> running;
  for (api::Machine& helper : helpers.first(std::min(helpers.size(), lines.size() - 1))) {
    const auto help = [&] { round.work({helper, desk.watch, desk.programs, desk.warnings}); };
    try {
      running.push_back(std::async(std::launch::async, help));
    } catch (const std::system_error& error) {
      round.abandoned = true;
      throw limit_reached(fmt::format("cannot start thread {} of {}: {}; ask for fewer with --jobs",
                                      running.size() + 2, helpers.size() + 1,
                                      error.code().message()));
    }
  }
  round.work(desk);
  for (std::future<void>& thread : running) thread.get();

  const std::size_t done = std::min(round.taken.load(), lines.size());
  print_in_blocks(std::span(round.answers).first(done));
  return done;
}

}  // namespace

int batch_command(Options& options) {
  NetSession session(options);
  std::string path = "-";
  unsigned jobs = 0;
  bool cache = false;
  options.optional_argument("FILE", path, "One request a line; by default, standard input");
  options.add({.name = "jobs",
               .help = "Threads; by default, one for each core",
               .letter = "j",
               .least = 1,
               .most = 1024},
              jobs);
  options.flag("--cache", cache, "Keep recent theories in spare markers, on one thread");
  options.parse(
      {"printf 'upscan tweety\\nquery tweety flier\\n' | pmpm batch programs/nets/tweety.net"});

  if (path == "-" && session.input.path == "-")
    throw bad_input("NET and FILE cannot both be standard input");
  LineReader reader(path, session.input.reading.encoding);
  const api::Net net = session.input.load();
  api::MachineOptions& chosen = session.machine;
  if (chosen.engine == "auto" && !session.is_banked() && !chosen.trace.raw)
    chosen.engine = "fast";  // for many runs
  ProgramCache programs(session.input.reading.encoding);
  BatchWarnings warnings;
  // The other engines take turns, an observer watches one machine, and a cache is in one.
  const bool alone = cache || chosen.engine != "fast" || chosen.check || chosen.profile ||
                     asks_for_files(chosen.trace);
  if (jobs == 0) jobs = std::thread::hardware_concurrency();
  // Each of these is loaded when its thread first has work.
  std::vector<api::Machine> helpers;
  while (!alone && helpers.size() + 1 < jobs)
    helpers.push_back(api::Machine::on_demand(net, chosen));

  const api::Report report = session.ask(net, [&](api::Machine& machine) {
    // At once, so that no request is blamed if it fails.
    machine = api::Machine::build(net, chosen, session.watch());
    const Desk desk{machine, session.watch(), programs, warnings, cache};
    std::uint64_t number = 1;
    for (auto group = reader.next_group(); !group.empty(); group = reader.next_group()) {
      for (std::span<const std::string> left = group; !left.empty();) {
        // From the first change on, only one machine has the net as it stands.
        if (may_change_net(left.front())) helpers.clear();
        const auto end = helpers.empty() ? left.end() : std::ranges::find_if(left, may_change_net);
        const std::size_t done = answer_some(desk, helpers, {left.begin(), end}, number);
        left = left.subspan(done);
        number += done;
      }
    }
    return machine.report();
  });
  if (report.profile) log_rendered(profile_text(*report.profile, session.is_banked()));
  return 0;
}

}  // namespace pmpm
