// The public Stepper, over the debugger's.
#include "sim/observe/debug/stepper.hpp"

#include <fmt/format.h>

#include "sim/api/names.hpp"
#include "sim/api/state.hpp"
#include "support/error.hpp"

namespace pmpm::api {

struct Stepper::State {
  State(Net shared, const Program& compiled, const std::vector<std::string>& arguments,
        const MachineOptions& options, const Watch& watch)
      : net(std::move(shared)),
        binding(Access::bind(compiled, net, arguments)),
        loaded(net, inner(), binding.workload(), options, watch),
        stepper(loaded.host(), program, binding.nodes) {
    loaded.host().on_print = [this](const pmpm::Printed& one) {
      printed.push_back(Namer(inner())(one));
    };
  }

  const pmpm::Net& inner() const { return Access::inner(net); }

  std::vector<Change> named(std::span<const MarkerChange> changes) const {
    std::vector<Change> list;
    for (const MarkerChange& change : changes) {
      for_each_marker(change.before ^ change.after, [&](unsigned marker) {
        list.push_back({inner().name(change.element), stepper.marker_name(marker),
                        (change.after >> marker & 1) != 0});
      });
    }
    return list;
  }

  std::vector<std::string> bearers(const std::string& marker, bool links) {
    return loaded.bearers(program.entry, stepper.markers(), marker, links);
  }

  Net net;
  Binding binding;
  const pmpm::Program& program = *binding.program;
  Loaded loaded;
  pmpm::Stepper stepper;
  std::vector<Printed> printed;
};

Stepper::Stepper(const Net& net, const Program& program, const std::vector<std::string>& arguments,
                 const MachineOptions& options, const Watch& watch)
    : state_(std::make_unique<State>(net, program, arguments, options, watch)) {}

Stepper::Stepper(Stepper&& other) noexcept = default;
Stepper& Stepper::operator=(Stepper&& other) noexcept = default;
Stepper::~Stepper() = default;

bool Stepper::finished() const { return state_->stepper.finished(); }

std::uint32_t Stepper::line() const {
  return finished() ? 0 : state_->program.origins[state_->loaded.host().status().pc].line;
}

std::string Stepper::file() const {
  if (finished()) return {};
  const Origin& origin = state_->program.origins[state_->loaded.host().status().pc];
  return state_->program.source->file_at(origin.span.offset).name;
}

Cost Stepper::cost() const { return cost_of(state_->loaded.host().status().counts); }

std::vector<Change> Stepper::step() {
  if (finished()) throw bad_input("the program has finished");
  return state_->named(state_->stepper.step());
}

std::vector<Change> Stepper::broadcast(const std::string& commands) {
  return state_->named(state_->stepper.broadcast(commands));
}

void Stepper::go_back_to(std::uint64_t commands, const Watch& watch) {
  if (commands > cost().commands) {
    throw bad_input(
        fmt::format("cannot go back to command {} from command {}", commands, cost().commands));
  }
  state_->printed.clear();
  state_->loaded.attempt(watch, [&] { state_->stepper.go_back_to(commands); });
}

const std::vector<Printed>& Stepper::printed() const { return state_->printed; }

std::vector<Bearers> Stepper::markers() {
  return state_->loaded.read_markers(state_->stepper.markers());
}

std::vector<std::string> Stepper::nodes_with(const std::string& marker) {
  return state_->bearers(marker, false);
}

std::vector<std::string> Stepper::links_with(const std::string& marker) {
  return state_->bearers(marker, true);
}

std::vector<std::string> Stepper::write_traces() { return state_->loaded.write_traces(); }

}  // namespace pmpm::api
