#include "compiler/notation/command.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

namespace pmpm::notation {
namespace {

struct AnyOfList {
  const Clause* clause;
  MarkerSet markers;
};

// The word holds one list of each kind, which is enough if the shortest implies the others.
void place_any_of_lists(std::vector<AnyOfList> lists, Instruction& instruction,
                        Findings& findings) {
  std::ranges::stable_sort(lists, {}, [](AnyOfList list) { return std::popcount(list.markers); });
  for (const auto& [clause, markers] : lists) {
    const Keyword& keyword = *clause->keyword;
    MarkerSet& all_of = instruction.*keyword.all_of_field;
    MarkerSet& any_of = instruction.*keyword.field;
    if ((all_of & markers) != 0) continue;
    if (std::has_single_bit(markers)) {
      all_of |= markers;
    } else if (any_of == 0) {
      any_of = markers;
    } else if ((any_of & ~markers) != 0) {
      findings.error(
          clause->span,
          fmt::format("the instruction word cannot encode a second {} list", keyword.text),
          "split the command: let a first one set a spare marker where one list holds, and test "
          "that marker here");
    }
  }
}

void place_lanes(const Clause& clause, MarkerSet markers, Instruction& instruction,
                 Findings& findings) {
  markers |= clause.keyword->markers_in(instruction);
  if (std::popcount(markers) > static_cast<int>(kLanes)) {
    findings.error(clause.span,
                   fmt::format("the instruction word cannot encode {} of {} markers",
                               clause.keyword->text, std::popcount(markers)),
                   fmt::format("split the command: each can pass {} markers each way", kLanes));
  }
  instruction.*clause.keyword->field = lanes_for(markers);
}

void choose_audience(std::span<const Clause> clauses, Instruction& instruction) {
  bool for_links = false;
  for (const Clause& clause : clauses) {
    for_links |= clause.keyword->for_links;
    instruction.named |= clause.keyword->kind == Keyword::Kind::kName;
    instruction.conditional |= clause.keyword->for_links || !clause.keyword->is_action();
  }
  instruction.to_nodes = !for_links;
  instruction.to_links = for_links || instruction.named || !instruction.conditional;
}

}  // namespace

Instruction encode_command(std::span<const Clause> clauses, const MarkerNumbering& number,
                           Findings& findings) {
  Instruction instruction;
  instruction.link_types.set();
  choose_audience(clauses, instruction);
  std::vector<AnyOfList> any_of_lists;
  for (const Clause& clause : clauses) {
    if (!clause.keyword->takes_markers()) continue;
    MarkerSet markers = 0;
    for (const Name& marker : clause.arguments) markers |= marker_bit(number(marker));
    if (clause.keyword->kind == Keyword::Kind::kAnyOf) {
      any_of_lists.push_back({&clause, markers});
    } else if (clause.keyword->kind == Keyword::Kind::kPass) {
      place_lanes(clause, markers, instruction, findings);
    } else {
      instruction.*clause.keyword->field |= markers;
    }
  }
  place_any_of_lists(std::move(any_of_lists), instruction, findings);
  return instruction;
}

}  // namespace pmpm::notation
