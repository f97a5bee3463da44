#include "sim/observe/trace/layout.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <sstream>

#include "support/output_file.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

// GTKWave's flags for a row, by Radix, and for the two ends of a group.
constexpr std::array kRowFlags = {"@28", "@24", "@22", "@820"};
constexpr const char* kGroupBegins = "@800200";
constexpr const char* kGroupEnds = "@1000200";
// By group: green, yellow and orange. GTKWave's other colours are too dark for its black ground.
constexpr std::array kColours = {0, 3, 2};
constexpr int kWindowWidth = 1280, kWindowHeight = 860;

// GTKWave widens this pane to the longest label by itself, at the cost of the waves.
int names_width(const Layout& layout) {
  constexpr std::size_t kLetterWidth = 9, kLeastLetters = 24, kMostLetters = 70;
  std::size_t letters = kLeastLetters;
  for (const Layout::Group& group : layout.groups) {
    for (const Layout::Row& row : group.rows)
      letters = std::max(letters, count_characters(row.label));
  }
  return static_cast<int>(kLetterWidth * (std::min(letters, kMostLetters) + 3));
}

// So that the whole run is in view. At a zoom of -z, GTKWave draws 2^z time units in 200 pixels.
double zoom_to_fit(const Layout& layout) {
  const double waves_width = kWindowWidth - names_width(layout) - 100;
  return -std::log2(200 * static_cast<double>(layout.end_time - layout.start_time) / waves_width);
}

// A brace would end the label, and GTKWave hides all that comes before a dot, so look-alikes stand
// in.
std::string label_text(const std::string& label) {
  std::string text;
  for (const char c : printable(label.substr(0, 200))) {
    text += c == '.' ? "\u2024" : c == '{' ? "(" : c == '}' ? ")" : std::string(1, c);
  }
  return text;
}

// Both names are without their folder, so that the two files can move together.
std::string layout_text(const Layout& layout, const std::string& name,
                        const std::string& waveform_name) {
  std::ostringstream out;
  out << fmt::format(
      "[dumpfile] \"{}\"\n[savefile] \"{}\"\n[timestart] {}\n[size] {} {}\n"
      "*{:.3f} -1\n[sst_width] 1\n[signals_width] {}\n[sst_expanded] 0\n",
      printable(waveform_name), printable(name), layout.start_time, kWindowWidth, kWindowHeight,
      zoom_to_fit(layout), names_width(layout));
  unsigned colour = 0;
  for (const Layout::Group& group : layout.groups) {
    out << kGroupBegins << "\n-" << label_text(group.title) << '\n';
    for (const Layout::Row& row : group.rows) {
      out << kRowFlags.at(static_cast<std::size_t>(row.radix)) << '\n';
      out << "[color] " << kColours.at(colour % kColours.size()) << '\n';
      out << "+{" << label_text(row.label) << "} " << row.path << '\n';
    }
    out << kGroupEnds << "\n-" << label_text(group.title) << '\n';
    ++colour;
  }
  return out.str();
}

// A comment with a checksum goes first. GTKWave drops it on saving, and any edit falsifies it.
std::string sealed(const std::string& text) {
  const uLong sum = crc32_z(0, reinterpret_cast<const Bytef*>(text.data()), text.size());
  return fmt::format("[*] pmpm refreshes this layout until you change it ({:08x})\n{}", sum, text);
}

bool may_replace_layout(const std::string& path, const std::string& fresh) {
  std::error_code ignored;
  if (!std::filesystem::exists(path, ignored)) return true;
  if (!std::filesystem::is_regular_file(path, ignored) || is_read_only(path)) return false;
  const std::string old = contents_or_nothing(path);
  // The first release wrote no seal.
  return old == fresh || old == sealed(old.substr(old.find('\n') + 1));
}

}  // namespace

std::optional<std::string> save_layout(const Layout& layout, const std::string& waveform_path) {
  const std::filesystem::path waveform = waveform_path;
  const auto path = std::filesystem::path(waveform).replace_extension(".gtkw");
  const std::string text = layout_text(layout, path.filename(), waveform.filename());
  if (!may_replace_layout(path, text)) {
    return fmt::format("kept your {}; delete it to get a fresh layout next time", path.string());
  }
  write_file(path, sealed(text));
  return std::nullopt;
}

}  // namespace pmpm
