#include "sim/reason/proof/countermodel.hpp"

#include <fmt/format.h>

#include "support/error.hpp"
#include "support/option_names.hpp"

namespace pmpm {

Countermodel whole_countermodel(const Net& net, const Taxonomy& taxonomy, Element x) {
  constexpr std::size_t kMostValues = 2'000'000;
  Countermodel model{.domain = {{x, PathsFrom(net, taxonomy, x).ends()}}};
  std::size_t values = 0;
  for (std::uint32_t index = 0; index < net.node_count(); ++index) {
    const Element node = Element::node(index);
    if (node == x) continue;
    Coloring ends = PathsFrom(net, taxonomy, node).ends();
    values += ends.true_nodes.size() + ends.false_nodes.size();
    if (values > kMostValues) {
      throw limit_reached(
          fmt::format("the whole countermodel has over {} values; without {}, a small one is given",
                      kMostValues, option("whole_countermodel")));
    }
    model.domain.push_back({node, std::move(ends)});
  }
  return model;
}

Countermodel merged_countermodel(const Net& net, const Taxonomy& taxonomy, Element x) {
  return {.domain = {{x, PathsFrom(net, taxonomy, x).ends()}}, .merged = true};
}

}  // namespace pmpm
