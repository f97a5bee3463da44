// pmpm compare.
#include "sim/cli/options/net_options.hpp"
#include "sim/cli/session/session.hpp"

namespace pmpm {
namespace {

class CompareCommand final : public Command {
 public:
  void declare(Options& options) override {
    net_.declare(options);
    options.argument("X", x_, "The node that the question is about");
    options.argument("Y", y_, "The kind that it may be");
    session_.declare(options);
    options.examples({"pmpm compare programs/nets/nixon.net nixon pacifist"});
  }

  int run() override {
    const api::Net net = net_.load();
    session_.print(net, session_.run([&] {
      return api::compare(net, x_, y_, session_.machine, session_.watch());
    }));
    return 0;
  }

 private:
  NetOptions net_;
  std::string x_;
  std::string y_;
  Session session_;
};

}  // namespace

CommandEntry compare_command() {
  return command_entry<CompareCommand>("compare", "Ask whether X is a Y under each semantics");
}

}  // namespace pmpm
