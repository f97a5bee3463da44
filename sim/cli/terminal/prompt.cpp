#include "sim/cli/terminal/prompt.hpp"

#include <editline/readline.h>
#include <unistd.h>

#include <clocale>
#include <cstdlib>
#include <iostream>
#include <memory>

#include "sim/cli/terminal/output.hpp"

namespace pmpm {

bool input_is_terminal() { return isatty(STDIN_FILENO) != 0; }

std::optional<std::string> read_line(const std::string& prompt) {
  flush_output();
  if (!input_is_terminal()) {
    std::string line;
    return std::getline(std::cin, line) ? std::optional(line) : std::nullopt;
  }
  std::setlocale(LC_CTYPE, "");
  rl_outstream = stderr;
  const std::unique_ptr<char, decltype(&std::free)> line(readline(prompt.c_str()), std::free);
  if (line == nullptr) return std::nullopt;
  if (*line != '\0') add_history(line.get());
  return line.get();
}

}  // namespace pmpm
