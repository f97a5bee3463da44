// Compiled programs as text for people.
#pragma once

#include <string>

#include "compiler/program.hpp"

namespace pmpm {

// One instruction in the notation, in ASCII arrows, with the markers that it was compiled for.
std::string command_text(const Program& program, unsigned pc);
// What stands before its conditions, if it only asks: "while not" or "for v in", say.
std::string control_text(const Program& program, unsigned pc);

// Addresses, source lines, loops, the marker allocation and the host's stream.
std::string listing(const Program& program);

}  // namespace pmpm
