#include "sim/reason/answer.hpp"

#include <algorithm>
#include <array>

namespace pmpm {

std::string_view to_string(Answer answer) {
  static constexpr std::array<std::string_view, 4> kWords = {"neither", "yes", "no", "both"};
  return kWords.at(static_cast<std::size_t>(answer));
}

Answer Coloring::answer(Element node) const {
  return answer_from(std::ranges::binary_search(true_nodes, node),
                     std::ranges::binary_search(false_nodes, node));
}

Coloring read_coloring(Host& host, const Program& program, Direction direction, Element start) {
  const MarkerSet is_true = program.marker("T");
  const MarkerSet is_false = program.marker("F");
  const std::vector<Bearer>& bearers = host.read_back(is_true | is_false);
  const Net& net = host.net();
  Coloring coloring;
  if (direction == Direction::kDown && net.is_individual(start)) return coloring;
  coloring.true_nodes.resize(bearers.size());
  Element* next_true = coloring.true_nodes.data();
  const bool kinds_only = direction == Direction::kUp && net.has_individuals();
  for (const auto [element, markers] : bearers) {
    if (element.is_link() || (kinds_only && net.is_individual(element))) continue;
    if ((markers & is_true) != 0) *next_true++ = element;
    if ((markers & is_false) != 0) coloring.false_nodes.push_back({element.address});
  }
  coloring.true_nodes.resize(next_true - coloring.true_nodes.data());
  return coloring;
}

std::vector<Element> bearers_of(Host& host, const Program& program, std::string_view marker) {
  const std::vector<Bearer>& bearers = host.read_back(program.marker(marker));
  std::vector<Element> elements(bearers.size());
  std::ranges::transform(bearers, elements.begin(), &Bearer::element);
  return elements;
}

std::string has_no_members(const Net& net, Element individual) {
  return net.shown(individual) + " is an individual, and only a kind has members";
}

}  // namespace pmpm
