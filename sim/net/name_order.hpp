// Sorts nodes by name, fast enough for millions of them.
#pragma once

#include <span>
#include <vector>

#include "sim/net/net.hpp"

namespace pmpm {

// In the byte order of their names. None of the elements may be a link.
std::vector<Element> in_name_order(const Net& net, std::span<const Element> elements);

}  // namespace pmpm
