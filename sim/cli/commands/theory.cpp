// pmpm theory.
#include "sim/cli/options/net_options.hpp"
#include "sim/cli/session/session.hpp"
#include "sim/cli/terminal/json_list_writer.hpp"
#include "support/spelling.hpp"

namespace pmpm {
namespace {

class TheoryCommand final : public Command {
 public:
  void declare(Options& options) override {
    net_.declare(options);
    session_.declare(options);
    options.examples({"pmpm theory programs/nets/clyde.net"});
  }

  int run() override {
    const api::Net net = net_.load();
    JsonListWriter list("statements");
    std::size_t listed = 0;
    const auto print = [&](const api::Statement& statement) {
      session_.output.json ? list.add(to_json(statement)) : print_line(net.shown(statement));
      ++listed;
    };
    const api::TheoryResult result = session_.ask(
        net, [&](api::Machine& machine) { return machine.theory({print}, session_.watch()); });
    if (session_.output.json) {
      list.close(to_json(result) + '\n');
    } else {
      Session::print_text(result,
                          {"The net supports " + counted(listed, "statement") + '.',
                           result.left_out.empty() ? "" : "Left out: " + result.left_out + '.'});
    }
    return 0;
  }

 private:
  NetOptions net_;
  Session session_;
};

}  // namespace

CommandEntry theory_command() {
  return command_entry<TheoryCommand>("theory",
                                      "List every statement that a net with exceptions supports");
}

}  // namespace pmpm
