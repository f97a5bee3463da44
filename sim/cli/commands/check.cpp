// pmpm check.
#include <algorithm>
#include <array>

#include "sim/cli/answers/netl.hpp"
#include "sim/cli/options/net_options.hpp"
#include "sim/cli/session/session.hpp"
#include "sim/reason/builtin.hpp"

namespace pmpm {
namespace {

constexpr int kInconsistentStatus = 4;

struct ConsistencyCheck {
  std::string_view semantics;
  std::string_view program;  // a typical one, for choosing an engine
  ConsistencyReport (*run)(Host&, const OutputOptions&);
};

constexpr std::array kConsistencyChecks = {
    ConsistencyCheck{"monotonic", "contradictions", check_monotonic},
    ConsistencyCheck{"netl", "query", check_netl},
};

class CheckCommand final : public Command {
 public:
  void declare(Options& options) override {
    std::vector<std::string> names;
    names.reserve(kConsistencyChecks.size());
    for (const ConsistencyCheck& check : kConsistencyChecks) names.emplace_back(check.semantics);
    net_.declare(options);
    options.group("Options");
    options.choice("--semantics", names, semantics_,
                   "By default, netl if the net has CANCEL links");
    options.flag("--strict", strict_, "Exit with status 4 if the net is inconsistent or illegal");
    session_.declare(options);
    options.examples({"pmpm check programs/nets/nixon.net"});
  }

  int run() override {
    const Net net = net_.load();
    if (semantics_.empty()) semantics_ = net.find_type(kCancel) ? "netl" : "monotonic";
    const ConsistencyCheck& check =
        *std::ranges::find(kConsistencyChecks, semantics_, &ConsistencyCheck::semantics);
    Session session(session_, net, {&builtin_program(check.program)});
    ConsistencyReport report;
    session.run([&] { report = check.run(session.host(), session_.output); });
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
  bool strict_ = false;
  SessionOptions session_;
};

}  // namespace

CommandEntry check_command() {
  return {"check", "Find a net's contradictions, or its uncovered merge points",
          [] { return std::make_unique<CheckCommand>(); }};
}

}  // namespace pmpm
