// pmpm upscan, pmpm downscan and pmpm query.
#include "sim/reason/ask.hpp"
#include "sim/cli/options/net_options.hpp"
#include "sim/cli/session/session.hpp"
#include "support/extensions.hpp"
#include "support/inputs.hpp"
#include "support/output_file.hpp"

namespace pmpm {
namespace {

void declare_semantics(Options& options, std::string& semantics, const std::string& usual) {
  options.group("Options");
  options.choice("--semantics", semantics_names(), semantics,
                 "By default, " + usual + ", or netl if the exceptions are CANCEL links");
}

void declare_lanes(Options& options, unsigned& lanes) {
  options.number("--preemption-lanes", 1, kLanes, lanes,
                 "Conflicted nodes to check at a time, if skeptical");
}

template <Direction Way>
class ScanCommand final : public Command {
 public:
  void declare(Options& options) override {
    net_.declare(options);
    declare_semantics(options, asked_.semantics, "monotonic");
    options.argument("NODE", node_, "Where the scan starts");
    if (Way == Direction::kUp) {
      options.choice("--variant", {"default", "published", "phased", "simple"}, asked_.variant,
                     "default is as published, within 4k+6 commands; phased is within 2k+5; simple "
                     "is NETL's first");
      options.examples({"pmpm upscan programs/nets/jumbo.net jumbo"});
    } else {
      options.texts("--and", "KIND", asked_.and_kinds, "Only what is of this kind too");
      options.choice("--variant", {"default", "published", "simple", "suspicion", "exhaustive"},
                     asked_.variant,
                     "published can miss negative answers; the last three are NETL's");
      options.examples({"pmpm downscan programs/nets/jumbo.net mammal --json"});
    }
    declare_lanes(options, asked_.preemption_lanes);
    session_.declare(options);
  }

  int run() override {
    const api::Net net = net_.load();
    session_.print(net, session_.ask(net, [&](api::Machine& machine) {
      return Way == Direction::kUp ? machine.upscan(node_, asked_, session_.watch())
                                   : machine.downscan(node_, asked_, session_.watch());
    }));
    return 0;
  }

 private:
  NetOptions net_;
  std::string node_;
  api::ScanOptions asked_;
  Session session_;
};

class QueryCommand final : public Command {
 public:
  void declare(Options& options) override {
    net_.declare(options);
    declare_semantics(options, asked_.semantics, "skeptical");
    options.argument("X", x_, "The node that the question is about");
    options.argument("Y", y_, "The kind that it may be");
    options.flag("--explain", asked_.explain, "Give the path behind the answer, and its rivals");
    options.flag("--proof", asked_.proof, "If monotonic: give a proof, or a countermodel");
    options.text("--latex", "FILE", latex_file_, "Also write that as a LaTeX document");
    options.examples({"pmpm query programs/nets/clyde.net clyde gray.thing"});
    declare_lanes(options, asked_.preemption_lanes);
    session_.declare(options);
  }

  int run() override {
    const api::Net net = net_.load();
    refuse_to_replace_input(latex_file_);
    refuse_foreign_extension(latex_file_, "tex");
    asked_.proof |= !latex_file_.empty();
    asked_.whole_countermodel = session_.output.all;
    if (!session_.output.json && !session_.output.all) asked_.most_listed = kShortList;
    const api::QueryResult result = session_.ask(net, [&](api::Machine& machine) {
      return machine.query(x_, y_, asked_, session_.watch());
    });
    if (result.proof && !latex_file_.empty()) write_file(latex_file_, result.proof->latex);
    session_.print(net, result);
    return 0;
  }

 private:
  NetOptions net_;
  std::string x_;
  std::string y_;
  api::QueryOptions asked_;
  std::string latex_file_;
  Session session_;
};

}  // namespace

CommandEntry upscan_command() {
  return command_entry<ScanCommand<Direction::kUp>>("upscan",
                                                    "Find all that a node is, and is not");
}

CommandEntry downscan_command() {
  return command_entry<ScanCommand<Direction::kDown>>("downscan",
                                                      "Find all that is, and is not, of a kind");
}

CommandEntry query_command() {
  return command_entry<QueryCommand>("query", "Ask whether X is a Y, in a net with exceptions");
}

}  // namespace pmpm
