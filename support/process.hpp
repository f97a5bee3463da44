// Runs other programs.
#pragma once

#include <sys/types.h>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace pmpm {

// As the shell would find it, made absolute. Empty if there is none.
std::string find_program(const std::string& name);

// It and its children are killed if it is destroyed before it has ended.
class Process {
 public:
  // The first word is a path. With a folder, it runs there and keeps its temporary files there.
  explicit Process(std::vector<std::string> words, const std::filesystem::path& folder = {});
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  // Waits at most that long, and says whether it has ended.
  bool wait(int milliseconds);
  bool succeeded() const { return status_ == 0; }
  // Its standard output and error together.
  const std::string& output() const { return output_; }

 private:
  pid_t id_ = 0;
  int pipe_ = -1;
  std::optional<int> status_;
  std::string output_;
};

}  // namespace pmpm
