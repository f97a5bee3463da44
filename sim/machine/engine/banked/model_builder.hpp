// Verilates and compiles a design into a shared library.
#pragma once

#include <filesystem>

#include "sim/machine/engine/banked/design.hpp"
#include "support/watcher.hpp"

namespace pmpm {

// `./dev coverage` measures the banked machine through the models that it compiles.
#if VM_COVERAGE
constexpr bool kMeasuresCoverage = true;
#else
constexpr bool kMeasuresCoverage = false;
#endif

class ModelBuilder {
 public:
  enum class Top { kMachine, kBoard };  // a board takes its parameters from its own RTL

  // The library's MakeRtlModel or MakeBoardModel.
  static constexpr const char* kEntry = "pmpm_make_banked";

  // Finds the tools, or says which is missing.
  ModelBuilder(const Design& design, Top top);

  // All that the library depends on: the tools' versions, their arguments and the sources.
  const std::string& recipe() const { return recipe_; }
  // Works in that empty folder, and returns the library's bytes.
  std::string build(const std::filesystem::path& folder, Watcher& watcher) const;

 private:
  using Words = std::vector<std::string>;

  Words verilator_step() const;
  Words compiler_step(std::string_view unit, std::string_view optimization) const;

  const Design& design_;
  Top top_;
  std::string verilator_;
  Words compiler_;
  std::map<std::string, std::string> files_;
  std::string recipe_;
};

// Verilator knows the user's files by their copies in rtl/.
std::string with_users_paths(const std::string& message, const Design& design);

}  // namespace pmpm
