// The depth benchmark for a user's own programs.
#pragma once

#include "sim/bench/bench.hpp"
#include "sim/bench/depth/linear_fit.hpp"

namespace pmpm {

struct SweptProgram {
  std::string name;
  Program program;
  std::optional<Line> bound;
  std::optional<Line> tightest;  // a result: none if the growth is not linear
  // Its node arguments, by name. The first gives k, so there is one even if it takes none.
  std::vector<std::string> nodes;

  // The names "bottom" and "top" stand for those two.
  std::vector<Element> nodes_in(const Net& net, Element bottom, Element top) const;
};

Measurement measure_program(Subject& subject, const SweptProgram& swept,
                            const std::vector<Element>& nodes);

// Each sweep adds depth.csv, depth.svg and a summary to the report.
struct ProgramSweep {
  std::vector<SweptProgram> programs;
  std::function<void(const std::string&)> warn;

  // Each program takes as many as it has nodes, link types and numbers. Without any, the nodes are
  // bottom and top.
  void give_arguments(const std::vector<std::string>& arguments);
  // On all families if none is named.
  void on_families(Bench& bench, const std::vector<std::string>& names);
  // Here bottom stands for each start in turn, and top for the node furthest above it.
  void on_net(Bench& bench, const std::string& name, Net net, std::uint64_t most_starts);
};

}  // namespace pmpm
