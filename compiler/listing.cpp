#include "compiler/listing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <vector>

#include "compiler/notation/keywords.hpp"
#include "support/quoting.hpp"
#include "support/spelling.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

using notation::Keyword;

void append(std::string& list, std::string_view item) {
  if (!list.empty()) list += ", ";
  list += item;
}

// Empty if the instruction has no such clause.
std::string clause_text(const Program& program, unsigned pc, const Keyword& keyword) {
  const Instruction& instruction = program.code[pc];
  std::string arguments;
  if (keyword.kind == Keyword::Kind::kName) {
    if (!instruction.named) return "";
    arguments = program.named_elements[pc];
  } else if (keyword.kind == Keyword::Kind::kLinkType) {
    if (instruction.link_types.all()) return "";
    for (std::size_t type = 0; type < program.link_types.size(); ++type) {
      if (instruction.link_types[type]) {
        append(arguments, in_quotes(program.link_types[type]));
      }
    }
  } else {
    for_each_marker(keyword.markers_in(instruction),
                    [&](unsigned marker) { append(arguments, program.marker_name(marker, pc)); });
    if (arguments.empty()) return "";
  }
  return fmt::format("{}[{}]", keyword.text, printable(arguments));
}

std::string_view audience(const Instruction& instruction) {
  if (instruction.is_break()) return "";
  if (instruction.named) return "named";
  if (instruction.to_nodes && instruction.to_links) return "all";
  return instruction.to_nodes ? "nodes" : "links";
}

std::string row(std::string_view address, std::string_view line, std::string_view to,
                std::size_t depth, std::string_view text) {
  return fmt::format("{:>6} {:>5}  {:<5}  {}{}\n", address, line, to, std::string(2 * depth, ' '),
                     text);
}

template <typename Entry>
const Entry* entry_at(const std::vector<Entry>& table, unsigned pc, unsigned Entry::*address) {
  const auto found = std::ranges::find(table, pc, address);
  return found == table.end() ? nullptr : &*found;
}

const Loop* while_at(const Program& program, unsigned pc) {
  const auto found = std::ranges::find_if(
      program.loops, [&](const Loop& loop) { return loop.is_while() && loop.first_pc == pc; });
  return found == program.loops.end() ? nullptr : &*found;
}

std::string value_table(const Program& program) {
  std::string table;
  for (const Parameter& parameter : program.parameters) {
    if (!parameter.takes_value()) continue;
    table += fmt::format("        {} = {}{}\n", parameter.name, printable(parameter.value),
                         parameter.has_value ? "" : " (a stand-in)");
  }
  return table.empty() ? "" : "\nCompiled for these values, and again for those of a run\n" + table;
}

std::string code_table(const Program& program) {
  constexpr std::string_view kElse = "end else begin";
  std::string table = row("addr", "line", "to", 0, "command");
  // The words that end what is open, each with the address that it stands before.
  std::vector<std::pair<unsigned, std::string_view>> closers;
  std::size_t indent = 0;
  auto loop = program.loops.begin();
  for (unsigned pc = 0; pc < program.code.size(); ++pc) {
    for (; loop != program.loops.end() && loop->first_pc == pc; ++loop) {
      closers.emplace_back(loop->last_pc + 1, loop->kind == Loop::Kind::kLoop ? "endloop" : "end");
      if (loop->is_while()) continue;  // its test opens it
      table += row("", std::to_string(loop->origin.line), "", indent++,
                   loop->count == 0 ? "loop" : fmt::format("repeat {} do begin", loop->count));
    }
    const Origin& origin = program.origins[pc];
    if (origin.procedure != (pc == 0 ? program.entry : program.origins[pc - 1].procedure)) {
      const Source::File file = program.source->file_at(origin.span.offset);
      table +=
          row("", "", "", indent,
              "# in " + origin.procedure + (file.offset == 0 ? "" : " of " + printable(file.name)));
    }
    std::string text = command_text(program, pc);
    const bool tests = while_at(program, pc) != nullptr;
    const std::size_t open = closers.size() - (tests ? 1 : 0);
    if (tests) {
      text += " do begin";
    } else if (const ForLoop* body = entry_at(program.for_loops, pc, &ForLoop::select_pc)) {
      text += body->has_body() ? " do begin" : " do begin end";
      if (body->has_body()) closers.emplace_back(body->end_pc, "end");
    } else if (const Choice* choice = entry_at(program.choices, pc, &Choice::pc)) {
      text += " then begin";
      closers.emplace_back(choice->end_pc, "end");
      if (choice->else_pc != choice->end_pc) closers.emplace_back(choice->else_pc, kElse);
    }
    table += row(std::to_string(pc), std::to_string(origin.line), audience(program.code[pc]),
                 indent, text);
    if (closers.size() > open) ++indent;
    for (; !closers.empty() && closers.back().first == pc + 1; closers.pop_back()) {
      table += row("", "", "", indent - 1, closers.back().second);
      if (closers.back().second != kElse) --indent;
    }
  }
  return table;
}

std::string marker_table(const Program& program) {
  std::string table = fmt::format("\nMarkers ({} of {})\n", program.markers.size(), kMarkers);
  for (unsigned marker = 0; marker < program.markers.size(); ++marker) {
    const bool parameter = std::ranges::any_of(program.parameters, [&](const Parameter& given) {
      return given.kind == Parameter::Kind::kMarker && given.index == marker;
    });
    table += fmt::format("{:>6}  {}{}\n", marker, program.markers[marker],
                         parameter ? " (parameter)" : "");
  }
  return table;
}

std::string host_stream(const Program& program) {
  std::multimap<unsigned, std::string> uses;
  for (const Parameter& parameter : program.parameters) {
    if (parameter.kind == Parameter::Kind::kNode) {
      uses.emplace(parameter.index, "the argument " + parameter.name);
    }
  }
  for (const NodeConstant& constant : program.constants) {
    uses.emplace(constant.name_register, "the node " + printable(in_quotes(constant.node)));
  }
  for (const ForLoop& loop : program.for_loops) {
    for (unsigned i = 0; i < loop.variables; ++i) {
      uses.emplace(loop.first_register + i,
                   fmt::format("{}: each responder to address {}", loop.variable, loop.select_pc));
    }
  }
  std::string table = uses.empty() ? "" : "\nName registers, which the host loads\n";
  for (const auto& [name_register, use] : uses) {
    table += fmt::format("{:>6}  {}\n", name_register, use);
  }
  return table;
}

}  // namespace

std::string control_text(const Program& program, unsigned pc) {
  if (const ForLoop* loop = entry_at(program.for_loops, pc, &ForLoop::select_pc)) {
    return fmt::format("for {} in", loop->variable);
  }
  if (const Print* print = entry_at(program.prints, pc, &Print::pc)) {
    return print->label.empty() ? "print" : "print " + printable(in_quotes(print->label));
  }
  if (const Choice* choice = entry_at(program.choices, pc, &Choice::pc)) {
    return choice->negated ? "if not" : "if";
  }
  const Loop* const loop = while_at(program, pc);
  return loop == nullptr ? "" : std::string(loop->kind_name());
}

std::string command_text(const Program& program, unsigned pc) {
  if (program.code[pc].is_break()) return "break";
  std::string conditions;
  std::string actions;
  for (const Keyword& keyword : notation::kKeywords) {
    const std::string clause = clause_text(program, pc, keyword);
    if (!clause.empty()) append(keyword.is_action() ? actions : conditions, clause);
  }
  if (program.code[pc].asks()) return fmt::format("{} <{}>", control_text(program, pc), conditions);
  return conditions.empty() ? actions : conditions + " => " + actions;
}

std::string listing(const Program& program) {
  return fmt::format("Procedure {} of {}: {} of {} bits\n\n", program.entry,
                     printable(program.source->name), counted(program.code.size(), "instruction"),
                     kWordBits) +
         code_table(program) + marker_table(program) + host_stream(program) + value_table(program);
}

}  // namespace pmpm
