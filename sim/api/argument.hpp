// Draws the arguments behind a query's answer.
#pragma once

#include "sim/observe/trace_files.hpp"
#include "sim/reason/ask.hpp"

namespace pmpm::api {

// The query is asked again under each of the theories, on a machine whose cycles are no part of any
// result. Each has a panel, or one for each extension that its explanation shows.
void draw_arguments(const pmpm::Net& net, Element x, Element y,
                    std::span<const QueryOptions> theories, std::uint64_t max_passes,
                    const UseDrawing& use);

}  // namespace pmpm::api
