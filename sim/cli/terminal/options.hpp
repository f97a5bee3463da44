// How a command declares what it takes. Only this folder sees CLI11, which is slow to compile.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "sim/cli/terminal/help.hpp"

namespace CLI {
class App;
}

namespace pmpm {

class Options {
 public:
  explicit Options(CLI::App& app) : app_(app) {}

  void argument(const std::string& name, std::string& value, const std::string& help);
  void optional_argument(const std::string& name, std::string& value, const std::string& help);
  void arguments(const std::string& name, std::vector<std::string>& values,
                 const std::string& help);

  // The heading in --help for the options that follow.
  void group(const std::string& heading) { group_ = heading; }
  void flag(const std::string& name, bool& value, const std::string& help);
  void text(const std::string& name, const std::string& placeholder, std::string& value,
            const std::string& help);
  // May be given several times.
  void texts(const std::string& name, const std::string& placeholder,
             std::vector<std::string>& values, const std::string& help);
  void each(const std::string& name, const std::string& placeholder, const std::string& help,
            const std::function<void(const std::string&)>& take);
  void choice(const std::string& name, const std::vector<std::string>& choices, std::string& value,
              const std::string& help);
  template <typename Number>
  void number(const std::string& name, std::uint64_t least, std::uint64_t most, Number& value,
              const std::string& help) {
    whole_number(name, least, most, help,
                 [&value](std::uint64_t typed) { value = static_cast<Number>(typed); });
  }

  // Shown at the end of --help, after the text of `section`, which is made only then.
  void examples(const std::vector<std::string>& lines, std::string (*section)() = nullptr);

 private:
  void whole_number(const std::string& name, std::uint64_t least, std::uint64_t most,
                    const std::string& help, const std::function<void(std::uint64_t)>& set);

  CLI::App& app_;
  std::string group_ = kGeneralOptions;
};

class Command {
 public:
  virtual ~Command() = default;
  virtual void declare(Options& options) = 0;
  // Returns the exit status, or throws an Error.
  virtual int run() = 0;
};

struct CommandEntry {
  std::string name;
  std::string summary;
  std::function<std::unique_ptr<Command>()> make;
};

template <typename Made>
CommandEntry command_entry(const std::string& name, const std::string& summary) {
  return {name, summary, [] { return std::make_unique<Made>(); }};
}

struct CommandGroup {
  std::string heading;
  std::vector<CommandEntry> commands;
};

// Parses the command line and runs the command that it names.
int dispatch(const std::vector<CommandGroup>& groups, int argc, char** argv);

}  // namespace pmpm
