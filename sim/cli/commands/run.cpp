// pmpm run.
#include "sim/cli/options/machine_options.hpp"
#include "sim/cli/options/program_options.hpp"
#include "sim/cli/session/session.hpp"
#include "support/spelling.hpp"

namespace pmpm {
namespace {

class RunCommand final : public Command {
 public:
  void declare(Options& options) override {
    program_.declare(options);
    options.texts("--show", "A,B,...", shown_, "Print only these markers");
    session_.declare(options);
    options.examples({"pmpm run programs/closure.mp programs/nets/tweety.net tweety",
                      "pmpm run upscan programs/nets/jumbo.net jumbo Is IsNot --json"},
                     parameter_help);
  }

  int run() override {
    const std::pair call = program_.load();
    api::TraceOptions& trace = session_.machine.trace;
    if (!trace.draw.empty() && trace.draw_markers.empty()) trace.draw_markers = shown_;
    api::RunOptions options{split_lists(shown_)};
    if (!session_.output.json) {
      options.each = [&](const api::Printed& printed) {
        print_line(printed_text({call.second, session_.output.all}, printed));
        flush_output();
      };
    }
    session_.print(call.second, session_.ask(call.second, [&](api::Machine& machine) {
      return machine.run_and_read(call.first, program_.arguments, options, session_.watch());
    }));
    return 0;
  }

 private:
  ProgramOptions program_;
  std::vector<std::string> shown_;
  Session session_;
};

}  // namespace

CommandEntry run_command() {
  return command_entry<RunCommand>("run", "Run a marker program on a net");
}

}  // namespace pmpm
