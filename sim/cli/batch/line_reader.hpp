// Reads lines in groups, without waiting for more than the first of each.
#pragma once

#include <string>
#include <vector>

namespace pmpm {

class LineReader {
 public:
  // "-" is standard input.
  explicit LineReader(const std::string& path);
  LineReader(const LineReader&) = delete;
  LineReader& operator=(const LineReader&) = delete;
  ~LineReader();

  // The lines that have arrived; none only at the end.
  std::vector<std::string> next_group();

 private:
  void read_more();

  std::string path_;
  int file_;
  std::string pending_;
  std::size_t taken_ = 0;
  bool started_ = false;
  bool ended_ = false;
};

}  // namespace pmpm
