#include "sim/cli/batch/program_cache.hpp"

#include "compiler/compile.hpp"
#include "sim/cli/options/program_options.hpp"
#include "sim/cli/terminal/log.hpp"
#include "sim/reason/path_query.hpp"

namespace pmpm {

const Program& ProgramCache::compiled(const std::string& path, const std::string& entry) {
  const Key key = {path, entry};
  if (!compiled_.contains(key)) {
    try {
      Program program = choose_entry(open_programs(path, entry));
      warn_of_missing_types(program, net_, log_warning);
      compiled_.emplace(key, std::move(program));
    } catch (const Error&) {
      compiled_.emplace(key, std::current_exception());
    }
  }
  const auto& outcome = compiled_.at(key);
  if (const auto* error = std::get_if<std::exception_ptr>(&outcome)) std::rethrow_exception(*error);
  return std::get<Program>(outcome);
}

ProgramCache::Call ProgramCache::call(const std::string& path, const std::string& entry,
                                      std::span<const std::string> arguments) {
  if (path == "-") throw bad_input("in a batch, a program cannot come from standard input");
  const std::scoped_lock lock(mutex_);
  Program program = compiled(path, entry);
  std::vector<std::string> nodes = apply_arguments(program, arguments);
  Key key = {path, entry};
  for (const Parameter& parameter : program.parameters) {
    if (parameter.kind == Parameter::Kind::kMarker) key.push_back(program.markers[parameter.index]);
  }
  return {&renamed_.try_emplace(key, std::move(program)).first->second, std::move(nodes)};
}

}  // namespace pmpm
