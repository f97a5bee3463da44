#include "support/source.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "support/error.hpp"
#include "support/inputs.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

std::size_t line_start(std::string_view text, std::size_t offset) {
  return offset == 0 ? 0 : text.rfind('\n', offset - 1) + 1;
}

}  // namespace

Source::File Source::file_at(std::size_t offset) const {
  const auto after = std::ranges::upper_bound(used, offset, {}, &File::offset);
  return after == used.begin() ? File{name} : after[-1];
}

std::string_view Source::text_of(const File& file) const {
  const auto after = std::ranges::upper_bound(used, file.offset, {}, &File::offset);
  return std::string_view(text)
      .substr(0, after == used.end() ? text.size() : after->offset - 1)
      .substr(file.offset);
}

Position Source::position(std::size_t offset) const {
  const std::string_view before = std::string_view(text).substr(0, offset);
  const std::string_view in_file = before.substr(file_at(offset).offset);
  return {.line = 1 + static_cast<std::size_t>(std::ranges::count(in_file, '\n')),
          .column = 1 + count_characters(before.substr(line_start(text, before.size())))};
}

std::string_view Source::line_at(std::size_t offset) const {
  const std::string_view rest =
      std::string_view(text).substr(line_start(text, std::min(offset, text.size())));
  return rest.substr(0, rest.find('\n'));
}

std::string read_bytes(const std::string& path) {
  note_input(path == "-" ? "/dev/stdin" : path);
  const auto refusal = [&] {
    return bad_input(fmt::format("cannot read {}: {}", path, std::strerror(errno)));
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(
      path == "-" ? nullptr : std::fopen(path.c_str(), "rb"), std::fclose);
  std::FILE* file = path == "-" ? stdin : opened.get();
  if (file == nullptr) throw refusal();

  std::string bytes;
  struct stat status {};
  const auto check_size = [&](std::size_t size) {
    if (size > kLargestFile)
      throw limit_reached(fmt::format("{} is larger than {} GiB", path, kLargestFile >> 30));
  };
  if (fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode)) {
    check_size(status.st_size);
    bytes.reserve(status.st_size);
  }
  std::array<char, 1 << 16> block{};
  while (const std::size_t got = std::fread(block.data(), 1, block.size(), file)) {
    check_size(bytes.size() + got);
    bytes.append(block.data(), got);
    // No text starts so, and it may be endless.
    if (bytes.size() == block.size() && std::ranges::count(block, '\0') == std::ssize(block)) break;
  }
  if (std::ferror(file) != 0) throw refusal();
  return bytes;
}

}  // namespace pmpm
