// pmpm query.
#include <nlohmann/json.hpp>

#include "sim/cli/net_options.hpp"
#include "sim/cli/results.hpp"
#include "sim/cli/session.hpp"
#include "sim/net/lookup.hpp"
#include "sim/reason/builtin.hpp"

namespace pmpm {
namespace {

class QueryCommand final : public Command {
 public:
  void declare(Options& options) override {
    net_.declare(options);
    options.argument("X", x_, "The node that the question is about");
    options.argument("Y", y_, "The kind that it may be");
    session_.declare(options);
    options.examples({"pmpm query programs/nets/clyde.net clyde gray.thing"});
  }

  int run() override {
    const Net net = net_.load();
    const Element x = resolve_node(net, x_);
    const Element y = resolve_node(net, y_);
    Session session(session_, net, {&builtin_program("query")});
    QueryResult result;
    session.run([&] { result = skeptical_query(session.host(), session.search(), x, y); });
    if (session_.output.json) {
      session.print_json(query_json(net, result));
    } else {
      session.print_text(answer_text(net, result.answer, x, y),
                         query_notes(net, session_.output, result));
    }
    return 0;
  }

 private:
  NetOptions net_;
  std::string x_;
  std::string y_;
  SessionOptions session_;
};

}  // namespace

CommandEntry query_command() {
  return {"query", "Ask whether X is a Y, in a net with exceptions",
          [] { return std::make_unique<QueryCommand>(); }};
}

}  // namespace pmpm
