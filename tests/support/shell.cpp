#include "tests/support/shell.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>

namespace pmpm {

nlohmann::json Finished::json() const {
  EXPECT_EQ(status, 0) << err;
  return nlohmann::json::parse(out);
}

std::string in_project(const std::string& path) { return PMPM_SOURCE_DIR "/" + path; }

std::string read_file(const std::filesystem::path& path) {
  const std::ifstream in(path, std::ios::binary);
  EXPECT_TRUE(in.is_open()) << path;
  std::ostringstream text;
  text << in.rdbuf();
  return text.str();
}

std::string shell_quoted(const std::string& word) {
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

Shell::Shell() {
  std::string pattern = std::filesystem::temp_directory_path() / "pmpm-test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("no temporary folder");
  folder_ = std::filesystem::path(pattern) / "work";
  std::filesystem::create_directory(folder_);
}

Shell::~Shell() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_.parent_path(), ignored);
}

std::string Shell::write(const std::string& name, const std::string& contents) const {
  std::ofstream(path(name), std::ios::binary) << contents;
  return name;
}

Finished Shell::pmpm(const std::vector<std::string>& arguments, const std::string& input) const {
  std::string line = "pmpm";
  for (const std::string& argument : arguments) line += ' ' + shell_quoted(argument);
  return run(line, input);
}

Finished Shell::run(const std::string& line, const std::string& input) const {
  write("../in", input);
  const int status = std::system(
      fmt::format(
          "cd {} && export PATH={}:\"$PATH\" PMPM_CACHE={} && ( {}\n) <../in >../out 2>../err",
          shell_quoted(folder_), shell_quoted(PMPM_BINARY_DIR), shell_quoted(cache()), line)
          .c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read("../out"),
          read("../err")};
}

}  // namespace pmpm
