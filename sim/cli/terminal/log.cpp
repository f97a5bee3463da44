#include "sim/cli/terminal/log.hpp"

#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/spdlog.h>

#include <chrono>

#include "support/utf8.hpp"

namespace pmpm {
namespace {

const auto kStarted = std::chrono::steady_clock::now();

spdlog::logger& logger() {
  static const auto instance = [] {
    auto made = spdlog::stderr_logger_mt("pmpm");
    made->set_pattern("%v");
    return made;
  }();
  return *instance;
}

}  // namespace

void start_logging(bool verbose) {
  logger().set_level(verbose ? spdlog::level::debug : spdlog::level::info);
}

void log_step(std::string_view message) {
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - kStarted;
  logger().debug("[{:9.6f} s] {}", elapsed.count(), printable(message));
}

void log_warning(std::string_view message) { logger().warn("warning: {}", printable(message)); }

void log_warnings(const std::vector<std::string>& messages) {
  for (const std::string& message : messages) log_warning(message);
}

void log_rendered(std::string_view message) { logger().warn("{}", printable_lines(message)); }

}  // namespace pmpm
