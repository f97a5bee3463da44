#include "sim/machine/host/subtree_placement.hpp"

#include <algorithm>
#include <map>

#include "sim/net/graph/taxonomy.hpp"

namespace pmpm {
namespace {

// Larger pieces keep more links within a bank, and smaller ones balance better.
constexpr std::uint32_t kPiecesPerBank = 64;
constexpr std::uint32_t kNoParent = UINT32_MAX;

// Each node hangs from the parent by which a downscan of the roots first reaches it.
struct SpanningForest {
  explicit SpanningForest(const Taxonomy& taxonomy)
      : parents(taxonomy.node_count(), kNoParent), depths(taxonomy.node_count()) {
    std::vector<bool> reached(taxonomy.node_count());
    const auto reach = [&](std::uint32_t node) {
      reached[node] = true;
      order.push_back(node);
    };
    std::size_t next = 0;
    const auto spread = [&] {
      for (; next < order.size(); ++next) {
        for (const Element child : taxonomy.tails(Element::node(order[next]), kPositive)) {
          if (reached[child.index()]) continue;
          parents[child.index()] = order[next];
          depths[child.index()] = depths[order[next]] + 1;
          reach(child.index());
        }
      }
    };
    for (std::uint32_t node = 0; node < reached.size(); ++node) {
      if (taxonomy.heads(Element::node(node), kPositive).empty()) reach(node);
    }
    spread();
    // What is left lies on or below a cycle.
    for (std::uint32_t node = 0; node < reached.size(); ++node) {
      if (!reached[node]) reach(node);
      spread();
    }
  }

  std::vector<std::uint32_t> order;  // parents first
  std::vector<std::uint32_t> parents;
  std::vector<std::uint32_t> depths;
};

// A connected part of the forest. A downscan's work comes in stages: at 2d it marks the nodes
// of depth d, and at 2d + 1 it walks their links.
struct Piece {
  std::uint32_t nodes = 0;
  std::map<std::uint32_t, std::uint64_t> work;  // by stage
  std::uint8_t bank = 0;
};

// Returns each node's piece. A subtree that is small enough is one, and so is each node above
// those.
std::vector<std::uint32_t> cut_into_pieces(const Taxonomy& taxonomy, std::uint32_t largest,
                                           std::vector<Piece>& pieces) {
  const SpanningForest forest(taxonomy);
  std::vector<std::uint32_t> sizes(taxonomy.node_count(), 1);
  for (auto node = forest.order.rbegin(); node != forest.order.rend(); ++node) {
    if (forest.parents[*node] != kNoParent) sizes[forest.parents[*node]] += sizes[*node];
  }
  std::vector<std::uint32_t> piece_of(taxonomy.node_count());
  for (const std::uint32_t node : forest.order) {
    const std::uint32_t parent = forest.parents[node];
    const bool starts_one = parent == kNoParent || sizes[parent] > largest;
    piece_of[node] = starts_one ? static_cast<std::uint32_t>(pieces.size()) : piece_of[parent];
    Piece& piece = starts_one ? pieces.emplace_back() : pieces[piece_of[node]];
    ++piece.nodes;
    ++piece.work[2 * forest.depths[node]];
    piece.work[2 * forest.depths[node] + 1] +=
        taxonomy.tails(Element::node(node), kPositive).size();
  }
  return piece_of;
}

// The heaviest go first, each to the bank where it adds least to the sum of the squared loads.
void deal_out(std::vector<Piece>& pieces, unsigned banks) {
  std::vector<std::pair<std::uint64_t, Piece*>> by_weight;
  std::size_t stages = 0;
  for (Piece& piece : pieces) {
    std::uint64_t weight = 0;
    for (const auto& stage : piece.work) weight += stage.second * stage.second;
    by_weight.emplace_back(weight, &piece);
    stages = std::max<std::size_t>(stages, piece.work.rbegin()->first + 1);
  }
  std::ranges::stable_sort(by_weight, std::greater(), [](const auto& one) { return one.first; });
  std::vector<std::uint32_t> loads(stages * banks);
  std::vector<std::uint64_t> nodes(banks);
  for (const auto& weighed : by_weight) {
    Piece& piece = *weighed.second;
    std::pair<std::uint64_t, std::uint64_t> least{UINT64_MAX, 0};
    for (unsigned bank = 0; bank < banks; ++bank) {
      std::pair cost{std::uint64_t{0}, nodes[bank]};
      for (const auto& [stage, work] : piece.work) cost.first += work * loads[stage * banks + bank];
      if (cost >= least) continue;
      least = cost;
      piece.bank = static_cast<std::uint8_t>(bank);
    }
    nodes[piece.bank] += piece.nodes;
    for (const auto& [stage, work] : piece.work) {
      loads[stage * banks + piece.bank] += static_cast<std::uint32_t>(work);
    }
  }
}

}  // namespace

std::vector<std::uint8_t> place_by_subtree(const Net& net, unsigned banks) {
  std::vector<Piece> pieces;
  const std::vector<std::uint32_t> piece_of = cut_into_pieces(
      Taxonomy(net.node_count(), net.links()), net.node_count() / (banks * kPiecesPerBank), pieces);
  deal_out(pieces, banks);
  std::vector<std::uint8_t> node_banks;
  node_banks.reserve(piece_of.size());
  for (const std::uint32_t piece : piece_of) node_banks.push_back(pieces[piece].bank);
  return node_banks;
}

}  // namespace pmpm
