// Turns a rule that refers to itself into an expression that does not.
#pragma once

#include <optional>
#include <string>

#include "compiler/path/expression.hpp"

namespace pmpm {

// The least relation that holds `stored` and `right`, where a kDefined of that name in `right` is
// the relation itself. Under &, !, ^R, \ or in a step it means `stored` instead. Nothing, if the
// relation is not regular, as with R <- A/R/B.
std::optional<PathExpression> solve_recursion(const std::string& name, const PathExpression& stored,
                                              const PathExpression& right);

[[noreturn]] void refuse_large_path();

}  // namespace pmpm
