#include "sim/cli/terminal/prompt.hpp"

#include <editline/readline.h>
#include <unistd.h>

#include <clocale>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>

#include "sim/cli/batch/line_reader.hpp"
#include "sim/cli/terminal/interrupt.hpp"
#include "sim/cli/terminal/output.hpp"

namespace pmpm {

namespace {

std::optional<std::string> read_piped_line() {
  static LineReader reader("-");
  static std::vector<std::string> lines;
  static std::size_t taken = 0;
  if (taken == lines.size()) {
    lines = reader.next_group();
    taken = 0;
  }
  return lines.empty() ? std::nullopt : std::optional(lines[taken++]);
}

// The line editor's callbacks take no context.
const Completer* present_completer = nullptr;

char** complete_word(const char* word, int start, int /*end*/) {
  static std::vector<std::string> offers;
  rl_attempted_completion_over = 1;
  offers = (*present_completer)(
      std::string_view(rl_line_buffer).substr(0, static_cast<std::size_t>(start)), word);
  const bool is_verb = start == 0 && offers.size() == 1 && !offers.front().ends_with('[');
  rl_completion_append_character = is_verb ? int{' '} : 0;
  return rl_completion_matches(word, [](const char* /*word*/, int /*state*/) -> char* {
    if (offers.empty()) return nullptr;
    char* const offer = strdup(offers.back().c_str());
    offers.pop_back();
    return offer;
  });
}

void complete_with(const Completer& completer) {
  static std::string word_breaks = " \t[,;<\"";
  rl_basic_word_break_characters = word_breaks.data();
  rl_completer_word_break_characters = word_breaks.data();
  present_completer = &completer;
  rl_attempted_completion_function = completer ? complete_word : nullptr;
}

}  // namespace

bool input_is_terminal() { return isatty(STDIN_FILENO) != 0; }

std::optional<std::string> read_line(const std::string& prompt, const Completer& completer) {
  flush_output();
  if (!input_is_terminal()) return read_piped_line();
  std::setlocale(LC_CTYPE, "");
  rl_outstream = stderr;
  complete_with(completer);
  forget_ctrl_c();
  for (;;) {
    throw_if_interrupted();
    // A signal looks like the end of the input.
    const std::unique_ptr<char, decltype(&std::free)> line(readline(prompt.c_str()), std::free);
    const bool ctrl_c = forget_ctrl_c();
    throw_if_interrupted();
    if (line != nullptr) {
      if (*line != '\0') add_history(line.get());
      return line.get();
    }
    if (!ctrl_c) return std::nullopt;
    std::fputc('\n', stderr);
  }
}

}  // namespace pmpm
