#include "sim/reason/proof/latex.hpp"

#include <fmt/format.h>

#include "support/utf8.hpp"

namespace pmpm {
namespace {

// The letters of Latin-1 that LaTeX's default fonts can make: all but eth and thorn.
bool is_accented_letter(char32_t character) {
  return character >= U'À' && character <= U'ÿ' &&
         std::u32string_view(U"ÐðÞþ×÷Øø").find(character) == std::u32string_view::npos;
}

std::string latex_character(char32_t character) {
  std::string text;
  append_character(text, character);
  if (is_accented_letter(character)) return text;
  if (character > U'~') {
    return fmt::format("\\unicode{{{:04X}}}{{{}}}", static_cast<unsigned>(character), text);
  }
  if (character == U' ') return "\\ ";
  // The braces stop the ligatures !` and ?`.
  if (character == U'`') return "{}`";
  // The typewriter font has each of these at its ASCII code.
  if (text.find_first_of("\\{}$&#^_%~") == std::string::npos) return text;
  return fmt::format("\\symbol{{{}}}", static_cast<unsigned>(character));
}

}  // namespace

std::string latex_name(std::string_view name) {
  // A long name must fit both the page and TeX's buffer for a line of input.
  constexpr std::size_t kUnbroken = 40;
  const std::string safe = printable(name);
  std::string latex = "\\name{";
  std::string_view left = safe;
  for (std::size_t count = 1; !left.empty(); ++count) {
    latex += latex_character(take_character(left));
    if (count % kUnbroken == 0) latex += "\\allowbreak%\n{}";
  }
  return latex + '}';
}

}  // namespace pmpm
