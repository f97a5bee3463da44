#include "sim/net/formats/dot.hpp"

#include <fmt/format.h>

#include <set>

#include "support/utf8.hpp"

namespace pmpm {

std::string dot_escaped(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) {
    if (c == '"' || c == '\\') escaped += '\\';
    escaped += c == '&' ? "&amp;" : std::string(1, c);
  }
  return escaped;
}

std::string dot_id(Element element) {
  return fmt::format("{}{}", element.is_link() ? 'l' : 'n', element.index());
}

void write_dot(const Net& net, std::ostream& out) {
  out << "digraph net {\n  rankdir=BT;\n  node [shape=box, style=rounded];\n";
  for (std::uint32_t index = 0; index < net.node_count(); ++index) {
    const Element node = Element::node(index);
    out << fmt::format("  {} [label=\"{}\"{}];\n", dot_id(node), dot_escaped(net.shown(node)),
                       net.is_individual(node) ? ", shape=ellipse" : "");
  }
  std::set<Element> ends;
  for (const Link& link : net.links()) {
    for (const Element end : {link.tail, link.head}) {
      if (end.is_link()) ends.insert(end);
    }
  }
  for (std::uint32_t index = 0; index < net.link_count(); ++index) {
    const Element element = Element::link(index);
    const Link& link = net.link(element);
    const std::string style = link.type == kPositive   ? "color=black"
                              : link.type == kNegative ? "color=red, style=dashed"
                                                       : "color=gray50";
    std::string tail = dot_id(link.tail);
    // A link that others point at gets a dot in its middle.
    if (ends.contains(element)) {
      out << fmt::format("  {0} [shape=point];\n  {1} -> {0} [{2}, arrowhead=none];\n",
                         dot_id(element), tail, style);
      tail = dot_id(element);
    }
    out << fmt::format("  {} -> {} [{}{}];\n", tail, dot_id(link.head), style,
                       link.type == kPositive ? ""
                       : link.type == kNegative
                           ? ", arrowhead=normaltee"
                           : ", label=\"" + dot_escaped(net.type_name(link.type)) + '"');
  }
  out << "}\n";
}

}  // namespace pmpm
