#include "sim/reason/netl/legality.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "sim/reason/builtin.hpp"
#include "support/error.hpp"

namespace pmpm {
namespace {

bool is_among_sorted(std::span<const Element> sorted, Element element) {
  return std::ranges::binary_search(sorted, element);
}

void search_one_side(Host& host, Element cancel, bool below, Findings& findings) {
  const Program& program =
      builtin_program("netl", below ? "merge-points-below" : "merge-points-above");
  std::vector<Element> found;
  for (Markers markers = Markers::kClear;; markers = Markers::kKeep) {
    host.run(program, std::array{cancel}, markers);
    const std::size_t before = found.size();
    found = bearers_of(host, program, "Found");
    if (found.size() == before) break;
  }
  const std::vector<Element> covered = bearers_of(host, program, "Covered");
  for (const Element node : found) {
    if (!is_among_sorted(covered, node)) findings.merge_points.push_back({cancel, node, below});
  }
  for (const Element link : bearers_of(host, program, "Stale")) findings.stale.push_back(link);
}

// Adds the uncovered merge points and the stale links of one CANCEL link.
void search_both_sides(Host& host, Element cancel, Findings& findings) {
  search_one_side(host, cancel, true, findings);
  search_one_side(host, cancel, false, findings);
}

// Holds the scans from the two sides of a CANCEL link against each other.
class ClashFinder {
 public:
  explicit ClashFinder(Host& host) : host_(host) {}

  std::optional<Clash> first_clash(Element cancel) {
    const Program& reach = builtin_program("netl", "reach");
    host_.run(reach, std::array{cancel});
    const std::vector<Element> lower = bearers_of(host_, reach, "Low");
    const std::vector<Element> upper = bearers_of(host_, reach, "High");
    const Link& link = host_.net().link(cancel);
    for (const Element y : upper) {
      if (is_among_sorted(scan(Direction::kDown, y).races, link.tail))
        return Clash{cancel, link.tail, y, Clash::Kind::kDownscanRace};
    }
    for (const Element x : lower) {
      const NetlScan& up = scan(Direction::kUp, x);
      if (is_among_sorted(up.races, link.head))
        return Clash{cancel, x, link.head, Clash::Kind::kUpscanRace};
      for (const Element y : upper) {
        const bool upwards = is_among_sorted(up.coloring.true_nodes, y);
        if (upwards == is_among_sorted(scan(Direction::kDown, y).coloring.true_nodes, x)) continue;
        return Clash{cancel, x, y, upwards ? Clash::Kind::kOnlyUpscan : Clash::Kind::kOnlyDownscan};
      }
    }
    return std::nullopt;
  }

 private:
  const NetlScan& scan(Direction direction, Element start) {
    const auto [known, fresh] = scans_.try_emplace({direction, start});
    if (fresh) known->second = netl_scan(host_, direction, start);
    return known->second;
  }

  Host& host_;
  std::map<std::pair<Direction, Element>, NetlScan> scans_;
};

}  // namespace

std::vector<Element> cancel_links(Host& host) {
  const Program& program = builtin_program("netl", "cancel-links");
  host.run(program, {});
  std::vector<Element> cancels = bearers_of(host, program, "Chosen");
  for (const Element cancel : cancels) {
    const Link& link = host.net().link(cancel);
    if (!link.tail.is_link() && !link.head.is_link()) continue;
    throw bad_input(fmt::format("the CANCEL link {} must join two nodes", host.net().name(cancel)));
  }
  return cancels;
}

std::vector<Element> affected_cancel_links(Host& host, Element link) {
  const Program& program = builtin_program("netl", "affected");
  host.run(program, std::array{link});
  return bearers_of(host, program, "Chosen");
}

Findings find_merge_points(Host& host, std::span<const Element> cancels) {
  const Program& loose = builtin_program("netl", "cancel-links");
  host.run(loose, {});
  Findings findings{.stale = bearers_of(host, loose, "Stale")};
  for (const Element cancel : cancels) search_both_sides(host, cancel, findings);
  return findings;
}

std::vector<MergePoint> merge_points_of(Host& host, Element cancel) {
  Findings findings;
  search_both_sides(host, cancel, findings);
  return std::move(findings.merge_points);
}

void find_clashes(Host& host, std::span<const Element> cancels, Findings& findings) {
  ClashFinder finder(host);
  std::set<Element> uncovered;
  for (const MergePoint& point : findings.merge_points) uncovered.insert(point.cancel);
  for (const Element cancel : cancels) {
    if (uncovered.contains(cancel)) continue;
    if (const auto clash = finder.first_clash(cancel)) findings.clashes.push_back(*clash);
  }
}

Findings check_cancel_links(Host& host, std::span<const Element> cancels) {
  Findings findings = find_merge_points(host, cancels);
  find_clashes(host, cancels, findings);
  return findings;
}

}  // namespace pmpm
