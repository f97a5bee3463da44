#include "support/copy_out.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>

#include "support/output_file.hpp"
#include "support/source.hpp"

namespace pmpm {

CopiedFiles copy_out(std::span<const EmbeddedFile> files, const std::string& folder) {
  CopiedFiles copied;
  std::vector<EmbeddedFile> missing;
  std::vector<std::string> different;
  std::error_code error;
  for (const EmbeddedFile& file : files) {
    const std::string path = std::filesystem::path(folder) / file.name;
    if (!std::filesystem::exists(std::filesystem::symlink_status(path, error))) {
      missing.push_back(file);
    } else if (std::filesystem::is_regular_file(path, error) && read_bytes(path) == file.text) {
      copied.unchanged.push_back(path);
    } else {
      different.push_back(path);
    }
  }
  if (!different.empty()) {
    throw bad_input(fmt::format(
        "nothing was copied, since that would overwrite your own {}; choose another folder",
        fmt::join(different, ", ")));
  }

  for (const EmbeddedFile& file : missing) {
    const std::filesystem::path path = std::filesystem::path(folder) / file.name;
    std::filesystem::create_directories(path.parent_path(), error);
    if (error) {
      throw bad_input(fmt::format("cannot make the folder {}: {}", path.parent_path().string(),
                                  error.message()));
    }
    write_file(path, file.text);
    copied.written.push_back(path);
  }
  return copied;
}

}  // namespace pmpm
