// What is wrong with a net: its contradictions, and under netl its uncovered merge points.
#pragma once

#include "sim/net/graph/graph_search.hpp"
#include "sim/reason/netl/legality.hpp"

namespace pmpm {

struct Faults {
  std::string_view semantics;
  std::vector<Element> contradictory;
  bool exceptions_contradict = false;  // they were read monotonically, and are to blame
  std::vector<Element> cancels;        // under netl, as are the findings
  Findings findings;
};

// The one that is named, or else netl for a net with CANCEL links and monotonic for any other.
std::string_view semantics_of_check(const Net& net, std::string_view named);

// Without a semantics, each link is checked as it is written: a CANCEL link by netl, and a -/->
// link monotonically.
Faults check_net(Host& host, GraphSearch& search, std::string_view semantics);

// Those that check_net finds without a semantics.
std::vector<Element> find_contradictory_as_written(Host& host, GraphSearch& search);

// Under netl. It stops at the first fault.
bool is_legal(Host& host);

}  // namespace pmpm
