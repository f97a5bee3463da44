// pmpm check.
#include "sim/cli/answers/netl.hpp"
#include "sim/cli/options/net_options.hpp"
#include "sim/cli/session/session.hpp"
#include "sim/reason/builtin.hpp"
#include "support/error.hpp"

namespace pmpm {
namespace {

constexpr int kInconsistentStatus = 4;

class CheckCommand final : public Command {
 public:
  void declare(Options& options) override {
    net_.declare(options);
    options.group("Options");
    options.choice("--semantics", {"monotonic", "netl"}, semantics_,
                   "By default, netl if the net has CANCEL links");
    options.choice("--variant", {"default", "pruned"}, variant_,
                   "If monotonic: pruned is the default's other name");
    options.flag("--strict", strict_, "Exit with status 4 if the net is inconsistent or illegal");
    session_.declare(options);
    options.examples({"pmpm check programs/nets/nixon.net"});
  }

  int run() override {
    const Net net = net_.load();
    if (semantics_.empty()) semantics_ = net.find_type(kCancel) ? "netl" : "monotonic";
    const bool netl = semantics_ == "netl";
    const bool pruned = variant_ == "pruned";
    if (netl && pruned) throw bad_input("--variant pruned is for --semantics monotonic");
    // NETL's check runs many programs, so a typical one chooses the engine.
    const Program& program = builtin_program(netl ? "query" : "contradictions-pruned");
    Session session(session_, net, {&program});
    ConsistencyReport report;
    session.run([&] {
      report = netl ? check_netl(session.host(), session_.output)
                    : check_monotonic(session.host(), program, session_.output);
    });
    if (session_.output.json) {
      session.print_json(std::move(report.reply.json));
    } else {
      session.print_text(report.reply.text, report.reply.notes);
    }
    return strict_ && !report.consistent ? kInconsistentStatus : 0;
  }

 private:
  NetOptions net_;
  std::string semantics_;
  std::string variant_;
  bool strict_ = false;
  SessionOptions session_;
};

}  // namespace

CommandEntry check_command() {
  return {"check", "Find a net's contradictions, or its uncovered merge points",
          [] { return std::make_unique<CheckCommand>(); }};
}

}  // namespace pmpm
