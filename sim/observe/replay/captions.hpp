// The words in a picture: captions for elements, and initials for markers.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "sim/net/net.hpp"

namespace pmpm::replay {

// Each is cut to `longest` characters, or to more where two would otherwise look the same. A link
// without a label has none, unless it needs its type.
std::vector<std::string> captions_of(const Net& net, std::span<const Element> elements,
                                     std::size_t longest);
// A generous guess, since the reader's font is unknown.
double text_width(const std::string& text, bool bold);
// A letter or two for each marker's chip, all different.
std::vector<std::string> initials_of(std::span<const std::string> markers);

}  // namespace pmpm::replay
