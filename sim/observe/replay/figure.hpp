// The picture of an excerpt: which elements get a box, how large, and where everything goes.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sim/observe/replay/captions.hpp"
#include "sim/observe/replay/excerpt.hpp"
#include "sim/observe/replay/layout.hpp"

namespace pmpm::replay {

// A marker is drawn as a chip, in rows under the caption.
inline constexpr int kChipPitch = 22;
inline constexpr int kChipsInRow = 8;

enum class Weight { kFaint, kPlain, kHeavy };

struct Figure {
  std::string caption;
  std::vector<std::uint16_t> markers;  // each has a place of its own
  Weight weight = Weight::kPlain;
  bool bold = false;  // its caption is
  // A link has one only if it has a caption, bears a marker or is the end of another link.
  std::optional<Box> box;
  std::vector<Arrow> arrows;  // a link's: tail to head, or tail to box and box to head
  std::optional<Box> frame;   // round the nodes that each have a link like this one
};

// With their captions_of.
std::vector<Figure> figures_for(const Net& net, std::span<const Element> elements,
                                std::size_t longest);

// Where figures are shown: a screen or a page.
struct Medium {
  double (*shrinkage)(std::span<const Figure>);  // how far they must shrink to fit it
  double most_shrinkage;                         // beyond this, the other style is tried too
  Style other_style;
  bool has_frames = false;  // which are tried first
};

// Adds the boxes and arrows, given a caption and markers for each of the excerpt's elements. They
// are upright, unless the medium's other style is needed and shrinks them less.
std::vector<Figure> placed_to_fit(const Medium& medium, const Net& net, const LinkUse& use,
                                  const Excerpt& excerpt, const std::vector<Figure>& figures);

}  // namespace pmpm::replay
