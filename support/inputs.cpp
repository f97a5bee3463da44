#include "support/inputs.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#include <filesystem>
#include <map>
#include <mutex>

#include "support/error.hpp"

namespace pmpm {
namespace {

// Whether the file is an input, under any of its names.
bool is_input(const std::string& path, bool from_now_on) {
  static std::mutex mutex;
  static std::map<std::pair<dev_t, ino_t>, std::filesystem::path> inputs;

  struct stat status {};
  if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return false;
  const std::scoped_lock lock(mutex);
  std::error_code gone;
  if (from_now_on) inputs[{status.st_dev, status.st_ino}] = std::filesystem::absolute(path, gone);
  // An input may have been deleted since, and its inode given to another file.
  const auto input = inputs.find({status.st_dev, status.st_ino});
  return input != inputs.end() && std::filesystem::equivalent(input->second, path, gone);
}

}  // namespace

void note_input(const std::string& path) { is_input(path, true); }

void refuse_to_replace_input(const std::string& path) {
  if (!is_input(path, false)) return;
  throw bad_input(fmt::format("{} is an input, and would be replaced; choose another name", path));
}

}  // namespace pmpm
