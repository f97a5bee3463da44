#include "support/option_names.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace pmpm {

// Settled by the linker, so that no thread can see it change.
[[gnu::weak]] bool caller_has_flags() { return false; }

std::string option(std::string_view name, std::string_view value) {
  if (caller_has_flags()) {
    std::string flag = fmt::format("--{}", name);
    std::ranges::replace_if(
        flag, [](char c) { return c == '_' || c == '.'; }, '-');
    return value.empty() ? flag : fmt::format("{} {}", flag, value);
  }
  if (value.empty()) return fmt::format("`{}`", name);
  const bool is_word = value.front() >= 'a' && value.front() <= 'z';
  return fmt::format("`{0} = {2}{1}{2}`", name, value, is_word ? "\"" : "");
}

}  // namespace pmpm
