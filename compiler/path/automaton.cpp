#include "compiler/path/automaton.hpp"

namespace pmpm {

void Automaton::add(const PathExpression& path, unsigned from, unsigned to) {
  using Kind = PathExpression::Kind;
  if (path.kind == Kind::kComposition) {
    for (const PathExpression& part : path.parts) {
      const unsigned next = &part == &path.parts.back() ? to : states++;
      add(part, from, next);
      from = next;
    }
  } else if (path.kind == Kind::kUnion) {
    for (const PathExpression& part : path.parts) add(part, from, to);
  } else if (path.kind == Kind::kStar || path.kind == Kind::kPlus) {
    const unsigned before = states++;
    const unsigned after = states++;
    moves.push_back({from, before});
    add(path.parts[0], before, after);
    moves.push_back({after, before});
    moves.push_back({path.kind == Kind::kStar ? before : after, to});
  } else {
    moves.push_back({from, to, path.kind == Kind::kIdentity ? nullptr : &path});
  }
}

}  // namespace pmpm
