#include "compiler/notation/findings.hpp"

#include <fmt/core.h>

namespace pmpm::notation {

void Findings::error(Span span, std::string message, std::string help,
                     const std::vector<Diagnostic>& notes) {
  if (!places_.insert(span.offset).second) return;
  if (places_.size() > kMostErrors) {
    throw Error(Failure::kBadInput,
                fmt::format("{}\nerror: stopping after {} errors", errors_, kMostErrors));
  }
  if (!errors_.empty()) errors_ += '\n';
  errors_ += render(source_, {Severity::kError, span, std::move(message), std::move(help)});
  for (const Diagnostic& note : notes) errors_ += '\n' + render(source_, note);
}

void Findings::warn(Span span, std::string message, std::string help) {
  if (warnings_.size() == kMostWarnings) return;
  warnings_.push_back(
      render(source_, {Severity::kWarning, span, std::move(message), std::move(help)}));
}

void Findings::throw_if_errors() const {
  if (!errors_.empty()) throw Error(Failure::kBadInput, errors_);
}

}  // namespace pmpm::notation
