// Checks that a program keeps every promise that the compiler makes to the host and the controller.
#pragma once

#include <optional>
#include <string>

#include "compiler/program.hpp"

namespace pmpm {

// The first thing that is wrong with the program, if anything is.
std::optional<std::string> find_defect(const Program& program);

}  // namespace pmpm
