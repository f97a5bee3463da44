#include "sim/observe/trace/identifiers.hpp"

#include <fmt/format.h>

#include <cctype>
#include <string_view>
#include <unordered_map>

#include "support/utf8.hpp"

namespace pmpm {
namespace {

constexpr std::size_t kLongestIdentifier = 200;
// U+00C0 to U+00FF without their accents.
constexpr std::string_view kLatinLetters =
    "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYTsaaaaaaaceeeeiiiidnooooo_ouuuuyty";

std::string plain_spelling(std::string_view name) {
  std::string spelt;
  while (!name.empty() && spelt.size() < kLongestIdentifier) {
    const unsigned character = take_character(name);
    if (character > 0xFF) {
      spelt += fmt::format("u{:04X}", character);
    } else if (character >= 0xC0) {
      spelt += kLatinLetters[character - 0xC0];
    } else if (character == '_' || std::isalnum(static_cast<int>(character)) != 0) {
      spelt += static_cast<char>(character);
    } else if (!spelt.empty() && !spelt.ends_with('_') && !name.empty()) {
      spelt += '_';
    }
  }
  return spelt.empty() || std::isdigit(spelt.front()) != 0 ? '_' + spelt : spelt;
}

}  // namespace

std::vector<std::string> identifiers_for(const std::vector<std::string>& names) {
  std::vector<std::string> identifiers;
  std::unordered_map<std::string, unsigned> uses;
  identifiers.reserve(names.size());
  for (const std::string& name : names) {
    identifiers.push_back(plain_spelling(name));
    if (identifiers.back() == name) uses[name] = 1;
  }
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (identifiers[i] == names[i]) continue;
    const std::string stem = identifiers[i];
    while (!uses.emplace(identifiers[i], 1).second) {
      identifiers[i] = fmt::format("{}_{}", stem, ++uses[stem]);
    }
  }
  return identifiers;
}

}  // namespace pmpm
