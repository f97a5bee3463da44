// pmpm convert.
#include <fmt/format.h>

#include "sim/cli/options/net_options.hpp"
#include "sim/cli/terminal/output.hpp"
#include "support/error.hpp"
#include "support/inputs.hpp"
#include "support/spelling.hpp"

namespace pmpm {
namespace {

class ConvertCommand final : public Command {
 public:
  void declare(Options& options) override {
    net_.declare(options);
    options.optional_argument("OUT", positional_out_, "The same as --out");
    options.group("Options");
    options.text("-o,--out", "FILE", out_, "A .net, or a .dot or .gv; by default, standard output");
    options.choice("--to", {"net", "dot"}, to_, "The format, if the name does not tell");
    options.examples({"pmpm convert pizza.owl -o pizza.net",
                      "pmpm convert programs/nets/nixon.net --to dot | dot -Tsvg > nixon.svg"});
  }

  int run() override {
    if (!out_.empty() && !positional_out_.empty()) throw bad_input("give OUT or --out, not both");
    out_ += positional_out_;
    if (out_ == "-") out_.clear();
    const std::string format = wants_dot() ? "dot" : "net";
    const api::Net net = net_.load();
    refuse_to_replace_input(out_);
    out_.empty() ? print_raw(net.text(format)) : net.save(out_, format);
    return 0;
  }

 private:
  bool wants_dot() const {
    const std::string name = lower_case(out_);
    if (!to_.empty() || name.empty() || name.ends_with(".net")) return to_ == "dot";
    if (name.ends_with(".dot") || name.ends_with(".gv")) return true;
    throw bad_input(fmt::format("cannot tell a format from '{}'; give --to net or --to dot", out_));
  }

  NetOptions net_;
  std::string positional_out_;
  std::string out_;
  std::string to_;
};

}  // namespace

CommandEntry convert_command() {
  return command_entry<ConvertCommand>("convert", "Write any net as a .net file, or for Graphviz");
}

}  // namespace pmpm
