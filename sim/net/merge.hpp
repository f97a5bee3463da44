// Adds one net to another.
#pragma once

#include <string>

#include "sim/net/net.hpp"

namespace pmpm {

// Nodes of one name are one node. If `loose`, so are those that a user's name would find.
// The file is named in errors.
void merge_nets(Net& net, const Net& extra, const std::string& file, bool loose);

}  // namespace pmpm
