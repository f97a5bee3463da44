// pmpm extension.
#include <fmt/core.h>

#include <limits>

#include "sim/cli/answers/skeptical_explanation.hpp"
#include "sim/cli/options/net_options.hpp"
#include "sim/cli/session/session.hpp"
#include "sim/cli/terminal/interrupt.hpp"
#include "sim/cli/terminal/json_list_writer.hpp"
#include "sim/net/lookup.hpp"
#include "sim/reason/builtin.hpp"
#include "sim/reason/skeptical/scan.hpp"
#include "sim/reason/skeptical/theory.hpp"
#include "support/error.hpp"
#include "support/spelling.hpp"

namespace pmpm {
namespace {

constexpr std::uint64_t kDefaultPathLimit = 10'000;
constexpr std::uint64_t kNoPathLimit = std::numeric_limits<std::int64_t>::max();

class ExtensionCommand final : public Command {
 public:
  void declare(Options& options) override {
    net_.declare(options);
    options.optional_argument("X", start_, "Only the paths from this node");
    options.group("Options");
    options.number("--limit", 1, kNoPathLimit, limit_,
                   fmt::format("The most paths to list: by default {}, and with --all no limit",
                               kDefaultPathLimit));
    session_.declare(options);
    options.examples({"pmpm extension programs/nets/clyde.net clyde"});
  }

  int run() override {
    if (limit_ == 0) limit_ = session_.output.all ? kNoPathLimit : kDefaultPathLimit;
    const Net net = net_.load();
    const std::vector<Element> starts = starting_nodes(net);
    const Workload workload = {&builtin_program("query", "upscan"),
                               static_cast<double>(starts.size())};
    Session session(session_, net, workload);
    bool truncated = false;
    try {
      session.run([&] { truncated = !list_paths(session, net, starts); });
    } catch (const Error& error) {
      if (session_.output.json && listed_ != 0) {
        paths_.close({{"truncated", true}, {"error", error.what()}});
      }
      throw;
    }
    if (session_.output.json) {
      paths_.close(session.with_counts({{"truncated", truncated}}));
    } else if (truncated) {
      session.print_text(
          fmt::format("Stopped at the limit of {}; there are more (--limit N raises it).",
                      counted(listed_, "path")));
    } else {
      session.print_text(counted(listed_, "permitted path") + '.');
    }
    return 0;
  }

 private:
  std::vector<Element> starting_nodes(const Net& net) const {
    if (!start_.empty()) return {resolve_node(net, start_)};
    return nodes_by_name(net);
  }

  // Returns false on finding a path beyond the limit.
  bool list_paths(Session& session, const Net& net, std::span<const Element> starts) {
    const auto print = [&](const InheritancePath& path) {
      throw_if_interrupted();
      if (listed_ == limit_) return false;
      if (session_.output.json) {
        paths_.add(inheritance_path_json(net, path));
      } else {
        print_line(inheritance_path_text(net, path));
      }
      ++listed_;
      return true;
    };
    GraphSearch& search = session.search();
    for (const Element x : starts) {
      const Coloring coloring =
          skeptical_upscan(session.host(), search, x, 1, Disjointness::kNone).coloring;
      const PermittedLinks permitted(net, search.among_kinds().taxonomy(), search.kind(x),
                                     coloring);
      const auto print_from_x = [&](InheritancePath path) {
        path.nodes.front() = x;
        return print(path);
      };
      if (!permitted.for_each_path(print_from_x)) return false;
      flush_output();
    }
    return true;
  }

  NetOptions net_;
  std::string start_;
  std::uint64_t limit_ = 0;  // until given
  SessionOptions session_;
  std::uint64_t listed_ = 0;
  JsonListWriter paths_{"paths"};
};

}  // namespace

CommandEntry extension_command() {
  return {"extension", "List the paths that a net with exceptions permits",
          [] { return std::make_unique<ExtensionCommand>(); }};
}

}  // namespace pmpm
