// pmpm check.
#include "sim/cli/options/net_options.hpp"
#include "sim/cli/session/session.hpp"

namespace pmpm {
namespace {

constexpr int kInconsistentStatus = 4;

class CheckCommand final : public Command {
 public:
  void declare(Options& options) override {
    net_.declare(options);
    options.group("Options");
    options.choice("--semantics", {"monotonic", "skeptical", "netl"}, asked_.semantics,
                   "By default, netl for CANCEL links and monotonic for the rest");
    options.choice("--variant", {"default", "pruned"}, asked_.variant,
                   "If monotonic: pruned is the default's other name");
    options.flag("--strict", strict_, "Exit with status 4 if the net is inconsistent or illegal");
    session_.declare(options);
    options.examples({"pmpm check programs/nets/nixon.net"});
  }

  int run() override {
    const api::Net net = net_.load();
    const api::CheckResult result = session_.ask(
        net, [&](api::Machine& machine) { return machine.check(asked_, session_.watch()); });

    session_.print(net, result);
    return strict_ && !result.passed ? kInconsistentStatus : 0;
  }

 private:
  NetOptions net_;
  api::CheckOptions asked_;
  bool strict_ = false;
  Session session_;
};

}  // namespace

CommandEntry check_command() {
  return command_entry<CheckCommand>("check",
                                     "Find a net's contradictions, and its uncovered merge points");
}

}  // namespace pmpm
