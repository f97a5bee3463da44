// Keeps the theories of recent start nodes in spare markers, as section 6.5 of "A Skeptical Theory
// of Inheritance in Nonmonotonic Semantic Networks" proposes.
#pragma once

#include <vector>

#include "sim/reason/skeptical/query.hpp"

namespace pmpm {

// It serves one host, whose net must not change.
class TheoryCache {
 public:
  // The answer of skeptical_query. From a node that is kept it takes three commands, and otherwise
  // the node's whole upscan, which replaces the theory that was used least recently.
  QueryResult query(Host& host, GraphSearch& search, Element x, Element y, unsigned lanes);

 private:
  struct Theory {
    Element start;
    std::size_t slot;  // which pair of the kept markers holds it
  };

  bool keep_theory(Host& host, GraphSearch& search, Element x, unsigned lanes, QueryResult& result);
  // A procedure of programs/theory-cache.mp, on the latest theory.
  const Program& on_latest(const Program& earlier, std::string_view entry) const;

  std::vector<std::string> kept_;  // two markers for each slot
  std::vector<Theory> theories_;   // the latest last
  std::uint64_t ticket_ = 0;
};

}  // namespace pmpm
