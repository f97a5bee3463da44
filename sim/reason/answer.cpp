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
  Coloring coloring;
  const std::vector<Bearer> bearers = host.read_back(is_true | is_false);
  coloring.true_nodes.reserve(bearers.size());
  for (const auto& [element, markers] : bearers) {
    const Element head = direction == Direction::kUp ? element : start;
    if (element.is_link() || host.net().is_individual(head)) continue;
    if ((markers & is_true) != 0) coloring.true_nodes.push_back(element);
    if ((markers & is_false) != 0) coloring.false_nodes.push_back(element);
  }
  return coloring;
}

std::vector<Element> bearers_of(Host& host, const Program& program, std::string_view marker) {
  std::vector<Element> elements;
  for (const Bearer& bearer : host.read_back(program.marker(marker)))
    elements.push_back(bearer.element);
  return elements;
}

std::string has_no_members(const Net& net, Element individual) {
  return net.shown(individual) + " is an individual, and only a kind has members";
}

}  // namespace pmpm
