// The nets that the oracles reason about. Nothing in this folder uses the code that it checks.
#pragma once

#include <map>
#include <set>
#include <string>
#include <utility>

namespace oracle {

using Nodes = std::set<int>;
using Pairs = std::set<std::pair<int, int>>;  // tail, head

struct SmallNet {
  int node_count = 0;
  Nodes individuals;
  Pairs positive;
  Pairs negative;

  bool is_kind(int node) const { return !individuals.contains(node); }
  // The net in the .net format. Nodes n0, n1, ... are declared first, so n's address is n.
  std::string text() const;
};

std::string node_name(int node);

struct NamedNet {
  SmallNet net;
  std::map<std::string, int> nodes;
};

// Reads the net of a case, such as "a -> p; p -/-> q". Every node is a kind.
NamedNet parse_case_net(std::string links);

}  // namespace oracle
