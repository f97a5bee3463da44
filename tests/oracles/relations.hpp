// Random path expressions with their meanings in relational algebra, by section 9 of "Path-Based
// and Node-Based Inference in Semantic Networks".
#pragma once

#include <cstdint>
#include <map>
#include <random>
#include <string>

namespace oracle {

// For each pair, the length of its shortest path, where the operators have one.
using Relation = std::map<std::pair<int, int>, int>;

Relation composed(const Relation& first, const Relation& second);
Relation united(Relation first, const Relation& second);
Relation turned(const Relation& relation);

struct MeantPath {
  std::string text;
  Relation meaning;
};

class PathWorld {
 public:
  explicit PathWorld(std::uint32_t seed);

  std::string net_text() const;
  MeantPath random_path(int depth, bool regular = false);

  int node_count;
  std::map<std::string, Relation> links;  // of the types a, b and c

 private:
  int below(int limit) { return static_cast<int>(bits_() % limit); }
  MeantPath relative_path(int depth);

  std::mt19937 bits_;
};

}  // namespace oracle
