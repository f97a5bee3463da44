// Works out the fields that steer the controller, from a program's tables of loops and choices.
#pragma once

#include <optional>
#include <string>

#include "compiler/program.hpp"

namespace pmpm {

// Fills in each word's fields from `select` on. Returns what is wrong with the tables, if anything.
std::optional<std::string> link_flow(Program& program);

}  // namespace pmpm
