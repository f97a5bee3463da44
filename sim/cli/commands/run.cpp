// pmpm run.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "sim/cli/program_options.hpp"
#include "sim/cli/session.hpp"

namespace pmpm {
namespace {

struct MarkedElements {
  std::vector<Element> nodes;
  std::vector<Element> links;
};

std::vector<MarkedElements> by_marker(std::span<const Bearer> bearers) {
  std::vector<MarkedElements> marked(kMarkers);
  for (const Bearer& bearer : bearers) {
    for_each_marker(bearer.markers, [&](unsigned marker) {
      (bearer.element.is_link() ? marked[marker].links : marked[marker].nodes)
          .push_back(bearer.element);
    });
  }
  return marked;
}

class RunCommand final : public Command {
 public:
  void declare(Options& options) override {
    program_.declare(options);
    session_.declare(options);
    options.examples({"pmpm run programs/closure.mp programs/nets/tweety.net tweety",
                      "pmpm run upscan programs/nets/jumbo.net jumbo Is IsNot --json"});
  }

  int run() override {
    const ProgramCall call = program_.load();
    Session session(session_, call.net, {&call.program});
    std::vector<MarkedElements> marked;
    session.run([&] {
      session.host().run(call.program, call.arguments);
      marked = by_marker(session.host().read_back(~MarkerSet{0}));
    });
    if (session_.output.json) {
      session.print_json(json(call, marked));
    } else {
      session.print_text(text(call, marked));
    }
    return 0;
  }

 private:
  static Json json(const ProgramCall& call, std::span<const MarkedElements> marked) {
    Json nodes = Json::object();
    Json links = Json::object();
    for (std::size_t marker = 0; marker < call.program.markers.size(); ++marker) {
      const std::string& name = call.program.markers[marker];
      nodes[name] = json_names(call.net, marked[marker].nodes);
      links[name] = json_names(call.net, marked[marker].links);
    }
    Json result = {{"entry", call.program.entry}};
    result["markers"] = std::move(nodes);
    result["link_markers"] = std::move(links);
    return result;
  }

  std::string text(const ProgramCall& call, std::span<const MarkedElements> marked) const {
    std::string lines = fmt::format("After {}:", call.program.entry);
    for (std::size_t marker = 0; marker < call.program.markers.size(); ++marker) {
      std::vector<Element> bearers = marked[marker].nodes;
      bearers.insert(bearers.end(), marked[marker].links.begin(), marked[marker].links.end());
      lines += fmt::format("\n  {} is on {}", call.program.markers[marker],
                           session_.output.list(call.net, bearers));
    }
    return lines;
  }

  ProgramOptions program_;
  SessionOptions session_;
};

}  // namespace

CommandEntry run_command() {
  return {"run", "Run a marker program on a net", [] { return std::make_unique<RunCommand>(); }};
}

}  // namespace pmpm
