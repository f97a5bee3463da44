// Any text as LaTeX that prints it.
#pragma once

#include <string>
#include <string_view>

namespace pmpm {

// Defines the commands that latex_name uses.
inline constexpr std::string_view kLatexNameCommands = R"(\newcommand{\name}[1]{\texttt{#1}}
% With LuaLaTeX and a font that has the characters, make this {#2}.
\newcommand{\unicode}[2]{<U+#1>}
)";

std::string latex_name(std::string_view name);

}  // namespace pmpm
