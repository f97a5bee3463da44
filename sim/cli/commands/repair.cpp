// pmpm repair.
#include <fmt/format.h>

#include "sim/cli/session/net_file.hpp"
#include "sim/cli/session/session.hpp"
#include "sim/cli/terminal/prompt.hpp"
#include "support/error.hpp"
#include "support/spelling.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

class RepairCommand final : public Command {
 public:
  void declare(Options& options) override {
    net_.declare(options);
    options.text("-o,--out", "FILE", out_.path, "Where the legal net goes");
    options.choice("--prefer", {"inherit", "cancel"}, prefer_, "The answer to every question");
    session_.declare(options);
    options.examples({"pmpm repair mine.net --out legal.net --prefer inherit"});
  }

  int run() override {
    if (out_.path.empty()) throw bad_input("give --out FILE for the repaired net");
    const api::Net net = out_.open(net_);
    const auto ask = [&](const std::string& x, const std::string& y) {
      return ask_user(printable(fmt::format("Is {} a {}?", net.shown(x), net.shown(y))));
    };
    const auto result = session_.run([&] {
      return api::repair(net, {prefer_, ask, session_.machine}, session_.watch());
    });
    out_.write(result.net);
    session_.print(result.net, result, out_.path);
    return 0;
  }

 private:
  static bool ask_user(const std::string& question) {
    while (input_is_terminal()) {
      const std::optional<std::string> line = read_line(question + " [y/n] ");
      throw_if_interrupted();
      if (!line) break;
      const std::string word = lower_case(*line);
      if (word == "y" || word == "yes" || word == "n" || word == "no") return word[0] == 'y';
    }
    throw bad_input(fmt::format(
        "nobody is there to answer \"{}\"; give --prefer inherit or --prefer cancel", question));
  }

  NetOptions net_;
  NetFile out_;
  std::string prefer_;
  Session session_;
};

}  // namespace

CommandEntry repair_command() {
  return command_entry<RepairCommand>("repair", "Make a net with CANCEL links legal");
}

}  // namespace pmpm
