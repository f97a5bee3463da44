#include "compiler/notation/lowering.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <functional>
#include <map>
#include <set>
#include <string_view>
#include <utility>

#include "compiler/flow.hpp"
#include "compiler/notation/call_graph.hpp"
#include "compiler/notation/command.hpp"
#include "compiler/notation/frame.hpp"
#include "support/arrows.hpp"
#include "support/error.hpp"
#include "support/quoting.hpp"

namespace pmpm::notation {
namespace {

constexpr std::size_t kMostCallNotes = 4;
constexpr unsigned kOpen = ~0U;  // the end of a variable that is still in scope

// Calls that yield no instruction could otherwise go on for ever.
constexpr std::size_t kMostCalls = std::size_t{kProgramWords} * (kDeepestCall + 1);

struct DoesNotFit {};

class Lowering {
 public:
  Lowering(std::span<const Procedure> procedures, Findings& findings)
      : procedures_(procedures), findings_(findings) {}

  Lowered run(const Procedure& entry, const CompileOptions& options) {
    program_.entry = entry.name.text;
    if (options.earlier_markers != nullptr) program_.markers = *options.earlier_markers;
    frames_.push_back({.procedure = &entry, .apart = entry.names_axioms});
    for (const Parameter& known : options.scope) {
      frames_.back().meanings[{known.kind, known.name}] = {&values_.emplace_back(Name{known.value}),
                                                           known.index};
    }
    auto argument = options.marker_arguments.begin();
    for (const Declaration& declared : entry.parameters) {
      if (declared.kind == Kind::kMarker && argument != options.marker_arguments.end()) {
        define(Kind::kMarker, declared.name, {.index = marker_number({*argument++})});
      } else {
        entry_parameter(declared, options.values);
      }
    }
    statements(entry.body);
    end_variables(0);
    number_marker_variables();
    if (const auto fault = link_flow(program_)) throw internal_fault(*fault);
    return {std::move(program_), std::move(first_tests_)};
  }

 private:
  using Kind = Parameter::Kind;

  void entry_parameter(const Declaration& declared, const Values& values) {
    const auto& [name, kind, default_value] = declared;
    Parameter parameter{kind, name.text};
    Meaning meaning{&name};
    if (parameter.takes_value()) {
      const auto given = values.find(name.text);
      parameter.has_value = given != values.end() || default_value;
      parameter.value = given != values.end()   ? given->second
                        : default_value         ? default_value->text
                        : kind == Kind::kNumber ? "1"
                                                : '<' + name.text + '>';
      parameter.value = canonical_link_type(parameter.value);
      meaning.name = &values_.emplace_back(Name{parameter.value, name.span});
    } else {
      parameter.index = kind == Kind::kNode ? fresh_register(name.span) : marker_number(name);
      meaning.index = parameter.index;
    }
    program_.parameters.push_back(std::move(parameter));
    define(kind, name, meaning);
  }

  // From here on, in the innermost frame.
  void define(Kind kind, const Name& name, Meaning meaning) {
    frames_.back().meanings[{kind, name.text}] = meaning;
    const std::string value = meaning.index ? "" : meaning.name->text;
    program_.variables.push_back(
        {{kind, name.text, meaning.index.value_or(0), value, !value.empty()},
         pc(),
         kOpen,
         static_cast<unsigned>(frames_.size() - 1)});
  }

  void end_variables(std::size_t first) {
    std::vector<Variable>& all = program_.variables;
    if (first < all.size() && all[first].first_pc == pc()) all.resize(first);
    for (Variable& variable : std::span(all).subspan(first)) {
      variable.end_pc = std::min(variable.end_pc, pc());
    }
  }

  // A global marker that no command uses has no number, and so nothing to show.
  void number_marker_variables() {
    const std::vector<std::string>& markers = program_.markers;
    for (Variable& variable : program_.variables) {
      if (variable.kind != Kind::kMarker || !std::exchange(variable.has_value, false)) continue;
      variable.index = static_cast<unsigned>(
          std::ranges::find(markers, std::exchange(variable.value, {})) - markers.begin());
    }
    std::erase_if(program_.variables, [&](const Variable& variable) {
      return variable.kind == Kind::kMarker && variable.index == markers.size();
    });
  }

  void statements(const std::vector<Statement>& list) {
    for (const Statement& statement : list) lower(statement);
  }

  void lower(const Statement& statement) {
    switch (statement.kind) {
      case Statement::Kind::kCommand:
        return emit(statement);
      case Statement::Kind::kLoop:
      case Statement::Kind::kWhile:
      case Statement::Kind::kRepeat:
        return loop(statement);
      case Statement::Kind::kFor:
        return for_loop(statement);
      case Statement::Kind::kIf:
        return choice(statement);
      case Statement::Kind::kCompare:
        return statements(frames_.back().holds(statement) ? statement.body : statement.otherwise);
      case Statement::Kind::kBreak:
        emit(statement);
        program_.code.back().to_nodes = program_.code.back().to_links = false;
        return;
      case Statement::Kind::kPrint:
        program_.prints.push_back({pc(), statement.name.text});
        return emit(statement);
      case Statement::Kind::kLocal:
        for (const Name& name : statement.clauses.front().arguments) local(name);
        return emit(statement);
      case Statement::Kind::kCall:
        return call(statement);
    }
  }

  void emit(const Statement& statement) {
    if (pc() == kProgramWords) {
      fail(statement.span,
           fmt::format("'{}' is too long for the instruction memory of {} words", program_.entry,
                       kProgramWords),
           "every call is expanded in place; repeat commands with 'loop' or 'for'");
    }
    Instruction instruction = encode_command(
        statement.clauses, [&](const Name& marker) { return marker_number(marker); }, findings_);
    std::string named_element;
    for (const Clause& clause : statement.clauses) {
      if (clause.keyword->kind == Keyword::Kind::kName) {
        const Meaning node = frames_.back().meaning(Kind::kNode, clause.arguments.front());
        instruction.name_register = node.index ? *node.index : constant_register(*node.name);
        named_element = node.index ? node.name->text : in_quotes(node.name->text);
      } else if (clause.keyword->kind == Keyword::Kind::kLinkType) {
        instruction.link_types &= link_types(clause);
      } else if (clause.keyword->kind != Keyword::Kind::kChange) {
        note_tests(clause);
      }
    }
    program_.apart[pc()] = frames_.back().apart;
    program_.code.push_back(instruction);
    program_.origins.push_back(origin(statement));
    program_.named_elements.push_back(std::move(named_element));
  }

  // Takes back the instructions from that address on, which can never run. Their markers remain.
  void discard_from(unsigned first) {
    const auto drop = [first](auto& table, auto address) {
      while (!table.empty() && std::invoke(address, table.back()) >= first) table.pop_back();
    };
    program_.code.resize(first);
    program_.origins.resize(first);
    program_.named_elements.resize(first);
    program_.apart &= ~(AddressSet().set() << first);
    drop(program_.for_loops, &ForLoop::select_pc);
    drop(program_.choices, &Choice::pc);
    drop(program_.prints, &Print::pc);
  }

  // Returns whether the body is left with any instruction.
  bool nested_body(const Statement& statement, bool runs = true) {
    if (depth_ == kLoopDepth) {
      fail(statement.span,
           fmt::format("loops are nested more than {} deep, which the controller cannot follow",
                       kLoopDepth),
           "loops of every kind count alike, those of the calling procedures included");
    }
    const unsigned first = pc();
    const std::array sizes = {program_.loops.size(), program_.calls.size(),
                              program_.variables.size()};
    ++depth_;
    if (statement.kind == Statement::Kind::kWhile) emit(statement);
    statements(statement.body);
    --depth_;
    if (runs && pc() > first && !program_.code[first].is_break()) return true;
    discard_from(first);
    program_.loops.resize(sizes[0]);
    program_.calls.resize(sizes[1]);
    program_.variables.resize(sizes[2]);
    return false;
  }

  void loop(const Statement& statement) {
    Loop added{.first_pc = pc(), .level = depth_, .origin = origin(statement)};
    if (statement.kind == Statement::Kind::kWhile) {
      added.kind = statement.negated ? Loop::Kind::kWhileNot : Loop::Kind::kWhile;
    } else if (statement.kind == Statement::Kind::kRepeat) {
      added.kind = Loop::Kind::kRepeat;
      added.count = frames_.back().number(statement.arguments.front());
    }
    const std::size_t index = program_.loops.size();
    program_.loops.push_back(added);
    if (nested_body(statement, added.kind != Loop::Kind::kRepeat || added.count != 0)) {
      program_.loops[index].last_pc = pc() - 1;
    } else {
      program_.loops.pop_back();
    }
  }

  void for_loop(const Statement& statement) {
    const unsigned select_pc = pc();
    emit(statement);
    // Loops at one depth take turns with their registers. A constant never shares one, since the
    // host loads constants once, before the program starts.
    const auto count = static_cast<unsigned>(statement.arguments.size());
    const auto [block, fresh] = for_registers_.try_emplace({for_depth_++, count}, registers_used_);
    ForLoop loop{select_pc, block->second, count};
    auto outer_meanings = frames_.back().meanings;
    const std::size_t first_variable = program_.variables.size();
    for (unsigned i = 0; i < count; ++i) {
      const Name& variable = statement.arguments[i];
      if (fresh) fresh_register(variable.span);
      define(Kind::kNode, variable, {&variable, loop.first_register + i});
      loop.variable += (i == 0 ? "" : ", ") + variable.text;
    }
    const std::size_t index = program_.for_loops.size();
    program_.for_loops.push_back(std::move(loop));
    nested_body(statement);
    program_.for_loops[index].end_pc = pc();
    end_variables(first_variable);
    frames_.back().meanings = std::move(outer_meanings);
    --for_depth_;
  }

  void choice(const Statement& statement) {
    const unsigned condition = pc();
    const std::size_t index = program_.choices.size();
    program_.choices.push_back({condition});
    emit(statement);
    statements(statement.body);
    const unsigned else_pc = pc();
    statements(statement.otherwise);
    program_.choices[index] = {condition, else_pc, pc(), statement.negated};
  }

  void call(const Statement& statement) {
    if (++calls_expanded_ > kMostCalls) {
      fail(statement.span, fmt::format("'{}' makes more than {} calls", program_.entry, kMostCalls),
           "every call is expanded in place");
    }
    const Procedure& callee = procedures_[statement.callee];
    const std::size_t index = program_.calls.size();
    const std::size_t first_variable = program_.variables.size();
    program_.calls.push_back({pc(), 0, callee.name.text, origin(statement)});
    const Frame& caller = frames_.back();
    // A procedure of another file means what it means alone.
    const bool foreign = callee.file != caller.procedure->file;
    frames_.push_back({&callee, &statement, foreign ? callee.names_axioms : caller.apart,
                       caller.locals, foreign && callee.shared});
    for (std::size_t i = 0; i < callee.parameters.size(); ++i) {
      const auto& [name, kind, default_value] = callee.parameters[i];
      if (i < statement.arguments.size()) {
        const Name& argument = statement.arguments[i];
        define(kind, name,
               kind == Kind::kMarker ? marker_meaning(argument, frames_.size() - 2)
                                     : caller.meaning(kind, argument));
      } else if (default_value) {
        define(kind, name, {&*default_value});
      }
    }
    statements(callee.body);
    program_.calls[index].end_pc = pc();
    if (program_.calls[index].first_pc == pc()) program_.calls.pop_back();
    end_variables(first_variable);
    frames_.pop_back();
  }

  // Locals form a stack, so those of procedures that are never active together share markers.
  void local(const Name& name) {
    const std::string title = frames_.back().procedure->name.text + ':' + name.text;
    const unsigned place = frames_.back().locals++;
    if (place == local_markers_.size()) {
      local_markers_.push_back(static_cast<unsigned>(program_.markers.size()));
      require_marker(local_markers_.back(), name.text, name.span);
      program_.markers.emplace_back();
    }
    // One local may lie at several places of the stack, whose names must still differ.
    std::string& shared = program_.markers[local_markers_[place]];
    std::string renamed = shared.empty() ? title : shared + '/' + title;
    if (titles_.emplace(place, title).second) {
      while (std::ranges::count(program_.markers, renamed) != 0) renamed += '\'';
      shared = renamed;
    }
    define(Kind::kMarker, name, {&name, local_markers_[place]});
  }

  // The place of a name in a table, which grows if the name is new.
  static unsigned intern(std::vector<std::string>& table, std::string_view name) {
    const auto index = static_cast<unsigned>(std::ranges::find(table, name) - table.begin());
    if (index == table.size()) table.emplace_back(name);
    return index;
  }

  // A global marker that a call hides gets a colon before its name for each call that hides any,
  // from the entry down to that one. So calls that are never active together use the same markers.
  Meaning marker_meaning(const Name& name, std::size_t frame) {
    const Meaning meaning = frames_[frame].meaning(Kind::kMarker, name);
    if (meaning.name != &name || meaning.index) return meaning;
    std::string colons;
    do {
      if (!frames_[frame].hides) continue;
      const std::vector<Name>& shared = *frames_[frame].procedure->shared;
      if (!colons.empty() || std::ranges::count(shared, name.text, &Name::text) == 0) colons += ':';
    } while (frame-- > 0);
    return colons.empty() ? meaning
                          : Meaning{&values_.emplace_back(Name{colons + name.text, name.span})};
  }

  unsigned marker_number(const Name& name) {
    const Meaning marker = marker_meaning(name, frames_.size() - 1);
    if (marker.index) return *marker.index;
    const unsigned number = intern(program_.markers, marker.name->text);
    require_marker(number, marker.name->text, name.span);
    return number;
  }

  void require_marker(unsigned number, std::string_view marker, Span span) {
    if (number < kMarkers) return;
    fail(span,
         fmt::format("'{}' needs more than {} markers, and '{}' is one too many", program_.entry,
                     kMarkers, marker),
         "make a procedure's scratch markers 'local', or clear one and use it again");
  }

  void note_tests(const Clause& clause) {
    for (const Name& marker : clause.arguments) {
      Span& first = first_tests_[marker_number(marker)];
      if (first.length == 0) first = marker.span;
    }
  }

  TypeSet link_types(const Clause& clause) {
    TypeSet types;
    for (const Name& type : clause.arguments) {
      const std::string& name = frames_.back().meaning(Kind::kLinkType, type).name->text;
      const unsigned number = intern(program_.link_types, canonical_link_type(name));
      // One bit stays free, so that no list of types looks like "any type".
      if (number == kLinkTypes - 1) {
        fail(type.span,
             fmt::format("'{}' names more than {} link types", program_.entry, kLinkTypes - 1));
      }
      types.set(number);
    }
    return types;
  }

  unsigned constant_register(const Name& node) {
    const auto known = std::ranges::find(program_.constants, node.text, &NodeConstant::node);
    if (known != program_.constants.end()) return known->name_register;
    program_.constants.push_back({node.text, fresh_register(node.span), node.span});
    return program_.constants.back().name_register;
  }

  unsigned fresh_register(Span span) {
    if (registers_used_ == kNameRegisters) {
      fail(span,
           fmt::format("'{}' needs more than {} name registers", program_.entry, kNameRegisters),
           "each node parameter, each quoted node and each level of 'for' takes one");
    }
    return registers_used_++;
  }

  [[noreturn]] void fail(Span span, std::string message, std::string help = {}) {
    // Of a long chain, the innermost calls and the outermost say the most.
    std::vector<Diagnostic> notes;
    for (std::size_t i = frames_.size() - 1; i > 0; --i) {
      if (notes.size() + 1 >= kMostCallNotes && i > 1) continue;
      notes.push_back({Severity::kNote, frames_[i].call->span,
                       fmt::format("in this call of '{}'", frames_[i].procedure->name.text)});
    }
    findings_.error(span, std::move(message), std::move(help), notes);
    throw DoesNotFit{};
  }

  unsigned pc() const { return static_cast<unsigned>(program_.code.size()); }
  Origin origin(const Statement& statement) const {
    return {statement.span, statement.line, frames_.back().procedure->name.text};
  }

  std::span<const Procedure> procedures_;
  Findings& findings_;
  Program program_;
  std::vector<Span> first_tests_ = std::vector<Span>(kMarkers);
  std::deque<Frame> frames_;
  std::deque<Name> values_;                            // the names that no source spells
  std::vector<unsigned> local_markers_;                // by place on the stack of locals
  std::set<std::pair<unsigned, std::string>> titles_;  // the locals that each place has held
  std::size_t calls_expanded_ = 0;
  std::map<std::pair<std::size_t, unsigned>, unsigned> for_registers_;  // by depth and number
  unsigned for_depth_ = 0;
  unsigned depth_ = 0;
  unsigned registers_used_ = 0;
};

}  // namespace

std::optional<Lowered> lower(std::span<const Procedure> procedures, const Procedure& entry,
                             const CompileOptions& options, Findings& findings) {
  try {
    return Lowering(procedures, findings).run(entry, options);
  } catch (const DoesNotFit&) {
    return std::nullopt;
  }
}

}  // namespace pmpm::notation
