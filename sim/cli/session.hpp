// A loaded machine, with the options and the output that all commands that run one share.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "sim/cli/machine_options.hpp"
#include "sim/cli/output.hpp"
#include "sim/graph/graph_search.hpp"

namespace pmpm {

struct SessionOptions {
  MachineOptions machine;
  OutputOptions output;

  void declare(Options& options);
};

class Session {
 public:
  // The options and the net must outlive the session.
  Session(const SessionOptions& options, const Net& net, const Workload& workload);

  Host& host() { return host_; }
  GraphSearch& search();

  // All use of the machine goes in one call of this, so that it can be interrupted cleanly.
  void run(const std::function<void()>& work);

  // Prints the result, with the engine and the counts added, as --json says. The text goes before
  // the line of counts, and the notes after it.
  void print_json(Json result) const;
  void print_text(const std::string& text, const std::string& notes = {}) const;

 private:
  const SessionOptions& options_;
  std::vector<std::string> engines_;
  Host host_;
  std::optional<Taxonomy> taxonomy_;
  std::optional<GraphSearch> search_;
};

}  // namespace pmpm
