#include "sim/reason/kept_markers.hpp"

#include <fmt/format.h>

#include "compiler/compile.hpp"
#include "sim/reason/builtin.hpp"

namespace pmpm {

const Program& sequel(const Program& earlier, const std::string& text) {
  const std::string known = fmt::format("{}", fmt::join(earlier.markers, ","));
  const ProgramKey key(text, known, 0);
  if (const Program* kept = find_kept_program(key)) return *kept;
  std::vector<std::string> markers = earlier.markers;
  while (markers.size() < kMarkers) markers.push_back(fmt::format("Kept{}", markers.size()));
  return keep_program(
      key, choose_entry(compile({"<kept markers>", text}, {.earlier_markers = &markers}).programs));
}

}  // namespace pmpm
