// pmpm shorten.
#include <limits>

#include "sim/cli/session/net_file.hpp"
#include "sim/cli/session/session.hpp"
#include "support/error.hpp"

namespace pmpm {
namespace {

class ShortenCommand final : public Command {
 public:
  void declare(Options& options) override {
    constexpr std::uint64_t kMost = std::numeric_limits<std::int32_t>::max();
    net_.declare(options);
    options.group("Options");
    options.number("--passes", 1, kMost, asked_.passes,
                   "Required: passes in which a loop may mark nodes");
    options.text("-o,--out", "FILE", out_.path, "Required: the .net file to write");
    options.number("--sample", 1, kMost, asked_.sample, "Nodes to scan from, before and after");
    session_.declare(options);
    options.examples({"pmpm shorten programs/nets/jumbo.net --passes 1 --out short.net"});
  }

  int run() override {
    if (asked_.passes == 0) throw bad_input("give --passes J, the passes that a scan may take");
    if (out_.path.empty()) throw bad_input("give --out FILE, the .net file to write");
    const api::Net net = out_.open(net_);
    asked_.machine = session_.machine;
    const auto result = session_.run([&] { return api::shorten(net, asked_, session_.watch()); });
    out_.write(result.net);
    session_.print(result.net, result, out_.path);
    return 0;
  }

 private:
  NetOptions net_;
  api::ShortenOptions asked_;
  NetFile out_;
  Session session_;
};

}  // namespace

CommandEntry shorten_command() {
  return command_entry<ShortenCommand>("shorten",
                                       "Add links so that monotonic scans finish in fewer passes");
}

}  // namespace pmpm
