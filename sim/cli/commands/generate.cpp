// pmpm generate.
#include "pmpm/pmpm.hpp"
#include "sim/cli/terminal/options.hpp"
#include "sim/cli/terminal/output.hpp"
#include "sim/net/generate/families.hpp"

namespace pmpm {
namespace {

class GenerateCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.argument("FAMILY", family_, "chain, tree, layered, negative, diamonds or ladder");
    options.number("-k,--depth", 1, Shape::kLongest, shape_.depth,
                   "Links from bottom to top, diamonds, or nodes in a ladder's rail (8)");
    options.number("--width", 1, Shape::kLongest, shape_.width,
                   "Most nodes in a level of tree or layered, or a ladder's rungs (4)");
    options.number("--branching", 1, Shape::kMostBranching, shape_.branching,
                   "Children of a node in tree, or parents in layered (2)");
    options.number("--seed", 0, UINT64_MAX, shape_.seed, "Chooses the parents in layered (1)");
    options.text("-o,--output", "FILE", path_, "Write here, not to standard output");
    options.examples({"pmpm generate tree --depth 10 --width 1024 -o tree.net",
                      "pmpm generate ladder --depth 5 | pmpm query - bottom top"});
  }

  int run() override {
    const api::Net net = api::generate(family_, shape_);
    path_.empty() || path_ == "-" ? print_raw(net.text()) : net.save(path_);
    return 0;
  }

 private:
  std::string family_;
  api::GenerateOptions shape_;
  std::string path_;
};

}  // namespace

CommandEntry generate_command() {
  return command_entry<GenerateCommand>("generate",
                                        "Write a net of a given family, depth and width");
}

}  // namespace pmpm
