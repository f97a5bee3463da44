// WordNet's noun hierarchy as a net.
#pragma once

#include <string>

#include "sim/net/net.hpp"

namespace pmpm {

// The hypernym and instance pointers of a data.noun file. A node's name is its synset's offset.
Net read_wordnet_nouns(const std::string& path);

}  // namespace pmpm
