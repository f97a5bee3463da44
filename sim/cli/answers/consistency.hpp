// What `pmpm check` finds, under each semantics that can find a net at fault.
#pragma once

#include "sim/cli/answers/questions.hpp"

namespace pmpm {

// NOLINTNEXTLINE(bugprone-exception-escape): freeing a Json may allocate
struct ConsistencyReport {
  bool consistent = true;
  Reply reply;
};

ConsistencyReport check_monotonic(Host& host, const Program& program, const OutputOptions& output);

}  // namespace pmpm
