// pmpm theory.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "sim/cli/options/net_options.hpp"
#include "sim/cli/session/session.hpp"
#include "sim/cli/terminal/json_list_writer.hpp"
#include "sim/reason/builtin.hpp"
#include "sim/reason/skeptical/theory.hpp"
#include "support/spelling.hpp"

namespace pmpm {
namespace {

// Their number grows with the square of the net's size.
constexpr std::string_view kLeftOut =
    "each x -/-> y that holds only because x is disjoint with a kind above y; query and upscan "
    "give those";

class TheoryCommand final : public Command {
 public:
  void declare(Options& options) override {
    net_.declare(options);
    session_.declare(options);
    options.examples({"pmpm theory programs/nets/clyde.net"});
  }

  int run() override {
    const Net net = net_.load();
    Session session(session_, net,
                    {&builtin_program("query", "upscan"), static_cast<double>(net.node_count())});
    // Nothing is printed before the last scan, so a cycle leaves no partial theory.
    std::vector<Link> statements;
    session.run([&] { statements = supported_statements(session.host(), session.search()); });
    const bool abridged = net.disjoint_pairs() != 0;
    if (session_.output.json) {
      JsonListWriter list("statements");
      Json entry = {{"tail", ""}, {"arrow", ""}, {"head", ""}};
      for (const Link& statement : statements) {
        entry["tail"] = net.name(statement.tail);
        entry["arrow"] = net.type_name(statement.type);
        entry["head"] = net.name(statement.head);
        list.add(entry);
      }
      list.close(session.with_counts(abridged ? Json{{"left_out", kLeftOut}} : Json::object()));
    } else {
      for (const Link& statement : statements) {
        print_line(fmt::format("{} {} {}", net.shown(statement.tail), net.type_name(statement.type),
                               net.shown(statement.head)));
      }
      session.print_text(
          fmt::format("The net supports {}.", counted(statements.size(), "statement")),
          abridged ? fmt::format("Left out: {}.", kLeftOut) : "");
    }
    return 0;
  }

 private:
  NetOptions net_;
  SessionOptions session_;
};

}  // namespace

CommandEntry theory_command() {
  return {"theory", "List every statement that a net with exceptions supports",
          [] { return std::make_unique<TheoryCommand>(); }};
}

}  // namespace pmpm
