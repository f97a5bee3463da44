// Messages on standard error, through spdlog.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace pmpm {

void start_logging(bool verbose);

// Shown only with --verbose.
void log_step(std::string_view message);
void log_warning(std::string_view message);
void log_warnings(const std::vector<std::string>& messages);
// For a message that is already rendered, such as a diagnostic.
void log_rendered(std::string_view message);

}  // namespace pmpm
