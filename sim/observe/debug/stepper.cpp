#include "sim/observe/debug/stepper.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compiler/compile.hpp"
#include "sim/net/lookup.hpp"
#include "support/error.hpp"

namespace pmpm {

Stepper::Stepper(Host& host, const Program& program, std::vector<Element> arguments)
    : host_(host), program_(program), arguments_(std::move(arguments)), markers_(program.markers) {
  host_.observe(*this);
  restart();
}

void Stepper::on_host_changes(std::span<const MarkerChange> changes) {
  changes_.insert(changes_.end(), changes.begin(), changes.end());
}

std::span<const MarkerChange> Stepper::step() {
  changes_.clear();
  host_.step();
  while (host_.running() && host_.status().phase != Phase::kBroadcast) host_.clock();
  return changes_;
}

std::span<const MarkerChange> Stepper::broadcast(const std::string& typed) {
  Program program =
      choose_entry(compile({"<typed>", typed}, {.earlier_markers = &markers_}).programs);
  if (!program.choices.empty()) {
    throw bad_input("an `if` cannot be broadcast here; its conditions alone show who responds");
  }
  if (!program.loops.empty() || !program.for_loops.empty() || !program.parameters.empty()) {
    throw bad_input("only plain commands can be broadcast here, without `loop` or `for`");
  }
  for (const NodeConstant& constant : program.constants)
    resolve_element(host_.net(), constant.node);
  changes_.clear();
  send(program);
  markers_ = program.markers;
  typed_.push_back({commands(), std::move(program)});
  return changes_;
}

std::optional<std::vector<Element>> Stepper::responders(const std::string& typed) {
  const std::string conditions = typed.starts_with('<') ? typed : "<" + typed + "\n>";
  Program program;
  try {
    program = choose_entry(compile({"<typed>", "for x in " + conditions + "\ndo begin end"},
                                   {.earlier_markers = &markers_})
                               .programs);
  } catch (const BadInput&) {
    return std::nullopt;
  }
  if (program.code.size() != 1) return std::nullopt;
  if (program.markers.size() > markers_.size()) {
    throw bad_input(fmt::format("there is no marker '{}'; there are {}", program.markers.back(),
                                fmt::join(markers_, ", ")));
  }
  send(program);
  std::vector<Element> elements;
  for (const PortStatus& now = host_.status(); now.responder != kNoElement;) {
    elements.push_back(now.responder);
    host_.engine().clock({Op::kNextResponder});
  }
  std::ranges::sort(elements);
  return elements;
}

void Stepper::send(const Program& typed) {
  for (unsigned pc = 0; pc < typed.code.size(); ++pc) host_.broadcast(typed, pc);
}

void Stepper::go_back_to(std::uint64_t target) {
  std::vector<Typed> again = std::move(typed_);
  restart();
  for (Typed& typed : again) {
    if (typed.after > target) break;
    while (commands() < typed.after) step();
    send(typed.program);
    typed_.push_back(std::move(typed));
  }
  while (commands() < target) step();
}

void Stepper::restart() {
  typed_.clear();
  host_.start(program_, arguments_);
}

}  // namespace pmpm
