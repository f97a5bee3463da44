// A scan or a query, as the commands of those names and `batch` all ask it.
#pragma once

#include <array>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "sim/cli/output.hpp"
#include "sim/graph/graph_search.hpp"
#include "sim/host/host.hpp"

namespace pmpm {

inline constexpr std::array<std::string_view, 3> kQuestionVerbs = {"upscan", "downscan", "query"};

struct Question {
  std::string verb;
  std::vector<Element> nodes;
  std::string variant = "default";

  // Takes an option by its name on the command line.
  void set_option(const std::string& option, const std::string& value);
};

// The JSON, or else the words that go before and after the line of counts.
struct Reply {
  Json json;
  std::string text;
  std::string notes;
  std::string caveat;
};

Reply answer(Host& host, GraphSearch& search, const Question& question,
             const OutputOptions& output);

// The keys that every run's JSON has.
void add_counts(Json& json, const Counts& counts);

}  // namespace pmpm
