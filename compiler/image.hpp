// The versioned file that `pmpm compile -o` writes. IMAGES.md describes it.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/program.hpp"

namespace pmpm {

// In the newest version. Those of every earlier version are still read.
std::string write_image(std::span<const Program> programs);

// True of an image, even a truncated one or one of a later version.
bool looks_like_image(std::string_view bytes);

// What comes back is safe to run: a damaged image is an Error that names the file and the cause.
std::vector<Program> read_image(const std::string& name, std::string_view bytes);

}  // namespace pmpm
