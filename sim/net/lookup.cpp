#include "sim/net/lookup.hpp"

#include <fmt/core.h>

#include "compiler/text/error.hpp"
#include "compiler/text/spelling.hpp"
#include "compiler/text/utf8.hpp"

namespace pmpm {
namespace {

NearestWord nearest_node(const Net& net, std::string_view typed) {
  NearestWord nearest(typed);
  for (std::uint32_t node = 0; node < net.node_count(); ++node) {
    nearest.consider(net.node_name(Element::node(node)));
  }
  return nearest;
}

Error unknown(std::string_view what, std::string_view typed, const NearestWord& nearest) {
  const std::string suggestion = nearest.suggestion();
  return bad_input(printable(fmt::format("the net has no {} '{}'{}{}", what, typed,
                                         suggestion.empty() ? "" : "; ", suggestion)));
}

}  // namespace

Element resolve_node(const Net& net, std::string_view typed) {
  if (const auto node = net.find_node(typed)) return *node;
  if (net.find_labelled_link(typed)) {
    throw bad_input(fmt::format("'{}' labels a link, and a node is needed", printable(typed)));
  }
  throw unknown("node", typed, nearest_node(net, typed));
}

Element resolve_element(const Net& net, std::string_view typed) {
  if (const auto node = net.find_node(typed)) return *node;
  if (const auto link = net.find_labelled_link(typed)) return *link;
  NearestWord nearest = nearest_node(net, typed);
  for (std::uint32_t label = 0; label < net.label_count(); ++label) {
    nearest.consider(net.label(label));
  }
  throw unknown(net.label_count() == 0 ? "node" : "node or link", typed, nearest);
}

}  // namespace pmpm
