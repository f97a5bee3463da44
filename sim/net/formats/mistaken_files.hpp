// Files that get given as a net by mistake, and that a lenient reader would make something of.
#pragma once

#include <string>
#include <string_view>

namespace pmpm {

// Throws an Error for pmpm's other inputs: marker programs, their images, and rules.
void refuse_program(const std::string& name, std::string_view extension, std::string_view start);

}  // namespace pmpm
