#include "sim/reason/builtin.hpp"

#include <map>
#include <mutex>
#include <string>

#include "compiler/compile.hpp"

namespace pmpm {

const Program& builtin_program(std::string_view name, std::string_view entry) {
  static std::mutex mutex;
  static std::map<std::pair<std::string, std::string>, Program> compiled;

  const std::scoped_lock lock(mutex);
  const std::pair<std::string, std::string> key(name, entry);
  if (const auto found = compiled.find(key); found != compiled.end()) return found->second;
  const std::string file = key.first + ".mp";
  Source source{"programs/" + file, std::string(embedded_text(builtin_files(), file))};
  Compilation compilation = compile(std::move(source), {.entry = key.second});
  Program& program = compiled[key] = choose_entry(std::move(compilation.programs));
  program.make_permanent();
  return program;
}

}  // namespace pmpm
