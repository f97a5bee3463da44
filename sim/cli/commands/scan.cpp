// pmpm upscan and pmpm downscan.
#include <nlohmann/json.hpp>

#include "sim/cli/log.hpp"
#include "sim/cli/net_options.hpp"
#include "sim/cli/results.hpp"
#include "sim/cli/session.hpp"
#include "sim/net/lookup.hpp"
#include "sim/reason/builtin.hpp"

namespace pmpm {
namespace {

class ScanCommand final : public Command {
 public:
  explicit ScanCommand(Direction direction) : direction_(direction) {}

  void declare(Options& options) override {
    net_.declare(options);
    options.argument("NODE", node_, "Where the scan starts");
    options.group("Options");
    if (direction_ == Direction::kUp) {
      options.choice("--variant", {"default", "published", "phased"}, variant_,
                     "default is as published, within 4k+6 commands; phased is within 2k+5");
      options.examples({"pmpm upscan programs/nets/jumbo.net jumbo"});
    } else {
      options.choice("--variant", {"default", "published"}, variant_,
                     "Both are within 2k+5 commands; published can miss negative answers");
      options.examples({"pmpm downscan programs/nets/jumbo.net mammal --json"});
    }
    session_.declare(options);
  }

  int run() override {
    const ScanKind& kind = find_scan_kind(direction_, variant_);
    const Net net = net_.load();
    const Element start = resolve_node(net, node_);
    Session session(session_, net, {&builtin_program(kind.program)});
    ScanResult result;
    session.run([&] { result = monotonic_scan(session.host(), session.search(), kind, start); });

    const std::string caveat = "the published downscan can miss negative answers";
    if (session_.output.json) {
      if (!kind.complete) log_warning(caveat);
      session.print_json(scan_json(net, kind, result));
    } else {
      session.print_text(coloring_text(net, session_.output, direction_, start, result.coloring),
                         bound_text(kind, result) + (kind.complete ? "" : "\nNote: " + caveat));
    }
    return 0;
  }

 private:
  Direction direction_;
  NetOptions net_;
  std::string node_;
  std::string variant_ = "default";
  SessionOptions session_;
};

}  // namespace

CommandEntry upscan_command() {
  return {"upscan", "Find all that a node is, and is not",
          [] { return std::make_unique<ScanCommand>(Direction::kUp); }};
}

CommandEntry downscan_command() {
  return {"downscan", "Find all that is, and is not, of a kind",
          [] { return std::make_unique<ScanCommand>(Direction::kDown); }};
}

}  // namespace pmpm
