// Finds the element that a user named, or says which one they probably meant.
#pragma once

#include <string_view>

#include "sim/net/net.hpp"

namespace pmpm {

Element resolve_node(const Net& net, std::string_view typed);
// A node by its name or a link by its label.
Element resolve_element(const Net& net, std::string_view typed);

}  // namespace pmpm
