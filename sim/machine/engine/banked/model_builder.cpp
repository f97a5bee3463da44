#include "sim/machine/engine/banked/model_builder.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <fstream>
#include <iterator>
#include <list>
#include <sstream>
#include <thread>

#include "support/output_file.hpp"
#include "support/process.hpp"
#include "support/spelling.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

constexpr int kMillisecondsBetweenLooks = 50;

struct Unit {
  const char* file;
  const char* optimization;
};

// The slowest first.
constexpr std::array kUnits = {Unit{"out/top.cpp", "-O2"}, Unit{"out/banks.cpp", "-O2"},
                               Unit{"hw/model/runtime.cpp", "-O0"}, Unit{"out/startup.cpp", "-O0"},
                               Unit{"hw/model/model.cpp", "-O1"}};

[[noreturn]] void refuse_to_compile(std::string_view obstacle, std::string_view remedy) {
  throw bad_input(
      printable(fmt::format("this configuration of the banked machine is not built in, so it must "
                            "be compiled, but {}; {}",
                            obstacle, remedy)));
}

// $CXX may be several words, as in "ccache g++".
std::vector<std::string> find_compiler() {
  const char* const chosen = std::getenv("CXX");
  std::istringstream text(chosen != nullptr ? chosen : "");
  std::vector<std::string> words{std::istream_iterator<std::string>(text), {}};
  if (!words.empty()) {
    words.front() = find_program(words.front());
    if (!words.front().empty()) return words;
    refuse_to_compile(fmt::format("the C++ compiler '{}' was not found", chosen),
                      "correct CXX, or unset it");
  }
  for (const char* name : {"g++", "c++", "clang++"}) {
    if (const std::string path = find_program(name); !path.empty()) return {path};
  }
  refuse_to_compile("a C++ compiler was not found", "install g++, or name another in CXX");
}

std::string answer_of(std::vector<std::string> tool, std::initializer_list<const char*> question) {
  tool.insert(tool.end(), question.begin(), question.end());
  Process process(tool);
  while (!process.wait(kMillisecondsBetweenLooks)) continue;
  const std::string_view output = trimmed(process.output(), "\n");
  if (!process.succeeded()) {
    throw bad_input(fmt::format("'{}' failed:\n{}", fmt::join(tool, " "), output));
  }
  // Perl's complaints about the locale come before Verilator's answer.
  const std::size_t complaint = output.rfind("perl: warning");
  return std::string(
      output.substr(complaint == output.npos ? 0 : output.find('\n', complaint) + 1));
}

void write_source(const std::filesystem::path& path, const std::string& text) {
  std::error_code ignored;
  std::filesystem::create_directories(path.parent_path(), ignored);
  std::ofstream file(path, std::ios::binary);
  if (!(file << text << std::flush)) throw bad_input("cannot write " + path.string());
}

// Verilator lists what it read, as in: S 1234 5678 ... "rtl/pmpm_pkg.sv"
std::string files_read_outside(const std::filesystem::path& folder) {
  std::string list;
  std::istringstream lines(read_bytes(folder / "out/Vmodel__verFiles.dat"));
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with("S ")) continue;
    line.pop_back();
    std::filesystem::path file = line.substr(line.rfind('"') + 1);
    if (file.is_relative()) file = (folder / file).lexically_normal();
    const std::string name = file.filename();
    const bool is_verilators =
        name.starts_with("verilator_bin") || name.starts_with("verilated_std");
    if (!is_verilators && !file.string().starts_with(folder.lexically_normal().string())) {
      list += file.string() + '\n';
    }
  }
  return list;
}

// Runs steps side by side, and reports on them as one piece of work.
class Steps {
 public:
  Steps(std::filesystem::path folder, Watcher& watcher, std::size_t total)
      : folder_(std::move(folder)), watcher_(watcher), total_(total) {}

  // Returns the output of the first that fails.
  std::optional<std::string> run(const std::vector<std::vector<std::string>>& steps) {
    const std::size_t cores = std::max(1U, std::thread::hardware_concurrency());
    std::list<Process> running;
    for (auto next = steps.begin(); next != steps.end() || !running.empty();) {
      while (next != steps.end() && running.size() < cores) running.emplace_back(*next++, folder_);
      for (auto step = running.begin(); step != running.end();) {
        if (!step->wait(kMillisecondsBetweenLooks)) {
          ++step;
          continue;
        }
        if (!step->succeeded()) return std::string(trimmed(step->output(), "\n"));
        step = running.erase(step);
        ++done_;
      }
      watcher_.note("steps done of compiling this configuration, which is then kept", done_,
                    total_);
    }
    return std::nullopt;
  }

 private:
  std::filesystem::path folder_;
  Watcher& watcher_;
  std::size_t total_;
  std::size_t done_ = 0;
};

}  // namespace

ModelBuilder::ModelBuilder(const Design& design, Top top)
    : design_(design), top_(top), verilator_(find_program("verilator")) {
  const std::string remedy = "install verilator, version " PMPM_OLDEST_VERILATOR " or later";
  if (verilator_.empty()) refuse_to_compile("Verilator was not found", remedy);
  const std::string version = answer_of({verilator_}, {"--version"});
  // As in "Verilator 5.006 2023-01-22".
  if (version.starts_with("Verilator ") &&
      strverscmp(version.c_str(), "Verilator " PMPM_OLDEST_VERILATOR) < 0) {
    refuse_to_compile(version + " is too old", remedy);
  }
  compiler_ = find_compiler();
  for (auto& [name, text] : design.sources()) files_["rtl/" + name] = std::move(text);
  for (const auto& [name, text] : hardware_files()) {
    if (!name.starts_with("rtl/")) files_[fmt::format("hw/{}", name)] = text;
  }
  recipe_ = fmt::format("{}\n{}\n{}\n", version, answer_of(compiler_, {"-v"}),
                        fmt::join(verilator_step(), " "));
  for (const Unit& unit : kUnits) {
    recipe_ += fmt::format("{}\n", fmt::join(compiler_step(unit.file, unit.optimization), " "));
  }
  for (const auto& [name, text] : files_) {
    recipe_ += fmt::format("{} {}\n{}", name, text.size(), text);
  }
}

ModelBuilder::Words ModelBuilder::verilator_step() const {
  // clang-format off
  Words words = {"/bin/sh", "hw/model/verilate.sh", verilator_, "Vmodel", "out", "--assert",
                 "--unroll-count", "8", "-Irtl", "-Irtl/banked", "--top-module"};
  // clang-format on
  if (top_ == Top::kBoard) {
    words.insert(words.end(), {"pmpm_ulx3s", "-F", "rtl/board/files.f"});
  } else {
    words.insert(words.end(), {"pmpm_banked_top", "hw/banked.vlt", "-F", "rtl/banked/files.f"});
    if (!design_.traced_signals().empty()) words.emplace_back("--public-flat-rw");
    if (design_.is_off_chip()) words.emplace_back("-DPMPM_OFF_CHIP");
  }
  if (kMeasuresCoverage) words.emplace_back("--coverage-line");
  // A newer Verilator brings new warnings, which the user can mend only in RTL of their own.
  if (design_.folder().empty()) words.emplace_back("-Wno-fatal");
  if (top_ == Top::kBoard) return words;
  for (const DesignParameter& parameter : design_.parameters()) {
    words.push_back(fmt::format("-G{}={}", parameter.name, parameter.value));
  }
  return words;
}

// Its symbols are hidden, since pmpm has a Verilator runtime too, perhaps of another version.
ModelBuilder::Words ModelBuilder::compiler_step(std::string_view unit,
                                                std::string_view optimization) const {
  Words words = compiler_;
  if (top_ == Top::kBoard) words.emplace_back("-DPMPM_BOARD");
  if (design_.is_off_chip()) words.emplace_back("-DPMPM_OFF_CHIP");
  if (kMeasuresCoverage) words.emplace_back("-DVM_COVERAGE=1");
  words.insert(
      words.end(),
      {"-std=c++20", "-w", "-fPIC", "-fvisibility=hidden", "-I.", "-Iout", "-Isupport/include",
       "-DPMPM_TOP=Vmodel", "-DPMPM_TOP_HEADER=<Vmodel.h>", fmt::format("-DPMPM_MAKE={}", kEntry),
       std::string(optimization), "-c", std::string(unit), "-o", fmt::format("{}.o", unit)});
  return words;
}

ModelBuilder::Built ModelBuilder::build(const std::filesystem::path& folder,
                                        Watcher& watcher) const {
  for (const auto& [name, text] : files_) write_source(folder / name, text);
  Steps steps(folder, watcher, kUnits.size() + 2);
  if (const auto errors = steps.run({verilator_step()})) {
    throw bad_input("Verilator refuses the RTL:\n" + with_users_paths(*errors, design_));
  }
  Built built{.outside_files = files_read_outside(folder)};
  built.outside_text = text_of_files(built.outside_files);

  const std::string include = answer_of({verilator_}, {"--getenv", "VERILATOR_ROOT"}) + "/include";
  std::vector<Words> compilations;
  Words link = compiler_;
  link.insert(link.end(), {"-shared", "-pthread", "-s", "-o", "model.so"});
  for (const Unit& unit : kUnits) {
    Words& words = compilations.emplace_back(compiler_step(unit.file, unit.optimization));
    link.push_back(words.back());
    words.insert(words.end(), {"-I" + include, "-I" + include + "/vltstd"});
  }
  std::optional<std::string> errors = steps.run(compilations);
  if (!errors) errors = steps.run({link});
  if (!errors) {
    built.library = read_bytes(folder / "model.so");
    return built;
  }
  throw bad_input(fmt::format(
      "{} could not compile the Verilated RTL{}:\n{}", compiler_.front(),
      design_.folder().empty() ? "" : " (the top module must keep its ports)", *errors));
}

std::string text_of_files(const std::string& list) {
  std::ostringstream all;
  std::istringstream lines(list);
  for (std::string file; std::getline(lines, file);)
    all << file << '\0' << contents_or_nothing(file) << '\0';
  return std::move(all).str();
}

std::string with_users_paths(const std::string& message, const Design& design) {
  if (design.folder().empty()) return message;
  std::string rewritten;
  std::istringstream lines(message);
  for (std::string line; std::getline(lines, line);) {
    // As in "%Error: rtl/banked/../pmpm_pkg.sv:12:3: ...".
    const std::size_t at = line.starts_with("rtl/") ? 0 : line.find(" rtl/") + 1;
    if (line.compare(at, 4, "rtl/") == 0) {
      const std::size_t end = std::min(line.find(':', at), line.size());
      const std::filesystem::path file = line.substr(at + 4, end - at - 4);
      line.replace(at, end - at, std::filesystem::path(design.folder()) / file.lexically_normal());
    }
    rewritten += (rewritten.empty() ? "" : "\n") + printable(line);
  }
  return rewritten;
}

}  // namespace pmpm
