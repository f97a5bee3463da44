#include "tests/oracles/relations.hpp"

#include <fmt/format.h>

#include "tests/oracles/small_net.hpp"

namespace oracle {
namespace {

void keep_shorter(Relation& relation, std::pair<int, int> pair, int length) {
  int& known = relation.try_emplace(pair, length).first->second;
  known = std::min(known, length);
}

Relation transitive_closure(Relation relation) {
  for (Relation before; before != relation;) {
    before = relation;
    relation = united(before, composed(before, before));
  }
  return relation;
}

}  // namespace

Relation composed(const Relation& first, const Relation& second) {
  Relation result;
  for (const auto& [left, near] : first) {
    for (const auto& [right, far] : second) {
      if (left.second == right.first) keep_shorter(result, {left.first, right.second}, near + far);
    }
  }
  return result;
}

Relation united(Relation first, const Relation& second) {
  for (const auto& [pair, length] : second) keep_shorter(first, pair, length);
  return first;
}

Relation turned(const Relation& relation) {
  Relation result;
  for (const auto& [pair, length] : relation) result[{pair.second, pair.first}] = length;
  return result;
}

PathWorld::PathWorld(std::uint32_t seed) : node_count(3 + static_cast<int>(seed % 5)), bits_(seed) {
  for (const char* type : {"a", "b", "c"}) {
    for (int left = 1 + below(node_count + 2); left > 0; --left) {
      const int tail = below(node_count);
      links[type][{tail, below(node_count)}] = 1;
    }
  }
}

std::string PathWorld::net_text() const {
  std::string text = SmallNet{node_count}.text();
  for (const auto& [type, relation] : links) {
    for (const auto& [pair, length] : relation)
      text += fmt::format("n{} {} n{}\n", pair.first, type, pair.second);
  }
  return text;
}

MeantPath PathWorld::random_path(int depth, bool regular) {
  const int choice = depth == 0 ? 0 : below(regular ? 9 : 13);
  if (choice == 0) {
    const std::string type(1, static_cast<char>('a' + below(3)));
    return {type, links[type]};
  }
  if (choice >= 9) return relative_path(depth);
  const MeantPath p = random_path(depth - 1, regular && choice != 1);
  if (choice == 1) {
    const int z = below(node_count);
    // In parentheses, a name straight after a step would carry the path on.
    MeantPath step{below(2) == 0 ? fmt::format("[{} n{}]", p.text, z)
                                 : fmt::format("({}|{} n{})", p.text, "none", z)};
    for (int x = 0; x < node_count; ++x) {
      if (p.meaning.contains({x, z})) step.meaning[{x, x}] = 0;
    }
    return step;
  }
  if (choice == 2) return {p.text + "^C", turned(p.meaning)};
  if (choice == 3) return {p.text + '+', transitive_closure(p.meaning)};
  if (choice == 4 || choice == 8) {
    MeantPath path =
        choice == 4
            ? MeantPath{p.text + '*', transitive_closure(p.meaning)}
            : MeantPath{p.text.ends_with('?') ? '(' + p.text + ")?" : p.text + '?', p.meaning};
    for (int x = 0; x < node_count; ++x) path.meaning[{x, x}] = 0;
    return path;
  }
  const MeantPath q = random_path(depth - 1, regular);
  if (choice == 5)
    return {'(' + p.text + (below(2) == 0 ? "|" : "∨") + q.text + ')',
            united(p.meaning, q.meaning)};
  return {'(' + p.text + '/' + q.text + ')', composed(p.meaning, q.meaning)};
}

MeantPath PathWorld::relative_path(int depth) {
  const char sign = "&!R\\"[below(4)];
  const MeantPath p = random_path(depth - 1, sign == '\\');
  const MeantPath q = random_path(depth - 1, sign == '\\');
  MeantPath path{sign == '!'   ? "(!" + p.text + ')'
                 : sign == 'R' ? p.text + "^R"
                               : '(' + p.text + sign + q.text + ')'};
  for (int x = 0; x < node_count; ++x) {
    for (int y = 0; y < node_count; ++y) {
      const bool by_p = p.meaning.contains({x, y});
      const bool by_q = q.meaning.contains({x, y});
      const bool holds = sign == '!'   ? !by_p
                         : sign == 'R' ? by_p && x != y
                         : sign == '&'
                             ? by_p && by_q
                             : by_p && (!by_q || p.meaning.at({x, y}) < q.meaning.at({x, y}));
      if (holds) path.meaning[{x, y}] = 0;
    }
  }
  return path;
}

}  // namespace oracle
