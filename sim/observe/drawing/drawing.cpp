#include "sim/observe/drawing/drawing.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <functional>

#include "sim/observe/replay/subnet.hpp"
#include "support/error.hpp"
#include "support/option_names.hpp"
#include "support/spelling.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

using Marked = FinalMarkers::Marker;

// A sample of a crowd should still fit a page.
constexpr std::size_t kNodesInSample = 20;

std::vector<Marked> markers_to_draw(std::vector<Marked> markers,
                                    std::span<const std::string> shown) {
  std::vector<std::string_view> names;
  names.reserve(markers.size());
  for (const Marked& marker : markers) names.emplace_back(marker.name);
  for (const std::string& name : shown) {
    if (names.empty() || std::ranges::count(names, name) != 0) continue;
    throw bad_input(printable(fmt::format("there is no marker '{}' to draw; the run has {}", name,
                                          fmt::join(names, ", "))));
  }
  std::erase_if(markers, [&](const Marked& marker) {
    return marker.bearers.empty() ||
           (!shown.empty() && std::ranges::count(shown, marker.name) == 0);
  });
  return markers;
}

void set_elements(Drawing& drawing, std::vector<Element> elements,
                  std::size_t longest = kLongestDrawnName) {
  drawing.panels = {{.figures = replay::figures_for(drawing.net, elements, longest)}};
  drawing.excerpt.elements = std::move(elements);
}

// Returns whether they all fit. A list of disjoint kinds has a link for each pair, so negative
// links are left out where they would hide the rest.
bool add_links(replay::Subnet& part, const std::function<bool(LinkType)>& wanted) {
  replay::Subnet trial = part;
  const bool fit = trial.add_links_within(wanted);
  const bool is_clear = fit && trial.links() <= replay::Excerpt::kMostLinksForANode * trial.nodes();
  part.add_links_within(
      [&](LinkType type) { return wanted(type) && (is_clear || type != kNegative); });
  return fit && part.links() == trial.links();
}

// The rarest markers say the most, so they are the last to be cut.
void choose_elements(std::span<const Marked* const> rarest_first, Drawing& drawing) {
  replay::Subnet part(drawing.net);
  bool whole = true;
  for (const Marked* marker : rarest_first) {
    if (part.offer(marker->bearers)) continue;
    whole = false;
    for (const Element element : marker->bearers) part.offer({element}, kNodesInSample);
  }
  const bool linked = add_links(part, [&](LinkType type) { return drawing.use.is_used(type); });
  set_elements(drawing, part.elements());

  const auto say = [&](const char* note, const std::string& warning) {
    drawing.excerpt.notes.emplace_back(note);
    drawing.warnings.push_back(warning);
  };
  if (rarest_first.empty()) {
    say("Nothing is marked.", "no element bears a marker to draw");
  } else if (!whole) {
    say("Too much is marked to draw it all.",
        fmt::format("too much is marked, so it has only {} and {}; {} chooses the markers",
                    counted(part.nodes(), "node"), counted(part.links(), "link"),
                    option("trace.draw_markers")));
  } else if (!linked) {
    say("Some links without a marker are left out.", "some links without a marker are left out");
  }
}

std::string legend_of(const Marked& marker, const replay::Excerpt& excerpt) {
  std::vector<std::string> parts;
  for (const bool links : {false, true}) {
    std::size_t all = 0;
    std::size_t drawn = 0;
    for (const Element element : marker.bearers) {
      if (element.is_link() != links) continue;
      ++all;
      if (excerpt.place(element) >= 0) ++drawn;
    }
    if (all == 0) continue;
    parts.push_back((drawn < all ? fmt::format("{} of ", drawn) : "") +
                    counted(all, links ? "link" : "node"));
  }
  return fmt::format("{}: {}", marker.name, fmt::join(parts, ", "));
}

// A path is on links, and is rarer than the search that found it.
const Marked* marker_to_highlight(std::span<const Marked* const> rarest_first) {
  for (const Marked* marker : rarest_first) {
    if (rarest_first.size() == 1 || std::ranges::any_of(marker->bearers, &Element::is_link)) {
      return marker;
    }
  }
  return nullptr;
}

}  // namespace

bool Drawing::has_link_of(LinkType type) const {
  return std::ranges::any_of(excerpt.elements, [&](Element element) {
    return element.is_link() && net.link(element).type == type;
  });
}

bool Drawing::has_link_of(replay::Weight weight) const {
  return std::ranges::any_of(excerpt.elements, [&](Element element) {
    return element.is_link() && std::ranges::any_of(panels, [&](const Panel& panel) {
             return panel.figures[excerpt.place(element)].weight == weight;
           });
  });
}

void put_top_first(const Taxonomy& taxonomy, std::vector<Element>& elements) {
  std::vector<bool> waiting(taxonomy.node_count());
  const auto waits = [&](Element element) {
    return !element.is_link() && waiting[element.index()];
  };
  for (const Element element : elements) {
    if (!element.is_link()) waiting[element.index()] = true;
  }
  std::vector<Element> ordered;
  const auto take = [&](Element node) {
    if (!waits(node)) return;
    waiting[node.index()] = false;
    ordered.push_back(node);
  };
  std::size_t next = 0;
  for (const Element top : elements) {
    if (waits(top) && std::ranges::none_of(taxonomy.heads(top, kPositive), waits)) take(top);
    for (; next < ordered.size(); ++next) {
      for (const Element child : taxonomy.tails(ordered[next], kPositive)) take(child);
    }
  }
  std::ranges::copy_if(elements, std::back_inserter(ordered),
                       [&](Element element) { return element.is_link() || waits(element); });
  elements = std::move(ordered);
}

Drawing whole_drawing(const Net& net, std::size_t longest_name) {
  Drawing drawing{net, {net, {}}};
  set_elements(drawing, replay::all_elements(net), longest_name);
  return drawing;
}

Drawing choose_drawing(const Net& net, const Taxonomy& taxonomy) {
  std::vector<Element> nodes = replay::all_elements(net);
  nodes.resize(net.node_count());
  replay::Subnet part(net);
  const bool whole = part.offer(nodes);
  if (!whole) {
    put_top_first(taxonomy, nodes);
    part.offer({nodes.begin(), nodes.begin() + kNodesInSample});
  }
  Drawing drawing{net, {net, {}}};
  add_links(part, [&](LinkType type) { return whole || drawing.use.ranks(type); });
  set_elements(drawing, part.elements());
  if (nodes.empty()) drawing.excerpt.notes.emplace_back("The net is empty.");
  if (part.nodes() < net.node_count() || part.links() < net.link_count()) {
    drawing.excerpt.notes.push_back(fmt::format("{} of {}, and {} of {}", part.nodes(),
                                                counted(net.node_count(), "node"), part.links(),
                                                counted(net.link_count(), "link")));
  }
  return drawing;
}

Drawing choose_drawing(const Net& net, std::vector<Marked> marked,
                       std::span<const Program> programs, std::span<const std::string> shown) {
  const std::vector<Marked> markers = markers_to_draw(std::move(marked), shown);
  std::vector<const Marked*> rarest_first;
  rarest_first.reserve(markers.size());
  for (const Marked& marker : markers) rarest_first.push_back(&marker);
  std::ranges::stable_sort(rarest_first, {},
                           [](const Marked* marker) { return marker->bearers.size(); });

  Drawing drawing{net, {net, programs}};
  choose_elements(rarest_first, drawing);
  const Marked* const highlight = marker_to_highlight(rarest_first);
  for (const Marked& marker : markers) {
    const auto number = static_cast<std::uint16_t>(drawing.markers.size());
    for (const Element element : marker.bearers) {
      const int place = drawing.excerpt.place(element);
      if (place < 0) continue;
      replay::Figure& figure = drawing.panels.front().figures[place];
      if (&marker == highlight) {
        figure.weight = replay::Weight::kHeavy;
      } else {
        figure.markers.push_back(number);
      }
    }
    if (&marker == highlight) continue;
    drawing.markers.push_back(marker.name);
    drawing.legends.push_back(legend_of(marker, drawing.excerpt));
  }
  if (highlight != nullptr) drawing.highlight = legend_of(*highlight, drawing.excerpt);
  return drawing;
}

}  // namespace pmpm
