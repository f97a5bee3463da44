// A regular path as states, which markers will stand for, and the moves between them.
#pragma once

#include <vector>

#include "compiler/path/expression.hpp"

namespace pmpm {

struct Automaton {
  struct Move {
    unsigned from;
    unsigned to;
    const PathExpression* by = nullptr;  // an arc, a step, or nothing

    bool crosses_link() const { return by != nullptr && by->kind == PathExpression::Kind::kArc; }
  };

  // An arc into a state comes before the arcs out of it, unless `add` is given one state twice.
  std::vector<Move> moves;
  unsigned states = 0;

  void add(const PathExpression& path, unsigned from, unsigned to);
};

}  // namespace pmpm
