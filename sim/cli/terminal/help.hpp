// What --help prints.
#pragma once

#include <string>

namespace CLI {
class App;
}

namespace pmpm {

// The heading of the options that have no other.
inline constexpr const char* kGeneralOptions = "Options";

// CLI11's own layout differs between its versions, and later ones run a table's rows together. The
// manual page is made from this text.
std::string help_text(const CLI::App& app, const std::string& name);

}  // namespace pmpm
