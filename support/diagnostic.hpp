// What is wrong at a place in a source, and how that is shown.
#pragma once

#include <string>

#include "support/error.hpp"
#include "support/source.hpp"

namespace pmpm {

enum class Severity { kError, kWarning, kNote };

struct Diagnostic {
  Severity severity = Severity::kError;
  Span span;
  std::string message;
  std::string help;  // what to do about it; may be empty
};

// FILE:LINE:COLUMN, the message, the line and a caret. It has no final line end.
std::string render(const Source& source, const Diagnostic& diagnostic);

template <typename Thrown = BadInput>
Thrown error_at(const Source& source, Span span, std::string message, std::string help = {}) {
  return Thrown(render(source, {Severity::kError, span, std::move(message), std::move(help)}));
}

}  // namespace pmpm
