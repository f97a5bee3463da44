#include "compiler/program.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/notation/keywords.hpp"
#include "compiler/notation/lexer.hpp"
#include "support/error.hpp"
#include "support/spelling.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

// Gives marker i the name names[i], and renumbers so that each name has one marker.
void rename_markers(Program& program, const std::vector<std::string>& names) {
  std::vector<unsigned> numbers;
  program.markers.clear();
  for (const std::string& name : names) {
    const auto known = std::ranges::find(program.markers, name);
    numbers.push_back(static_cast<unsigned>(known - program.markers.begin()));
    if (known == program.markers.end()) program.markers.push_back(name);
  }
  for (Parameter& parameter : program.parameters) {
    if (parameter.kind == Parameter::Kind::kMarker) parameter.index = numbers[parameter.index];
  }
  for (Instruction& instruction : program.code) {
    for (const notation::Keyword& keyword : notation::kKeywords) {
      if (!keyword.takes_markers()) continue;
      MarkerSet markers = 0;
      for_each_marker(keyword.markers_in(instruction),
                      [&](unsigned marker) { markers |= marker_bit(numbers[marker]); });
      const bool lanes = keyword.kind == notation::Keyword::Kind::kPass;
      instruction.*keyword.field = lanes ? lanes_for(markers) : markers;
    }
  }
}

BadInput wrong_argument_count(const Program& program, std::size_t nodes, std::size_t given) {
  std::string usage;
  for (const Parameter& parameter : program.parameters) {
    const bool node = parameter.kind == Parameter::Kind::kNode;
    usage += fmt::format("{}{}: {}", usage.empty() ? "" : "; ", parameter.name,
                         node ? "node" : "marker");
  }
  const std::size_t most = program.parameters.size();
  return bad_input(fmt::format(
      "{}({}) takes {}, but is given {}", program.entry, usage,
      nodes == most ? counted(most, "argument") : fmt::format("{} to {} arguments", nodes, most),
      given));
}

}  // namespace

MarkerSet Program::marker(std::string_view name) const {
  const auto found = std::ranges::find(markers, name);
  if (found == markers.end()) {
    throw internal_fault(fmt::format("'{}' has no marker '{}'", entry, name));
  }
  return marker_bit(static_cast<unsigned>(found - markers.begin()));
}

std::vector<std::string> apply_arguments(Program& program, std::span<const std::string> arguments) {
  const auto node_count = static_cast<std::size_t>(
      std::ranges::count(program.parameters, Parameter::Kind::kNode, &Parameter::kind));
  if (arguments.size() < node_count || arguments.size() > program.parameters.size()) {
    throw wrong_argument_count(program, node_count, arguments.size());
  }
  std::size_t markers_left = arguments.size() - node_count;
  std::vector<std::string> nodes;
  std::vector<std::string> names = program.markers;
  auto argument = arguments.begin();
  for (const Parameter& parameter : program.parameters) {
    if (parameter.kind == Parameter::Kind::kNode) {
      nodes.push_back(*argument++);
    } else if (markers_left > 0) {
      if (!notation::is_name(*argument)) {
        throw bad_input(fmt::format("'{}', given for {}, cannot be a marker's name",
                                    printable(*argument), parameter.name));
      }
      names[parameter.index] = *argument++;
      --markers_left;
    }
  }
  rename_markers(program, names);
  return nodes;
}

}  // namespace pmpm
