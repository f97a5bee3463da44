#include "sim/reason/builtin.hpp"

#include <map>
#include <mutex>

#include "compiler/compile.hpp"

namespace pmpm {
namespace {

struct KeptPrograms {
  struct Less : std::less<ProgramKey> {
    using is_transparent = void;  // so that a search copies no string
  };
  using Map = std::map<std::tuple<std::string, std::string, unsigned>, Program, Less>;
  std::mutex mutex;
  Map programs;
};

KeptPrograms& kept_programs() {
  static KeptPrograms kept;
  return kept;
}

}  // namespace

const Program* find_kept_program(const ProgramKey& key) {
  // A search under the lock would take a fifth of an upscan's time.
  thread_local const KeptPrograms::Map::value_type* latest = nullptr;
  if (latest == nullptr || latest->first != key) {
    auto& [mutex, programs] = kept_programs();
    const std::scoped_lock lock(mutex);
    const auto found = programs.find(key);
    if (found == programs.end()) return nullptr;
    latest = &*found;
  }
  return &latest->second;
}

const Program& keep_program(const ProgramKey& key, Program program) {
  auto& [mutex, programs] = kept_programs();
  const std::scoped_lock lock(mutex);
  const auto [place, is_first] = programs.emplace(key, std::move(program));
  if (is_first) place->second.make_permanent();
  return place->second;
}

Source builtin_source(std::string_view name) {
  const std::string file = std::string(name) + ".mp";
  return {"programs/" + file, std::string(embedded_text(builtin_files(), file))};
}

const Program& builtin_program(std::string_view name, std::string_view entry, unsigned lanes) {
  const ProgramKey key(name, entry, lanes);
  if (const Program* kept = find_kept_program(key)) return *kept;
  const CompileOptions options{.entry = std::string(entry),
                               .values = {{"lanes", std::to_string(lanes)}}};
  return keep_program(key, choose_entry(compile(builtin_source(name), options).programs));
}

}  // namespace pmpm
