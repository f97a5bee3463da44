// pmpm condition.
#include "sim/cli/session/net_file.hpp"
#include "sim/cli/session/session.hpp"

namespace pmpm {
namespace {

class ConditionCommand final : public Command {
 public:
  void declare(Options& options) override {
    net_.declare(options);
    options.group("Options");
    options.text("-o,--out,--output", "FILE", out_.path, "The .net file to write");
    session_.declare(options);
    options.examples({"pmpm condition programs/nets/gamma11.net -o conditioned.net"});
  }

  int run() override {
    const api::Net net = out_.open(net_);
    const auto result =
        session_.run([&] { return api::condition(net, session_.machine, session_.watch()); });
    out_.write(result.net);
    session_.print(result.net, result, out_.path);
    return 0;
  }

 private:
  NetOptions net_;
  NetFile out_;
  Session session_;
};

}  // namespace

CommandEntry condition_command() {
  return command_entry<ConditionCommand>(
      "condition", "Add links until shortest paths give the skeptical answers");
}

}  // namespace pmpm
