// Runs pmpm, and other tools, as a user would.
#pragma once

#include <filesystem>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

namespace pmpm {

struct Finished {
  int status = 0;  // 128 + N after signal N
  std::string out;
  std::string err;

  // Expects success and one JSON value on standard output.
  nlohmann::json json() const;
};

// A path in the checkout.
std::string in_project(const std::string& path);
std::string read_file(const std::filesystem::path& path);

// A temporary working directory.
class Shell {
 public:
  Shell();
  Shell(const Shell&) = delete;
  Shell& operator=(const Shell&) = delete;
  ~Shell();

  std::filesystem::path path(const std::string& name) const { return folder_ / name; }
  // Where pmpm keeps the RTL that it compiles for this shell. It is empty at first.
  std::filesystem::path cache() const { return folder_.parent_path() / "cache"; }
  // Returns the name.
  std::string write(const std::string& name, const std::string& contents) const;
  std::string read(const std::string& name) const { return read_file(path(name)); }

  Finished pmpm(const std::vector<std::string>& arguments, const std::string& input = {}) const;
  // A line for sh, with pmpm and the project's tools on its PATH.
  Finished run(const std::string& line, const std::string& input = {}) const;

 private:
  std::filesystem::path folder_;
};

std::string shell_quoted(const std::string& word);

}  // namespace pmpm
