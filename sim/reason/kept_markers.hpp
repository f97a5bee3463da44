// Short programs that carry results from one run to the next, in the machine's highest markers.
#pragma once

#include <span>
#include <string>

#include "sim/machine/host/host.hpp"

namespace pmpm {

// So many markers from the highest down, which programs take last.
constexpr MarkerSet highest_markers(std::size_t count) {
  return static_cast<MarkerSet>(~std::uint64_t{0} << (kMarkers - count));
}

struct Sequel {
  std::string_view file;  // a built-in program
  std::string_view entry;
  std::span<const std::string> kept;  // the names of the highest markers, from the top
  std::span<const std::string>
      arguments;  // those of them that the entry's marker parameters stand for
};

// The program knows the markers of `earlier` by their names. It is compiled once, and is to be run
// with Markers::kKeep.
const Program& sequel_to(const Program& earlier, const Sequel& sequel);

}  // namespace pmpm
