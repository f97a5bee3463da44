#include "sim/machine/host/node_sites.hpp"

#include <algorithm>
#include <array>

#include "sim/machine/host/placement.hpp"

namespace pmpm {
namespace {

// To announce a hub takes a clock in every bank, so its list must be long enough to repay that.
constexpr std::uint32_t kLeastLinksOfHub = 16;
// Most programs walk only `->` links, so those count more in choosing hubs.
constexpr std::uint32_t kWeightOfIsA = 4;

// Entries in the lists of links by their tail, and in those by their head.
using Load = std::array<std::uint32_t, 2>;

std::uint32_t longer_list(const Load& load) { return std::max(load[0], load[1]); }

// What each node adds to its bank's lists. A hub's links are listed at their other ends.
std::vector<Load> loads_of_nodes(const Net& net, const std::vector<NodeSite>& sites,
                                 std::uint32_t is_a_counts = 1) {
  std::vector<Load> loads(sites.size());
  const auto add = [&](Element near, Element far, int side, std::uint32_t weight) {
    const Element holder = !near.is_link() && sites[near.index()].is_hub ? far : near;
    if (!holder.is_link()) loads[holder.index()][side] += weight;
  };
  for (const Link& link : net.links()) {
    const std::uint32_t weight = link.type == kPositive ? is_a_counts : 1;
    add(link.tail, link.head, 0, weight);
    add(link.head, link.tail, 1, weight);
  }
  return loads;
}

std::vector<std::uint32_t> heaviest_first(const std::vector<Load>& loads, std::uint32_t least) {
  std::vector<std::uint32_t> nodes;
  for (std::uint32_t node = 0; node < loads.size(); ++node) {
    if (longer_list(loads[node]) >= least) nodes.push_back(node);
  }
  std::ranges::stable_sort(nodes, std::greater(),
                           [&](std::uint32_t node) { return longer_list(loads[node]); });
  return nodes;
}

// The heaviest hubs would unbalance the banks most, so each goes to the bank whose hubs have the
// fewest links.
void choose_hubs(const Net& net, const Design& design, bool may_move,
                 std::vector<NodeSite>& sites) {
  std::vector<std::uint32_t> rows_left(design.banks(), design.hub_rows());
  std::vector<std::uint64_t> links(design.banks());
  const std::vector<Load> loads = loads_of_nodes(net, sites);
  const std::vector<Load> likely = loads_of_nodes(net, sites, kWeightOfIsA);
  // With fewer than two links for each bank, it must at least stand out from the other nodes.
  const std::uint32_t usual = net.link_count() / std::max(net.node_count(), 1U);
  const std::uint32_t least = std::max(kLeastLinksOfHub, std::min(2 * design.banks(), 4 * usual));
  for (const std::uint32_t node : heaviest_first(likely, least)) {
    if (longer_list(loads[node]) < least) continue;
    std::uint8_t bank = sites[node].bank;
    for (std::uint8_t other = 0; may_move && other < design.banks(); ++other) {
      if (rows_left[other] != 0 && (rows_left[bank] == 0 || links[other] < links[bank]))
        bank = other;
    }
    if (rows_left[bank] == 0) continue;
    --rows_left[bank];
    links[bank] += likely[node][0] + likely[node][1];
    sites[node] = {bank, true};
  }
}

// If any bank's lists would overflow, the nodes are dealt again, each to the emptiest bank.
void relieve_full_lists(const Net& net, const Design& design, std::vector<NodeSite>& sites) {
  const std::vector<Load> loads = loads_of_nodes(net, sites);
  std::vector<std::uint64_t> taken(design.banks());
  const auto take = [&](std::uint32_t node) {
    taken[sites[node].bank] += loads[node][0] + loads[node][1];
  };
  for (std::uint32_t node = 0; node < sites.size(); ++node) take(node);
  // Some room is left for directories.
  if (std::ranges::max(taken) <= design["ListEntries"] - design["ListEntries"] / 32) return;

  std::ranges::fill(taken, 0);
  for (std::uint32_t node = 0; node < sites.size(); ++node) {
    if (sites[node].is_hub) take(node);
  }
  for (const std::uint32_t node : heaviest_first(loads, 1)) {
    if (sites[node].is_hub) continue;
    sites[node].bank = static_cast<std::uint8_t>(std::ranges::min_element(taken) - taken.begin());
    take(node);
  }
}

}  // namespace

std::vector<NodeSite> choose_sites(const Net& net, const std::string& placement,
                                   const std::string& encoding, const Design& design) {
  const auto [banks, from_file] = place_nodes(net, placement, encoding, design);
  std::vector<NodeSite> sites(banks.size());
  std::ranges::transform(banks, sites.begin(), [](std::uint8_t bank) { return NodeSite{bank}; });
  if (design.banks() == 1) return sites;
  choose_hubs(net, design, !from_file, sites);
  if (!from_file) relieve_full_lists(net, design, sites);
  return sites;
}

}  // namespace pmpm
