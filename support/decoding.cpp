// From the bytes that an editor saved to UTF-8 with plain line ends, for every reader.
#include "support/decoding.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <utility>

#include "support/diagnostic.hpp"
#include "support/option_names.hpp"
#include "support/source.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

std::string encoding_help() {
  return "save it as UTF-8, or for a net or a batch name its encoding, as in " +
         option("encoding", "windows-1251");
}

// By a byte-order mark, or by the zero half of each ASCII character.
std::string wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  const std::string_view start = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == '\0' ? 1 : 0;
  if (zeros[1] > start.size() / 8 && zeros[1] > 8 * zeros[0]) return "UTF-16LE";
  if (zeros[0] > start.size() / 8 && zeros[0] > 8 * zeros[1]) return "UTF-16BE";
  return {};
}

class Converter {
 public:
  explicit Converter(const std::string& encoding) : state_(iconv_open("UTF-8", encoding.c_str())) {
    if (reinterpret_cast<std::intptr_t>(state_) == -1) {
      throw bad_input(fmt::format("there is no encoding '{}'; `iconv -l` lists them", encoding));
    }
  }
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() { iconv_close(state_); }

  // Takes as much as is valid off the bytes, and appends it.
  void take(std::string_view& bytes, std::string& text) {
    char* in = const_cast<char*>(bytes.data());
    std::array<char, 4096> block;
    std::size_t left = bytes.size();
    const auto step = [&](char** from) {
      char* out = block.data();
      std::size_t room = block.size();
      const bool stuck = iconv(state_, from, &left, &out, &room) == SIZE_MAX && errno != E2BIG;
      text.append(block.data(), out);
      return !stuck;
    };
    while (left > 0 && step(&in)) {
    }
    bytes.remove_prefix(bytes.size() - left);
    // Some encodings hold a letter back, in case an accent follows.
    step(nullptr);
  }

  // Appends as much as is valid, and says whether that was all.
  bool convert(std::string_view bytes, std::string& text) {
    take(bytes, text);
    return bytes.empty();
  }

 private:
  iconv_t state_;
};

void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t at = kept; at < text.size(); ++at) {
    if (text[at] == '\r' && text[at + 1] == '\n') continue;
    text[kept++] = text[at] == '\r' ? '\n' : text[at];
  }
  text.resize(kept);
}

std::string western_warning(const std::string& name, std::size_t line) {
  return fmt::format("{}:{}: this is not UTF-8, and is read as Windows-1252; if that is wrong, {}",
                     name, line, encoding_help());
}

// Western accents come singly or in pairs. Longer runs are another script, which is not guessed at.
void read_stray_bytes_as_western(Source& source, std::size_t first) {
  const std::string_view old = source.text;
  const auto is_high = [&](std::size_t at) { return at < old.size() && (old[at] & 0x80) != 0; };
  Converter western("WINDOWS-1252");
  std::string text;
  std::size_t strays = 0;
  std::size_t in_runs = 0;
  std::size_t at = 0;
  for (std::size_t good = first; good != std::string::npos;
       good = find_invalid_utf8(old.substr(at))) {
    text += old.substr(at, good);
    at += good;
    ++strays;
    const bool before = is_high(at - 1);
    const bool after = is_high(at + 1);
    if ((before && (after || is_high(at - 2))) || (after && is_high(at + 2))) ++in_runs;
    if (!western.convert(old.substr(at, 1), text)) append_character(text, old[at] & 0xFF);
    ++at;
  }
  if (2 * in_runs > strays)
    throw error_at(source, {first, 1}, "this is not UTF-8 text", encoding_help());
  source.warning = western_warning(source.name, source.position(first).line);
  source.text = text.append(old.substr(at));
}

void check_line_lengths(const Source& source) {
  // Each step looks back from as far as a line may reach.
  for (std::size_t start = 0; source.text.size() - start > kLongestLine;) {
    const std::size_t end = source.text.rfind('\n', start + kLongestLine);
    if (end == std::string::npos || end < start) {
      throw limit_reached(fmt::format("{}:{}: the line is longer than {} MiB", source.name,
                                      source.position(start).line, kLongestLine >> 20));
    }
    start = end + 1;
  }
}

}  // namespace

Source decode_source(std::string name, std::string bytes, const std::string& encoding,
                     Lines lines) {
  std::string from = wide_encoding(bytes);
  if (from.empty() && !bytes.starts_with(kUtf8Mark)) from = encoding;
  Source source{std::move(name)};
  const bool whole = from.empty() || Converter(from).convert(bytes, source.text);
  if (from.empty()) source.text = std::move(bytes);
  if (source.text.starts_with(kUtf8Mark)) source.text.erase(0, kUtf8Mark.size());
  unify_line_ends(source.text);
  if (!whole) throw error_at(source, {source.text.size(), 1}, "what follows is not valid " + from);
  // DOS editors end a file with Ctrl-Z.
  if (source.text.ends_with('\x1A')) source.text.pop_back();

  if (const std::size_t zero = source.text.find('\0'); zero != std::string::npos) {
    const bool packed = source.text.starts_with("PK") || source.text.starts_with("\x1F\x8B");
    throw error_at(source, {zero, 1}, "this is not UTF-8 text: it has a NUL byte",
                   packed ? "unpack the archive, or save the spreadsheet as CSV" : "");
  }
  if (lines == Lines::kLimited) check_line_lengths(source);
  const std::size_t stray = find_invalid_utf8(source.text);
  if (stray != std::string::npos) read_stray_bytes_as_western(source, stray);
  return source;
}

Source decode_unless_utf8(std::string name, std::string bytes, const std::string& encoding) {
  const bool utf8 = find_invalid_utf8(bytes) == std::string::npos;
  return decode_source(std::move(name), std::move(bytes), utf8 ? "" : encoding);
}

std::string StreamDecoder::feed(std::string_view bytes, bool last) {
  constexpr std::size_t kLongestCharacter = 4;
  held_ += bytes;
  const bool first = !wide_;
  const bool whole_line = held_.find_first_of("\r\n") != std::string::npos;
  if (first && held_.size() < kLongestCharacter && !whole_line && !last) return {};
  if (first) wide_ = wide_encoding(held_);
  std::string text;
  if (wide_->empty()) {
    text = std::exchange(held_, {});
  } else {
    std::string_view rest = held_;
    Converter(*wide_).take(rest, text);
    held_ = std::string(rest);
    if (held_.size() >= (last ? 1 : kLongestCharacter))
      throw bad_input(fmt::format("{} is not valid {}", name_, *wide_));
  }
  if (first && text.starts_with(kUtf8Mark)) text.erase(0, kUtf8Mark.size());
  if (text.empty()) return text;
  if (std::exchange(after_return_, text.back() == '\r') && text.front() == '\n') text.erase(0, 1);
  unify_line_ends(text);
  return text;
}

void StreamDecoder::mend_line(std::string& line) {
  ++line_number_;
  if (line == "\x1A") line.clear();
  if (find_invalid_utf8(line) == std::string::npos) return;
  try {
    Source source = decode_source(name_, line, encoding_);
    line = std::move(source.text);
    if (!source.warning.empty() && warning_.empty())
      warning_ = western_warning(name_, line_number_);
  } catch (const Error&) {
    if (warning_.empty())
      warning_ =
          fmt::format("{}:{}: this is not UTF-8 text; {}", name_, line_number_, encoding_help());
  }
}

}  // namespace pmpm
