// A net in Graphviz's DOT language.
#pragma once

#include <ostream>

#include "sim/net/net.hpp"

namespace pmpm {

// For use inside a label's quotes, where Graphviz gives a meaning to backslashes and to entities.
std::string dot_escaped(std::string_view text);
std::string dot_id(Element element);

void write_dot(const Net& net, std::ostream& out);

}  // namespace pmpm
