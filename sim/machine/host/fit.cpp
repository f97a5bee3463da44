#include "sim/machine/host/fit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>

#include "support/diagnostic.hpp"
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

std::string no_link_markers(const Design& design) {
  return "with LinkMarkers=0 links have no rows; " + design.remedy(option("set", "LinkMarkers=1"));
}

// While no link bears a marker, none responds to a command that needs it to.
void insist_on_unmarked_links(const Program& program, const Design& design) {
  for (std::size_t pc = 0; pc < program.code.size(); ++pc) {
    const Instruction& word = program.code[pc];
    if (!word.to_links || word.named || (word.self_on | word.self_any_on) != 0) continue;
    if (word.self_set == 0 && !word.select) continue;
    throw error_at<LimitReached>(
        *program.source, program.origins[pc].span,
        fmt::format("this {} links, but {}", word.select ? "reads out" : "marks",
                    no_link_markers(design)),
        word.to_nodes ? "a command with a condition, such as 'off[M] => set[M]', marks only nodes"
                      : "");
  }
}

}  // namespace

void insist_on_fit(const Net& net, const Design& design) {
  if (design.has_link_markers()) return;
  for (std::uint32_t index = 0; index < net.link_count(); ++index) {
    const Link& link = net.link(Element::link(index));
    if (!net.has(Element::link(index))) continue;
    for (const Element end : {link.tail, link.head}) {
      if (!end.is_link()) continue;
      throw limit_reached(printable(fmt::format("a link of the net points at the link '{}', but {}",
                                                net.name(end), no_link_markers(design))));
    }
  }
}

void insist_on_row(const Net& net, Element named, const Design& design) {
  if (named == kNoElement || !named.is_link() || design.has_link_markers()) return;
  throw limit_reached(
      printable(fmt::format("'{}' is a link, but {}", net.name(named), no_link_markers(design))));
}

void insist_on_fit(const Program& program, const Design& design) {
  if (!design.has_link_markers()) insist_on_unmarked_links(program, design);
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
