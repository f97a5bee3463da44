#include "sim/machine/host/fit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>

#include "support/option_names.hpp"
#include "support/spelling.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

struct Need {
  const char* parameter;
  const char* noun;
  std::size_t count = 0;

  void raise_to(std::size_t least) { count = std::max(count, least); }
};

std::array<Need, 5> needs_of(const Program& program) {
  Need lanes{"Lanes", "lane"};
  Need names{"NameRegisters", "name register"};
  Need levels{"LoopDepth", "loop level"};
  for (const Instruction& word : program.code) {
    lanes.raise_to((std::bit_width(word.pass_up | word.pass_down) + kLaneBits - 1) / kLaneBits);
    if (word.named) names.raise_to(word.name_register + 1);
    levels.raise_to(word.depth);
  }
  return {Need{"Markers", "marker", program.markers.size()}, lanes, names, levels,
          Need{"ProgramWords", "program word", program.code.size()}};
}

}  // namespace

void insist_on_fit(const Program& program, const Design& design) {
  std::vector<std::string> lacks, remedies;
  for (const auto& [parameter, noun, count] : needs_of(program)) {
    if (count <= design[parameter]) continue;
    lacks.push_back(
        fmt::format("{} (the machine has {})", counted(count, noun), design[parameter]));
    remedies.push_back(option("set", fmt::format("{}={}", parameter, count)));
  }
  if (lacks.empty()) return;
  throw limit_reached(
      printable(fmt::format("{} needs {}; {}", program.entry, fmt::join(lacks, ", "),
                            design.remedy(fmt::to_string(fmt::join(remedies, " "))))));
}

}  // namespace pmpm
