// The programs that are built into the binary.
#pragma once

#include <string_view>
#include <tuple>

#include "compiler/builtin_files.hpp"
#include "compiler/program.hpp"

namespace pmpm {

// programs/NAME.mp, compiled once. Without an entry, the procedure that no other calls. `lanes`
// is for its parameter of that name, if it has one.
const Program& builtin_program(std::string_view name, std::string_view entry = {},
                               unsigned lanes = 1);

// The programs that the reasoners compile are kept until the process ends, for all threads. The key
// is whatever tells one from the others.
using ProgramKey = std::tuple<std::string_view, std::string_view, unsigned>;
const Program* find_kept_program(const ProgramKey& key);
const Program& keep_program(const ProgramKey& key, Program program);

Source builtin_source(std::string_view name);

}  // namespace pmpm
