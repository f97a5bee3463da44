// Lines from standard input: with editing and history at a terminal, and plainly from a pipe.
#pragma once

#include <optional>
#include <string>

namespace pmpm {

bool input_is_terminal();

// Nothing at the end of the input. The prompt goes to standard error, and only at a terminal.
std::optional<std::string> read_line(const std::string& prompt);

}  // namespace pmpm
