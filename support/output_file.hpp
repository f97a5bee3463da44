// Writes a file whole, or not at all.
#pragma once

#include <ostream>
#include <streambuf>
#include <string>
#include <string_view>
#include <vector>

namespace pmpm {

// What is written goes to a draft, which replaces the target on commit(). Until then the draft has
// no name, so it goes with the process however that ends. A symbolic link stays and leads to the
// target, and a read-only target is refused. A pipe, a device or an open descriptor such as
// /dev/stdout is written directly, from where it stands.
class OutputFile final : private std::streambuf {
 public:
  explicit OutputFile(const std::string& path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile() override;

  std::ostream& stream() { return stream_; }
  void commit();

 private:
  int overflow(int character) override;
  int sync() override;

  void replace_target() const;
  [[noreturn]] void fail(int cause) const;

  std::string name_;
  std::string target_;  // empty if it is written directly
  int file_ = -1;
  int write_error_ = 0;
  std::vector<char> buffer_ = std::vector<char>(1 << 16);
  std::ostream stream_{this};
};

void write_file(const std::string& path, std::string_view contents);

// For a file that pmpm wrote earlier, or watches, and that may be gone.
std::string contents_or_nothing(const std::string& path);

// Whether the file exists and may not be written. Its mode bits bind root too.
bool is_read_only(const std::string& path);

}  // namespace pmpm
