// pmpm repair.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "sim/cli/answers/net_rewrite.hpp"
#include "sim/cli/session/session.hpp"
#include "sim/cli/terminal/interrupt.hpp"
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
    options.text("-o,--out", "FILE", out_, "Where the legal net goes");
    options.choice("--prefer", {"inherit", "cancel"}, prefer_, "The answer to every question");
    session_.declare(options);
    options.examples({"pmpm repair mine.net --out legal.net --prefer inherit"});
  }

  int run() override {
    if (out_.empty()) throw bad_input("give --out FILE for the repaired net");
    NetRewrite rewrite(net_, out_);
    Session session(session_, rewrite.net(), rewrite.workload());
    NetEditor editor(rewrite.net(), session.host());
    session.run([&] {
      repair(editor, [&](Element x, Element y) { return inherits(rewrite.net(), x, y); });
    });
    Json json = {{"legal", true}};
    const std::string changes = rewrite.finish(editor, "Added by pmpm repair.", json);
    const bool untouched = editor.added().empty() && editor.removed().empty();
    if (session_.output.json) {
      session.print_json(std::move(json));
    } else {
      session.print_text((untouched ? "The net is legal already." : "The net is now legal:") +
                         changes);
    }
    return 0;
  }

 private:
  bool inherits(const Net& net, Element x, Element y) const {
    if (!prefer_.empty()) return prefer_ == "inherit";
    const std::string question = printable(fmt::format("Is {} a {}?", net.shown(x), net.shown(y)));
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
  std::string out_;
  std::string prefer_;
  SessionOptions session_;
};

}  // namespace

CommandEntry repair_command() {
  return {"repair", "Make a net with CANCEL links legal",
          [] { return std::make_unique<RepairCommand>(); }};
}

}  // namespace pmpm
