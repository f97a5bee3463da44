#include "compiler/notation/findings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compiler/builtin_files.hpp"

namespace pmpm::notation {

void Findings::error(Span span, std::string message, std::string help,
                     const std::vector<Diagnostic>& notes) {
  if (!places_.insert(span.offset).second) return;
  if (places_.size() > kMostErrors) {
    throw BadInput(fmt::format("{}\nerror: stopping after {} errors", errors_, kMostErrors));
  }
  if (!errors_.empty()) errors_ += '\n';
  errors_ += render(source_, {Severity::kError, span, std::move(message), std::move(help)});
  for (const Diagnostic& note : notes) errors_ += '\n' + render(source_, note);
}

void Findings::warn(Span span, std::string message, std::string help) {
  // A user can do nothing about a built-in program.
  const Source::File file = source_.file_at(span.offset);
  if (file.offset != 0 &&
      std::ranges::count(builtin_files(), source_.text_of(file), &EmbeddedFile::text) != 0)
    return;
  if (warnings_.size() == kMostWarnings) return;
  warnings_.push_back(
      render(source_, {Severity::kWarning, span, std::move(message), std::move(help)}));
}

void Findings::throw_if_errors() const {
  if (!errors_.empty()) throw BadInput(errors_);
}

}  // namespace pmpm::notation
