// Whether a net's CANCEL links are covered, and its scans can be trusted.
#pragma once

#include <span>
#include <vector>

#include "sim/reason/netl/scan.hpp"

namespace pmpm {

// One that lacks its UNCANCEL (below) or UNEXCLUDE (above).
struct MergePoint {
  Element cancel;
  Element node;
  bool below = true;

  bool operator==(const MergePoint&) const = default;
};

// The scans fail between two nodes, although no merge point need be at fault
// (docs/design/papers.md).
struct Clash {
  enum class Kind { kOnlyUpscan, kOnlyDownscan, kUpscanRace, kDownscanRace };

  Element cancel;
  Element lower;
  Element upper;
  Kind kind = Kind::kOnlyUpscan;

  bool operator==(const Clash&) const = default;
};

struct Findings {
  std::vector<MergePoint> merge_points;
  std::vector<Element> stale;  // UNCANCEL and UNEXCLUDE links that are at no merge point
  std::vector<Clash> clashes;  // the first of each CANCEL link whose merge points are covered

  // A stale link that does harm shows as a clash.
  bool legal() const { return merge_points.empty() && clashes.empty(); }
  bool operator==(const Findings&) const = default;
};

// All the links that a scan takes for CANCEL links, and those that are written so.
std::vector<Element> exception_links(Host& host);
std::vector<Element> cancel_links(Host& host);
// Of the latter, those that can be affected by adding or removing a link, which is in the machine.
std::vector<Element> affected_cancel_links(Host& host, Element link);
// The paper's own test, and then the search for clashes that it misses.
Findings find_merge_points(Host& host, std::span<const Element> cancels);
// For one CANCEL link, at a cost that does not grow with their number.
std::vector<MergePoint> merge_points_of(Host& host, Element cancel);
void find_clashes(Host& host, std::span<const Element> cancels, Findings& findings);
Findings check_cancel_links(Host& host, std::span<const Element> cancels);

}  // namespace pmpm
