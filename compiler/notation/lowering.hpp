// Expands a checked procedure into instructions, and gives out markers and name registers.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "compiler/compile.hpp"
#include "compiler/notation/findings.hpp"
#include "compiler/notation/syntax.hpp"
#include "compiler/program.hpp"

namespace pmpm::notation {

struct Lowered {
  Program program;                // without its source
  std::vector<Span> first_tests;  // by marker: where it is first tested or passed, if anywhere
};

// Empty if the procedure outgrows the machine; the findings then say where.
std::optional<Lowered> lower(std::span<const Procedure> procedures, const Procedure& entry,
                             const CompileOptions& options, Findings& findings);

}  // namespace pmpm::notation
