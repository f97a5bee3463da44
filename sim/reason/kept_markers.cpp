#include "sim/reason/kept_markers.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "compiler/compile.hpp"
#include "sim/reason/builtin.hpp"

namespace pmpm {

const Program& sequel_to(const Program& earlier, const Sequel& sequel) {
  const std::string details =
      fmt::format("{}({}) {} {}", sequel.entry, fmt::join(sequel.arguments, ","),
                  fmt::join(earlier.markers, ","), fmt::join(sequel.kept, ","));
  const ProgramKey key(sequel.file, details, 0);
  if (const Program* kept = find_kept_program(key)) return *kept;

  std::vector<std::string> markers = earlier.markers;
  while (!sequel.kept.empty() && markers.size() + sequel.kept.size() < kMarkers) {
    markers.push_back(fmt::format("Unused{}", markers.size()));
  }
  markers.insert(markers.end(), sequel.kept.rbegin(), sequel.kept.rend());
  CompileOptions options{.entry = std::string(sequel.entry), .earlier_markers = &markers};
  options.marker_arguments.assign(sequel.arguments.begin(), sequel.arguments.end());
  return keep_program(key, choose_entry(compile(builtin_source(sequel.file), options).programs));
}

}  // namespace pmpm
