// As much of a net and a recording as one page can hold.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "sim/net/net.hpp"
#include "sim/observe/replay/depth_map.hpp"
#include "sim/observe/trace/recording.hpp"

namespace pmpm::replay {

struct Excerpt {
  static constexpr std::size_t kMostNodes = 120;
  static constexpr std::size_t kMostLinks = 240;
  static constexpr std::size_t kMostLinksForANode = 3;  // on average; more make a thicket
  static constexpr std::size_t kMostMapNodes = 120'000;
  static constexpr std::size_t kMostMapLinks = 20'000;
  static constexpr std::size_t kMostFrames = 50'000;
  static constexpr std::size_t kMostChanges = 500'000;

  std::vector<Element> elements;  // in address order, with the ends of every link among them
  std::optional<DepthMap> map;    // of its nodes, if the run changed too many for boxes
  std::span<const Frame> frames;
  std::vector<Element>
      starts;  // the first run's arguments, or else the first few that name[…] selects
  std::vector<std::string> notes;  // for the reader: what is left out

  // The place in `elements`, or -1.
  int place(Element element) const;
  // Those of its frames, to any element.
  std::span<const BitChange> changes(const Recording& recording) const {
    return std::span(recording.changes).first(frames.empty() ? 0 : frames.back().end);
  }
};

// In address order.
std::vector<Element> all_elements(const Net& net);

// `shrink` divides the limits on the map, the frames and the changes. A run that changes more than
// `most_boxes` nodes gets a map.
Excerpt choose_excerpt(const Net& net, const Recording& recording, std::size_t shrink = 1,
                       std::size_t most_boxes = Excerpt::kMostNodes);

}  // namespace pmpm::replay
