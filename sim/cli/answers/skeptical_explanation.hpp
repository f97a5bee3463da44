// Permitted paths, and the explanation of a skeptical query, as JSON and in words.
#pragma once

#include <string>

#include "sim/cli/answers/questions.hpp"
#include "sim/reason/skeptical/paths.hpp"

namespace pmpm {

Json inheritance_path_json(const Net& net, const InheritancePath& path);
std::string inheritance_path_text(const Net& net, const InheritancePath& path);

// Adds to a query's reply, given the query's conclusions.
void add_skeptical_explanation(Reply& reply, const Asking& asking, const Coloring& conclusions);

}  // namespace pmpm
