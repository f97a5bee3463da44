// The public Program.
#include <fmt/format.h>

#include <algorithm>

#include "compiler/compile.hpp"
#include "sim/api/state.hpp"
#include "sim/net/lookup.hpp"
#include "sim/reason/builtin.hpp"
#include "sim/reason/path_query.hpp"
#include "support/error.hpp"

namespace pmpm::api {

Program::State::State(Compilation compilation)
    : program(choose_entry(std::move(compilation.programs))),
      warnings(std::move(compilation.warnings)) {}

Program::Program(std::shared_ptr<const State> state) : state_(std::move(state)) {}

Program Program::compile(const std::string& text, const std::string& entry) {
  return Program(
      std::make_shared<State>(pmpm::compile(decode_source("<program>", text), {.entry = entry})));
}

Program Program::read(const std::string& path, const std::string& entry) {
  return Program(std::make_shared<State>(load_programs(path, entry)));
}

Program Program::builtin(const std::string& name, const std::string& entry) {
  if (std::ranges::count(builtin_files(), name + ".mp", &EmbeddedFile::name) == 0) {
    throw bad_input(
        fmt::format("no program '{}' is built in; the command 'pmpm examples' lists them", name));
  }
  return Program(std::make_shared<State>(Compilation{{builtin_program(name, entry)}}));
}

const std::vector<std::string>& Program::markers() const { return state_->program.markers; }
const std::vector<std::string>& Program::warnings() const { return state_->warnings; }

std::vector<std::string> Program::warnings_for(const Net& net) const {
  std::vector<std::string> found;
  warn_of_missing_types(state_->program, Access::inner(net),
                        [&](const std::string& warning) { found.push_back(warning); });
  return found;
}

Binding Access::bind(const Program& program, const Net& net,
                     std::span<const std::string> arguments) {
  Binding binding{{program.state_, &program.state_->program}};
  std::vector<std::string> nodes(arguments.begin(), arguments.end());
  // Only markers among the arguments change the program, and so need a copy of it.
  if (std::ranges::count(inner(program).parameters, Parameter::Kind::kNode, &Parameter::kind) !=
      std::ssize(arguments)) {
    const auto renamed = std::make_shared<pmpm::Program>(inner(program));
    nodes = apply_arguments(*renamed, arguments);
    binding.program = renamed;
  }
  for (const std::string& node : nodes) binding.nodes.push_back(resolve_element(inner(net), node));
  return binding;
}

}  // namespace pmpm::api
