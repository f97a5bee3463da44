// The part of a net that bears markers, as a figure for print.
#pragma once

#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "sim/observe/drawing/final_markers.hpp"
#include "sim/observe/replay/figure.hpp"

namespace pmpm {

struct Drawing {
  struct Marker {
    std::string name;
    std::string legend;  // "Path: 4 nodes, 3 links"
  };

  const Net& net;
  replay::LinkUse use;
  replay::Excerpt excerpt;  // its notes are part of the figure
  // One marker may be shown by heavy lines and shading. The others are the figures' markers.
  std::optional<Marker> highlight;
  std::vector<Marker> markers;
  // For each of the excerpt's elements. The figures are not yet placed.
  std::vector<replay::Figure> figures;
  std::vector<bool> highlighted;
  std::vector<std::string> warnings;  // about what is left out

  bool has_link_of(LinkType type) const;
};

// With only the markers named in `shown`, unless that is empty. Refuses a name that is unknown.
Drawing choose_drawing(const Net& net, const FinalMarkers& state,
                       std::span<const std::string> shown);

void write_svg_drawing(const Drawing& drawing, std::ostream& out);
void write_dot_drawing(const Drawing& drawing, std::ostream& out);

}  // namespace pmpm
