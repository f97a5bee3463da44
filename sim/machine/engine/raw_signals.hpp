// Finds signals among those that a Verilated model makes public.
#pragma once

#include <algorithm>
#include <span>

#include "hw/model/model.hpp"

namespace pmpm {

inline const RawSignal* find_signal(std::span<const RawSignal> all, std::string_view scope,
                                    std::string_view name) {
  const auto found = std::ranges::find_if(
      all, [&](const RawSignal& signal) { return signal.name == name && signal.scope == scope; });
  return found == all.end() ? nullptr : &*found;
}

// In the order of the scopes, without those of the scopes below them.
inline std::vector<RawSignal> signals_in(std::span<const RawSignal> all,
                                         std::span<const std::string> scopes) {
  std::vector<RawSignal> chosen;
  for (const std::string& scope : scopes) {
    std::ranges::copy_if(all, std::back_inserter(chosen),
                         [&](const RawSignal& signal) { return signal.scope == scope; });
  }
  return chosen;
}

}  // namespace pmpm
