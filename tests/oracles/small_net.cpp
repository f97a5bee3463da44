#include "tests/oracles/small_net.hpp"

#include <algorithm>
#include <sstream>
#include <stdexcept>

namespace oracle {

std::string node_name(int node) { return 'n' + std::to_string(node); }

std::string SmallNet::text() const {
  std::ostringstream out;
  for (int node = 0; node < node_count; ++node) {
    out << (is_kind(node) ? ".kind " : ".individual ") << node_name(node) << '\n';
  }
  for (const auto& [tail, head] : positive) {
    out << node_name(tail) << " -> " << node_name(head) << '\n';
  }
  for (const auto& [tail, head] : negative) {
    out << node_name(tail) << " -/-> " << node_name(head) << '\n';
  }
  return out.str();
}

NamedNet parse_case_net(std::string links) {
  std::ranges::replace(links, ';', ' ');
  std::istringstream in(links);
  NamedNet named;
  const auto number = [&](const std::string& name) {
    if (!named.nodes.contains(name)) named.nodes[name] = named.net.node_count++;
    return named.nodes[name];
  };
  for (std::string tail, arrow, head; in >> tail >> arrow >> head;) {
    if (arrow != "->" && arrow != "-/->") throw std::invalid_argument("not an arrow: " + arrow);
    (arrow == "->" ? named.net.positive : named.net.negative).insert({number(tail), number(head)});
  }
  return named;
}

}  // namespace oracle
