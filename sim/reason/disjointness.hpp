// What disjoint kinds add to a scan that knows only exceptions.
#pragma once

#include "sim/reason/answer.hpp"

namespace pmpm {

// The machine holds the markers of `scan`, which made the coloring. Runs nothing if the net has no
// disjoint kinds.
void deny_disjoint_kinds(Host& host, const Program& scan, Direction direction, Element start,
                         Coloring& coloring);

}  // namespace pmpm
