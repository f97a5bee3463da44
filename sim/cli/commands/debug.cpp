// pmpm debug.
#include <nlohmann/json.hpp>

#include "sim/api/names.hpp"
#include "sim/api/state.hpp"
#include "sim/cli/options/program_options.hpp"
#include "sim/cli/session/session.hpp"
#include "sim/cli/terminal/interrupt.hpp"
#include "sim/cli/terminal/log.hpp"
#include "sim/cli/terminal/prompt.hpp"
#include "sim/observe/debug/debugger.hpp"
#include "support/error.hpp"

namespace pmpm {
namespace {

class DebugCommand final : public Command {
 public:
  void declare(Options& options) override {
    program_.declare(options);
    session_.declare(options);
    options.examples({"pmpm debug query programs/nets/nixon.net nixon pacifist",
                      "echo 'step 3' | pmpm debug upscan programs/nets/jumbo.net jumbo --json"});
  }

  int run() override {
    const std::pair call = program_.load();
    const api::Binding binding = api::Access::bind(call.first, call.second, program_.arguments);
    session_.print(call.second,
                   session_.run([&] { return debug(call.first, call.second, binding); }));
    return 0;
  }

 private:
  // The debugger works on the host itself, since it shows more than the library's Stepper does.
  api::RunResult debug(const api::Program& program, const api::Net& named,
                       const api::Binding& binding) const {
    const Net& net = api::Access::inner(named);
    const Debugger::Print show = session_.output.json ? log_rendered : print_line;
    api::Loaded loaded(named, net, {.program = binding.program.get(), .certain = true},
                       session_.machine, session_.watch());
    Debugger debugger(loaded.host(), *binding.program, binding.nodes, show);
    api::RunResult result;
    log_warnings(binding.warnings);
    loaded.host().on_print = [&](const Printed& printed) {
      if (debugger.replaying()) return;
      show(printed_text({named, session_.output.all}, api::Namer(net)(printed)));
    };
    loaded.complete(session_.watch(), result, [&] {
      converse(debugger);
      result.markers = loaded.read_markers(debugger.markers());
    });
    // Earlier runs were only rehearsals.
    if (loaded.host().totals() != loaded.host().status().counts) result.statistics.reset();
    result.cost = api::cost_of(loaded.host().status().counts);
    result.program = api::Access::opened_as(program);
    result.arguments = program_.arguments;
    result.entry = binding.program->entry;
    result.finished = debugger.finished();
    return result;
  }

  static void converse(Debugger& debugger) {
    if (input_is_terminal())
      log_rendered("'help' lists the commands, Tab completes, and an empty line repeats the last.");
    debugger.show_place();
    const Completer completer = [&](std::string_view before, std::string_view word) {
      return debugger.completions(before, word);
    };
    std::string last;
    while (const std::optional<std::string> line = read_line("(pmpm) ", completer)) {
      if (!line->empty() || !input_is_terminal()) last = *line;
      try {
        if (!debugger.obey(last)) return;
      } catch (const Error& error) {
        const bool interrupted = error.failure() == Failure::kInterrupted;
        const bool ctrl_c = input_is_terminal() && interrupting_signal() == SIGINT;
        if (error.failure() == Failure::kInternal || (interrupted && !ctrl_c)) throw;
        flush_output();
        log_rendered(error.what());
        if (error.failure() != Failure::kBadInput) debugger.show_place();
      }
    }
  }

  ProgramOptions program_;
  Session session_;
};

}  // namespace

CommandEntry debug_command() {
  return command_entry<DebugCommand>("debug",
                                     "Step through a marker program, forwards and backwards");
}

}  // namespace pmpm
