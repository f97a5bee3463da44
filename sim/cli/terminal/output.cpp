#include "sim/cli/terminal/output.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <nlohmann/json.hpp>

#include "sim/cli/terminal/interrupt.hpp"
#include "support/error.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

void check_output() {
  if (std::ferror(stdout) == 0) return;
  throw_if_interrupted();
  throw bad_input(fmt::format("cannot write to standard output: {}", std::strerror(errno)));
}

}  // namespace

void print_raw(std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stdout);
  check_output();
}

void print_line(std::string_view text) { print_raw(printable_lines(text) + '\n'); }

void flush_output() {
  std::fflush(stdout);
  check_output();
}

std::string json_line(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace pmpm
