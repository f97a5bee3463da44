// pmpm examples.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "sim/cli/terminal/options.hpp"
#include "sim/cli/terminal/output.hpp"
#include "sim/reason/builtin.hpp"
#include "support/copy_out.hpp"
#include "support/error.hpp"
#include "support/spelling.hpp"

namespace pmpm {
namespace {

// The first line that is a comment, in any of the formats that pmpm reads.
std::string_view example_summary(std::string_view text) {
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    const std::size_t words = line.find_first_not_of("#;! ");
    if (line.find_first_of("#;!") == 0 && words != line.npos) return line.substr(words);
  }
  return {};
}

// The folder and the extension may be left out, where that leaves no doubt.
EmbeddedFile find_example(const std::string& typed) {
  std::vector<EmbeddedFile> found;
  std::vector<std::string_view> names;
  NearestWord nearest(typed);
  for (const EmbeddedFile& file : builtin_files()) {
    const std::filesystem::path path(file.name);
    if (typed == file.name || typed == "programs" / path) return file;
    nearest.consider(path.stem().string());
    nearest.consider(path.filename().string());
    if (typed == path.filename() || typed == path.stem() ||
        typed == path.parent_path() / path.stem()) {
      found.push_back(file);
      names.push_back(file.name);
    }
  }
  if (found.size() == 1) return found.front();
  if (!found.empty()) {
    throw bad_input(fmt::format("'{}' could be {}", typed, fmt::join(names, " or ")));
  }
  const std::string suggestion = nearest.suggestion();
  throw bad_input(fmt::format("there is no example '{}'; {}", typed,
                              suggestion.empty() ? "'pmpm examples' lists them" : suggestion));
}

class ExamplesCommand final : public Command {
 public:
  void declare(Options& options) override {
    options.arguments("NAME", names_, "Examples to print or copy; the extension may be left out");
    options.text("-o,--out", "DIR", folder_, "Copy them, or all, into this folder");
    options.flag("--json", json_, "Print one JSON object");
    options.examples(
        {"pmpm examples --out programs", "pmpm examples clyde | pmpm query - clyde gray.thing"});
  }

  int run() override {
    std::vector<EmbeddedFile> files;
    for (const std::string& name : names_) {
      const EmbeddedFile file = find_example(name);
      if (std::ranges::count(files, file.name, &EmbeddedFile::name) == 0) files.push_back(file);
    }
    if (names_.empty()) files.assign(builtin_files().begin(), builtin_files().end());

    if (!folder_.empty()) {
      copy(files);
    } else if (json_) {
      describe(files);
    } else if (names_.empty()) {
      list(files);
    } else {
      for (const EmbeddedFile& file : files) print_raw(file.text);
    }
    return 0;
  }

 private:
  static void list(const std::vector<EmbeddedFile>& files) {
    std::size_t width = 0;
    for (const EmbeddedFile& file : files) width = std::max(width, file.name.size());
    for (const EmbeddedFile& file : files) {
      print_line(fmt::format("{:{}}  {}", file.name, width, example_summary(file.text)));
    }
  }

  void describe(const std::vector<EmbeddedFile>& files) const {
    Json rows = Json::array();
    for (const EmbeddedFile& file : files) {
      rows.push_back({{"name", file.name}, {"summary", example_summary(file.text)}});
      if (!names_.empty()) rows.back()["text"] = file.text;
    }
    print_raw(json_line({{"examples", rows}}));
  }

  void copy(const std::vector<EmbeddedFile>& files) const {
    const auto [written, unchanged] = copy_out(files, folder_);
    if (json_) return print_raw(json_line({{"written", written}, {"unchanged", unchanged}}));
    print_line(
        fmt::format("Copied {} to {}{}.", counted(written.size(), "file"), folder_,
                    unchanged.empty() ? "" : fmt::format(" ({} there already)", unchanged.size())));
  }

  std::vector<std::string> names_;
  std::string folder_;
  bool json_ = false;
};

}  // namespace

CommandEntry examples_command() {
  return command_entry<ExamplesCommand>("examples",
                                        "List, print or copy out the built-in nets and programs");
}

}  // namespace pmpm
