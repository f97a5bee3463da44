#include "tests/oracles/skeptical.hpp"

#include <algorithm>
#include <stdexcept>

namespace oracle {
namespace {

// The heads of the links that leave the nodes.
Nodes step(const Nodes& nodes, const Pairs& links) {
  Nodes heads;
  for (const auto& [tail, head] : links) {
    if (nodes.contains(tail)) heads.insert(head);
  }
  return heads;
}

Nodes reach(Nodes nodes, const Pairs& links) {
  for (std::size_t before = 0; before != nodes.size();) {
    before = nodes.size();
    nodes.merge(step(nodes, links));
  }
  return nodes;
}

Pairs all_links(const SmallNet& net) {
  Pairs links = net.positive;
  links.insert(net.negative.begin(), net.negative.end());
  return links;
}

// Section 4.1: for each end node, the length of the longest generalized path from x.
std::map<int, int> degrees(const SmallNet& net, int x) {
  const Pairs links = all_links(net);
  std::map<int, int> degree;
  Nodes ends = step({x}, links);
  for (int length = 1; !ends.empty(); ++length, ends = step(ends, links)) {
    if (length >= net.node_count) throw std::invalid_argument("the net has a cycle");
    for (const int end : ends) degree[end] = length;
  }
  return degree;
}

bool some_path_ends_at(const std::set<Path>& paths, int y) {
  return std::ranges::any_of(paths, [&](const Path& path) { return path.back() == y; });
}

}  // namespace

PermittedPaths::PermittedPaths(SmallNet net, int x) : net_(std::move(net)), x_(x) {
  std::multimap<int, int> by_degree;
  for (const auto& [y, degree] : degrees(net_, x)) by_degree.insert({degree, y});
  for (const auto& [degree, y] : by_degree) {
    negative_.merge(permitted_to(y, net_.negative, net_.positive));
    positive_.merge(permitted_to(y, net_.positive, net_.negative));
  }
}

// The two subcases of case II differ only in which links agree with the path's sign.
std::set<Path> PermittedPaths::permitted_to(int y, const Pairs& agreeing,
                                            const Pairs& opposing) const {
  std::set<Path> permitted;
  if (agreeing.contains({x_, y})) permitted.insert({x_, y});  // case I

  const bool clause_c = !opposing.contains({x_, y});
  const bool clause_d = std::ranges::all_of(positive_, [&](const Path& to_v) {
    return !opposing.contains({to_v.back(), y}) || is_preempted(to_v.back(), y, agreeing);
  });
  for (Path path : positive_) {  // clause (a)
    const bool clause_b = agreeing.contains({path.back(), y});
    path.push_back(y);
    if (clause_b && clause_c && clause_d) permitted.insert(path);
  }
  return permitted;
}

// Whether there is a z with an agreeing link to y that is x, or lies inside a permitted path to v.
bool PermittedPaths::is_preempted(int v, int y, const Pairs& agreeing) const {
  const auto agrees = [&](int z) { return agreeing.contains({z, y}); };
  return agrees(x_) || std::ranges::any_of(positive_, [&](const Path& path) {
           return path.back() == v && std::any_of(path.begin() + 1, path.end() - 1, agrees);
         });
}

bool PermittedPaths::supports_positive(int y) const { return some_path_ends_at(positive_, y); }

bool PermittedPaths::supports_negative(int y) const { return some_path_ends_at(negative_, y); }

std::string PermittedPaths::answer(int y) const {
  if (supports_positive(y)) return supports_negative(y) ? "both" : "yes";
  return supports_negative(y) ? "no" : "neither";
}

bool PermittedPaths::extends_by(const Pairs& links, int y) const {
  return std::ranges::any_of(positive_, [&](const Path& path) {
    return links.contains({path.back(), y});
  });
}

// The nodes that lead to y by links whose tails lie on positive paths from x.
Nodes PermittedPaths::restricted_nodes(int y) const {
  const Nodes above_x = reach({x_}, net_.positive);
  Pairs backwards;
  for (const auto& [tail, head] : all_links(net_)) {
    if (above_x.contains(tail)) backwards.insert({head, tail});
  }
  return reach({y}, backwards);
}

Nodes PermittedPaths::conflicted(int y) const {
  Nodes found;
  for (const int c : restricted_nodes(y)) {
    const bool direct = net_.positive.contains({x_, c}) || net_.negative.contains({x_, c});
    if (!direct && extends_by(net_.positive, c) && extends_by(net_.negative, c)) found.insert(c);
  }
  return found;
}

}  // namespace oracle
