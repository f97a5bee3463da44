// Nets and programs.
#include <fmt/format.h>

#include <algorithm>

#include "compiler/compile.hpp"
#include "sim/api/state.hpp"
#include "sim/net/formats/formats.hpp"
#include "sim/reason/builtin.hpp"
#include "support/error.hpp"

namespace pmpm::api {

Net::Net(std::shared_ptr<const State> state) : state_(std::move(state)) {}

Net Net::read(const std::string& path, const std::string& format) {
  return read_with(path, {.format = format});
}

Net Net::read_with(const std::string& path, const ReadOptions& options) {
  ReadReport report;
  pmpm::Net net = read_merged(path, options.with,
                              {.format = options.format,
                               .encoding = options.encoding,
                               .child_column = options.child_column,
                               .parent_column = options.parent_column,
                               .type_column = options.type_column},
                              report);
  return Net(std::make_shared<State>(State{std::move(net), std::move(report.warnings)}));
}

std::uint32_t Net::node_count() const { return state_->net.node_count(); }
std::uint32_t Net::link_count() const { return state_->net.link_count(); }
const std::vector<std::string>& Net::warnings() const { return state_->warnings; }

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

}  // namespace pmpm::api
