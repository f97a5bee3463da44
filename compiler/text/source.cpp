#include "compiler/text/source.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "compiler/text/diagnostic.hpp"
#include "compiler/text/error.hpp"
#include "compiler/text/inputs.hpp"
#include "compiler/text/utf8.hpp"

namespace pmpm {
namespace {

std::size_t line_start(std::string_view text, std::size_t offset) {
  return offset == 0 ? 0 : text.rfind('\n', offset - 1) + 1;
}

void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t at = kept; at < text.size(); ++at) {
    if (text[at] == '\r' && text[at + 1] == '\n') continue;
    text[kept++] = text[at] == '\r' ? '\n' : text[at];
  }
  text.resize(kept);
}

}  // namespace

Position Source::position(std::size_t offset) const {
  const std::string_view before = std::string_view(text).substr(0, offset);
  return {.line = 1 + static_cast<std::size_t>(std::ranges::count(before, '\n')),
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
  if (fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode)) bytes.reserve(status.st_size);
  std::array<char, 1 << 16> block{};
  while (const std::size_t got = std::fread(block.data(), 1, block.size(), file)) {
    bytes.append(block.data(), got);
  }
  if (std::ferror(file) != 0) throw refusal();
  return bytes;
}

Source decode_source(std::string name, std::string bytes, const std::string& /*encoding*/) {
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.erase(0, 3);
  unify_line_ends(bytes);
  Source source{std::move(name), std::move(bytes)};
  const std::size_t bad = std::min(find_invalid_utf8(source.text), source.text.find('\0'));
  if (bad != std::string::npos) throw error_at(source, {bad, 1}, "this is not UTF-8 text");
  return source;
}

}  // namespace pmpm
