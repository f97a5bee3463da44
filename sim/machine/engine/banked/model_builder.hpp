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

  // The tools' versions, their arguments and the design's sources.
  const std::string& recipe() const { return recipe_; }

  struct Built {
    std::string library;
    // The other files that the sources led Verilator to, one on each line, and their contents then.
    std::string outside_files;
    std::string outside_text;
  };
  // Works in that empty folder.
  Built build(const std::filesystem::path& folder, Watcher& watcher) const;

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

// The present contents of such a list of files, with their names.
std::string text_of_files(const std::string& list);

// Verilator knows the user's files by their copies in rtl/.
std::string with_users_paths(const std::string& message, const Design& design);

}  // namespace pmpm
