// A drawing in Graphviz's language, for the user to restyle and lay out.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <ostream>
#include <set>

#include "sim/observe/drawing/drawing.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

std::string dot_escaped(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) {
    if (c == '"' || c == '\\') escaped += '\\';
    escaped += c == '&' ? "&amp;" : std::string(1, c);
  }
  return escaped;
}

constexpr const char* kFaintInDot = ", color=gray55";

// The margin keeps a link's label off its line.
std::string label_of(const Drawing& drawing, const replay::Figure& figure,
                     const std::string& margin) {
  std::vector<std::string_view> names;
  names.reserve(figure.markers.size());
  for (const std::uint16_t marker : figure.markers) names.emplace_back(drawing.markers[marker]);
  std::vector<std::string> lines;
  if (!figure.caption.empty()) lines.push_back(margin + dot_escaped(figure.caption));
  if (!names.empty())
    lines.push_back(margin + dot_escaped(fmt::format("[{}]", fmt::join(names, ", "))));
  return fmt::format("label=\"{}\"", fmt::join(lines, "\\n"));
}

std::string legend_label(const Drawing& drawing) {
  std::string label;
  const auto add = [&](const std::string& line) { label += "\\l" + dot_escaped(line); };
  if (!drawing.title.empty()) add(drawing.title);
  if (!drawing.highlight.empty()) add(drawing.highlight + " (heavy lines)");
  if (!drawing.faint.empty()) add(drawing.faint + " (grey lines)");
  for (const std::string& legend : drawing.legends) add(legend);
  if (drawing.has_link_of(kPositive)) add("Plain arrow: is a");
  if (drawing.has_link_of(kNegative)) add("Dashed arrow: is not a");
  for (const std::string& note : drawing.excerpt.notes) add(note);
  return fmt::format("label=\"{}\\l\"", label);
}

void write_dot_panel(const Drawing& drawing, const Panel& panel, const std::string& prefix,
                     std::ostream& out) {
  const Net& net = drawing.net;
  const std::vector<Element>& elements = drawing.excerpt.elements;
  const auto dot_id = [&](Element element) {
    return fmt::format("{}{}{}", prefix, element.is_link() ? 'l' : 'n', element.index());
  };
  std::set<Element> ends;
  for (const Element element : elements) {
    if (!element.is_link()) continue;
    for (const Element end : {net.link(element).tail, net.link(element).head}) {
      if (end.is_link()) ends.insert(end);
    }
  }
  for (std::size_t place = 0; place < elements.size(); ++place) {
    const Element element = elements[place];
    const replay::Figure& figure = panel.figures[place];
    const std::string label = label_of(drawing, figure, element.is_link() ? "  " : "");
    const bool heavy = figure.weight == replay::Weight::kHeavy;
    const char* const faint = figure.weight == replay::Weight::kFaint ? kFaintInDot : "";
    if (!element.is_link()) {
      out << fmt::format("  {} [{}{}{}{}];\n", dot_id(element), label,
                         net.is_individual(element) ? ", shape=ellipse" : "",
                         heavy ? ", penwidth=2.5, style=filled, fillcolor=gray88" : faint,
                         figure.bold ? R"(, fontname="Helvetica-Bold")" : "");
      continue;
    }
    const Link& link = net.link(element);
    const std::string style = fmt::format("{}{}{}", heavy ? ", penwidth=3" : faint,
                                          link.type == kNegative ? ", style=dashed" : "",
                                          drawing.use.ranks(link.type) ? "" : ", constraint=false");
    std::string tail = dot_id(link.tail);
    if (ends.contains(element)) {
      out << fmt::format("  {0} [shape=point];\n  {1} -> {0} [arrowhead=none{2}];\n",
                         dot_id(element), tail, style);
      tail = dot_id(element);
    }
    out << fmt::format("  {} -> {} [{}{}{}];\n", tail, dot_id(link.head), label, style,
                       link.type == kNegative ? ", arrowhead=normaltee" : "");
  }
}

}  // namespace

void write_dot_drawing(const Drawing& drawing, std::ostream& out) {
  out << "digraph markers {\n  graph [rankdir=BT, fontname=Helvetica, labeljust=l, "
      << legend_label(drawing) << "];\n"
      << "  node [shape=box, fontname=Helvetica];\n  edge [fontname=Helvetica];\n";
  if (drawing.panels.size() == 1) write_dot_panel(drawing, drawing.panels.front(), "", out);
  for (std::size_t index = 0; drawing.panels.size() > 1 && index < drawing.panels.size(); ++index) {
    const Panel& panel = drawing.panels[index];
    out << fmt::format("subgraph cluster{} {{\n  label=\"{}\";\n", index, dot_escaped(panel.title));
    write_dot_panel(drawing, panel, fmt::format("p{}", index), out);
    out << "}\n";
  }
  out << "}\n";
}

}  // namespace pmpm
