// pmpm extension.
#include <fmt/format.h>

#include <limits>
#include <nlohmann/json.hpp>

#include "sim/cli/options/net_options.hpp"
#include "sim/cli/session/session.hpp"
#include "sim/cli/terminal/json_list_writer.hpp"
#include "support/spelling.hpp"

namespace pmpm {
namespace {

constexpr std::uint64_t kNoPathLimit = std::numeric_limits<std::int64_t>::max();

class ExtensionCommand final : public Command {
 public:
  void declare(Options& options) override {
    net_.declare(options);
    options.optional_argument("X", start_, "Only the paths from this node");
    options.group("Options");
    options.number("--limit", 1, kNoPathLimit, limit_,
                   fmt::format("The most paths to list: by default {}, and with --all no limit",
                               api::ExtensionOptions().limit));
    session_.declare(options);
    options.examples({"pmpm extension programs/nets/clyde.net clyde"});
  }

  int run() override {
    const api::Net net = net_.load();
    const bool json = session_.output.json;
    JsonListWriter list("paths");
    std::size_t listed = 0;
    api::ExtensionOptions asked{.start = start_, .each = [&](const api::Path& path) {
                                  json ? list.add(to_json(path))
                                       : print_line(Wording{net}.path(path));
                                  ++listed;
                                }};
    if (limit_ != 0 || session_.output.all) asked.limit = limit_ != 0 ? limit_ : kNoPathLimit;
    api::ExtensionResult result;
    try {
      result = session_.ask(
          net, [&](api::Machine& machine) { return machine.extension(asked, session_.watch()); });
    } catch (const api::Error& error) {
      if (json && listed != 0) {
        list.close(
            json_line({{"paths", Json::array()}, {"truncated", true}, {"error", error.what()}}));
      }
      throw;
    }
    if (json) {
      list.close(to_json(result) + '\n');
    } else if (result.truncated) {
      Session::print_text(result, {"Stopped at the limit of " + counted(listed, "path") +
                                   "; there are more (--limit N raises it)."});
    } else {
      Session::print_text(result, {counted(listed, "permitted path") + '.'});
    }
    return 0;
  }

 private:
  NetOptions net_;
  std::string start_;
  std::uint64_t limit_ = 0;  // until given
  Session session_;
};

}  // namespace

CommandEntry extension_command() {
  return command_entry<ExtensionCommand>("extension",
                                         "List the paths that a net with exceptions permits");
}

}  // namespace pmpm
