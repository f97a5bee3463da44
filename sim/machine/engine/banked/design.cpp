#include "sim/machine/engine/banked/design.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <bit>
#include <filesystem>
#include <optional>

#include "support/decoding.hpp"
#include "support/diagnostic.hpp"
#include "support/option_names.hpp"
#include "support/spelling.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

constexpr const char* kTopFile = "banked/pmpm_banked_top.sv";
constexpr const char* kFileList = "banked/files.f";
constexpr std::array<std::string_view, 5> kRtlExtensions = {".sv", ".svh", ".v", ".vh", ".f"};

// The host depends on these, and cannot follow one beyond its range in the built-in RTL.
constexpr std::array kHostParameters = {"Banks",     "Rows",         "Markers",       "Lanes",
                                        "LinkTypes", "ProgramWords", "NameRegisters", "LoopDepth",
                                        "HubRows",   "ListEntries"};

// Removes and returns the text before the separator, or all of it.
std::string_view take_until(std::string_view& text, std::string_view separator) {
  const std::size_t end = std::min(text.find(separator), text.size());
  const std::string_view taken = text.substr(0, end);
  text.remove_prefix(std::min(end + separator.size(), text.size()));
  return trimmed(taken);
}

// "1 to 64, a power of two: banks of RAM", or just a meaning.
void read_comment(std::string_view comment, DesignParameter& parameter) {
  parameter.meaning = trimmed(comment);
  std::string_view range = take_until(comment, ":");
  const auto least = whole_number(take_until(range, " to "));
  const auto most = whole_number(take_until(range, ","));
  if (!least || !most) return;
  parameter.least = *least;
  parameter.most = *most;
  parameter.power_of_two = range.find("power of two") != range.npos;
  parameter.meaning = trimmed(comment);
}

std::optional<std::uint64_t> evaluate_default(std::string_view product,
                                              std::span<const DesignParameter> earlier) {
  std::uint64_t value = 1;
  do {
    const std::string_view factor = take_until(product, "*");
    const auto named = std::ranges::find(earlier, factor, &DesignParameter::name);
    const auto number = whole_number(factor);
    if (number ? *number > INT32_MAX : named == earlier.end()) return std::nullopt;
    value *= number ? *number : named->value;
  } while (!product.empty() && value <= INT32_MAX);
  return value;
}

void insist_on_range(const DesignParameter& limits, std::uint64_t value) {
  if (value >= limits.least && value <= limits.most &&
      (!limits.power_of_two || std::has_single_bit(value))) {
    return;
  }
  throw bad_input(
      printable(fmt::format("{} takes {}, not {}", limits.name, limits.range(), value)));
}

}  // namespace

std::string DesignParameter::range() const {
  return fmt::format("{}{} to {}", power_of_two ? "a power of two from " : "", least, most);
}

Design::Design(const ParameterValues& values, std::string folder) : folder_(std::move(folder)) {
  if (folder_.empty()) {
    const std::string path = std::string("rtl/") + kTopFile;
    read_parameters({path, std::string(embedded_text(hardware_files(), path))}, values);
    return;
  }
  read_folder();
  // Verilator takes comments in any encoding, so the text is not checked.
  read_parameters(
      {std::filesystem::path(folder_) / kTopFile, Decoder("").feed(own_sources_[kTopFile], true)},
      values);
  const Design built_in;
  for (const char* name : kHostParameters) insist_on_range(built_in.parameter(name), (*this)[name]);
  if (takes_lists()) insist_on_range(built_in.parameter("LinkMarkers"), (*this)["LinkMarkers"]);
}

Design Design::of_board(const ParameterValues& values) {
  Design design(values);
  design.is_board_ = true;
  std::erase_if(design.parameters_,
                [&](const DesignParameter& one) { return !values.contains(one.name); });
  return design;
}

bool Design::takes_lists() const {
  return std::ranges::count(parameters_, "LinkMarkers", &DesignParameter::name) != 0;
}

void Design::move_lists_off_chip() {
  if (!takes_lists()) {
    throw bad_input(
        printable(fmt::format("the RTL in '{}' has no port for a memory; {} writes RTL that has",
                              folder_, worded("'pmpm rtl --out DIR'", "`write_rtl`"))));
  }
  is_off_chip_ = true;
}

std::string Design::remedy(const std::string& options) const {
  if (!is_board_) return "use " + options;
  return fmt::format("{} without {} simulates a larger one", option("machine", "banked"),
                     option("device"));
}

void Design::read_folder() {
  namespace fs = std::filesystem;
  std::error_code error;
  for (const char* needed : {kFileList, kTopFile}) {
    if (fs::is_regular_file(fs::path(folder_) / needed, error)) continue;
    throw bad_input(
        printable(fmt::format("'{}' is no copy of the RTL, since it lacks {}; {} writes one",
                              folder_, needed, worded("'pmpm rtl --out DIR'", "`write_rtl`"))));
  }
  for (fs::recursive_directory_iterator file(folder_, error), end; !error && file != end;
       file.increment(error)) {
    const fs::path& path = file->path();
    std::error_code ignored;
    // Such as an editor's drafts, or .git.
    if (path.filename().string().starts_with('.')) {
      file.disable_recursion_pending();
    } else if (std::ranges::count(kRtlExtensions, path.extension().string()) != 0 &&
               file->is_regular_file(ignored)) {
      std::string text = read_bytes(path);
      // Verilator refuses the mark that some editors put first.
      if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
      own_sources_[path.lexically_relative(folder_)] = std::move(text);
    }
  }
  if (error) {
    throw bad_input(printable(fmt::format("cannot read '{}': {}", folder_, error.message())));
  }
}

void Design::read_parameters(const Source& top, const ParameterValues& values) {
  for (std::string_view rest = top.text; !rest.empty();) {
    std::string_view comment = take_until(rest, "\n");
    std::string_view code = take_until(comment, "//");
    if (code.starts_with(')')) break;
    if (!code.starts_with("parameter")) continue;
    const Span span{static_cast<std::size_t>(code.data() - top.text.data()), code.size()};
    const std::string_view declared = take_until(code, "=");
    DesignParameter parameter;
    parameter.name = declared.substr(declared.find_last_of(" \t]") + 1);
    parameter.by_default = trimmed(code, " \t,");
    read_comment(comment, parameter);
    const auto by_default = evaluate_default(parameter.by_default, parameters_);
    if (!by_default) {
      throw error_at(top, span, "pmpm cannot work out this default",
                     "write a decimal number, or a product such as '2 * Rows'");
    }
    parameter.value = *by_default;
    for (const auto& [name, value] : values) {
      if (lower_case(name) == lower_case(parameter.name)) parameter.value = value;
    }
    parameter.changed = parameter.value != *by_default;
    insist_on_range(parameter, parameter.value);
    parameters_.push_back(std::move(parameter));
  }
  for (const auto& given : values) parameter(given.first);
}

const DesignParameter& Design::parameter(std::string_view name) const {
  std::vector<std::string_view> names;
  for (const DesignParameter& one : parameters_) {
    if (lower_case(one.name) == lower_case(name)) return one;
    names.push_back(one.name);
  }
  const std::string near = suggest(name, names);
  throw bad_input(printable(
      fmt::format("pmpm_banked_top has no parameter '{}'; {}", name,
                  near.empty() ? fmt::format("it has {}", fmt::join(names, ", ")) : near)));
}

void Design::insist_on_room(Capacity size) const {
  const std::uint64_t needed = rows_for(size);
  if (needed <= elements()) return;
  const auto enough = [&](std::uint64_t each) { return std::bit_ceil((needed + each - 1) / each); };
  std::vector<std::string> remedies;
  if (enough(rows()) <= parameter("Banks").most) {
    remedies.push_back(option("banks", std::to_string(enough(rows()))));
  }
  if (enough(banks()) <= parameter("Rows").most) {
    remedies.push_back(option("set", fmt::format("Rows={}", enough(banks()))));
  }
  if (takes_lists() && size.nodes <= elements()) remedies.push_back(option("set", "LinkMarkers=0"));
  if (remedies.empty()) remedies.push_back(option("machine", "ideal"));
  throw limit_reached(fmt::format(
      "the net needs {} {}, but the {} holds {} in {}; {}", needed,
      has_link_markers() ? "elements" : "nodes", is_board_ ? "board" : "machine", elements(),
      counted(banks(), "bank"), remedy(fmt::to_string(fmt::join(remedies, " or ")))));
}

std::uint64_t Design::more_list_entries(std::uint64_t links) const {
  return std::bit_ceil(std::max<std::uint64_t>((*this)["ListEntries"], 2 * links / banks()) + 1);
}

std::map<std::string, std::string> Design::sources() const {
  std::map<std::string, std::string> all = own_sources_;
  for (const auto& [name, text] : hardware_files()) {
    if (folder_.empty() && name.starts_with("rtl/")) all.emplace(name.substr(4), text);
  }
  return all;
}

std::string Design::checksum() const {
  std::string all;
  for (const auto& [name, text] : sources()) all.append(name).append(1, '\0').append(text);
  return checksum_of(all + outside_text_);
}

std::string checksum_of(std::string_view bytes) {
  return fmt::format("{:08x}",
                     crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

}  // namespace pmpm
