#include "sim/cli/session/profile_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

namespace pmpm {

Json profile_json(const Profiler& profiler) {
  Json rows = Json::array();
  for (const auto& [place, line] : profiler.lines()) {
    Json& row = rows.emplace_back();
    row["file"] = place.first;
    row["line"] = place.second;
    row["commands"] = line.commands;
    row["cycles"] = line.cycles;
    row["bits_changed"] = line.bits_changed;
  }
  return rows;
}

std::string profile_text(const Profiler& profiler) {
  std::uint64_t total = 0;
  for (const auto& [place, line] : profiler.lines()) total += line.cycles;
  std::string text;
  const std::string* file = nullptr;
  for (const auto& [place, line] : profiler.lines()) {
    if (file == nullptr || *file != place.first) {
      file = &place.first;
      text += fmt::format("\n    cycles  share  bits changed  line  {}", *file);
    }
    text += fmt::format(
        "\n{:10} {:5.1f}% {:13} {:5}  {}", line.cycles,
        100.0 * static_cast<double>(line.cycles) / std::max(1.0, static_cast<double>(total)),
        line.bits_changed, place.second, line.text);
  }
  return text;
}

}  // namespace pmpm
