// A net, or the part of it that bears markers, as a figure for print.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "sim/net/graph/taxonomy.hpp"
#include "sim/observe/drawing/final_markers.hpp"
#include "sim/observe/replay/figure.hpp"

namespace pmpm {

// One of several pictures of the same elements, which stand side by side.
struct Panel {
  std::string title;
  std::vector<replay::Figure> figures;  // for each of the excerpt's elements, and not yet placed
};

struct Drawing {
  const Net& net;
  replay::LinkUse use;
  replay::Excerpt excerpt;  // its notes are part of the figure
  std::string title;
  std::vector<Panel> panels;
  std::string faint;  // the legend of the faint links, if there are any
  // One marker may be shown by heavy lines and shading. The others are the figures' markers.
  std::string highlight;  // its legend, if there is one
  std::vector<std::string> markers;
  std::vector<std::string> legends;   // of those, such as "Path: 4 nodes, 3 links"
  std::vector<std::string> warnings;  // about what is left out

  bool has_link_of(LinkType type) const;
  bool has_link_of(replay::Weight weight) const;
};

inline constexpr std::size_t kLongestDrawnName = 64;

// With all its elements.
Drawing whole_drawing(const Net& net, std::size_t longest_name = SIZE_MAX);
// The net itself, or its top if it is too large.
Drawing choose_drawing(const Net& net, const Taxonomy& taxonomy);
// What is marked, and the links between that the programs use. It has only the markers named in
// `shown`, unless that is empty, and refuses a name that is unknown.
Drawing choose_drawing(const Net& net, std::vector<FinalMarkers::Marker> marked,
                       std::span<const Program> programs, std::span<const std::string> shown);

// A drawing keeps the first bearers of a marker that has too many. This order makes them connected.
void put_top_first(const Taxonomy& taxonomy, std::vector<Element>& elements);

void write_svg_drawing(const Drawing& drawing, std::ostream& out);
void write_dot_drawing(const Drawing& drawing, std::ostream& out);

}  // namespace pmpm
