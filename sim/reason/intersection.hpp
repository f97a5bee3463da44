// Intersects downscans in the machine: what is every one of some kinds, and what is not one of
// them.
#pragma once

#include "sim/reason/answer.hpp"

namespace pmpm {

class Intersection {
 public:
  // For each scan that needs no queries, and leaves no node out.
  static constexpr unsigned kMostCommands = 5;

  explicit Intersection(Host& host);

  // For each downscan: after the run that leaves its T and F, with each answer that took a query of
  // its own, and at its end.
  void take_markers(const Program& downscan, Element left_out = kNoElement);
  void take_answer(Element node, Answer answer);
  void end_scan();

  Coloring read();

 private:
  // A procedure of programs/intersection.mp.
  void run(const Program& earlier, std::string_view entry, std::span<const Element> nodes = {});

  Host& host_;
  std::uint64_t ticket_;
  const Program* latest_ = nullptr;
  bool first_ = true;
};

}  // namespace pmpm
