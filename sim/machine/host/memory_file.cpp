#include "sim/machine/host/memory_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "sim/machine/engine/banked/design.hpp"
#include "sim/net/formats/table/records.hpp"
#include "support/diagnostic.hpp"
#include "support/option_names.hpp"
#include "support/spelling.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

struct MemoryKey {
  std::string_view name;
  double MemorySpec::*value;
  double least, most;
  unsigned multiple = 0;  // if it is a whole number
};

constexpr double kLongestNs = 10'000;
constexpr std::array kMemoryKeys = {
    MemoryKey{"chip_mhz", &MemorySpec::chip_mhz, 1, 10'000},
    MemoryKey{"channels", &MemorySpec::channels, 1, 256, 1},
    MemoryKey{"banks", &MemorySpec::banks, 1, 256, 1},
    MemoryKey{"row_bytes", &MemorySpec::row_bytes, kLineBytes, 65'536, kLineBytes},
    MemoryKey{"queue", &MemorySpec::queue, 1, 256, 1},
    MemoryKey{"tCK", &MemorySpec::ck, 0.01, kLongestNs},
    MemoryKey{"tBURST", &MemorySpec::burst, 0.01, kLongestNs},
    MemoryKey{"tCCD", &MemorySpec::ccd, 0, kLongestNs},
    MemoryKey{"tCL", &MemorySpec::cl, 0, kLongestNs},
    MemoryKey{"tRCD", &MemorySpec::rcd, 0, kLongestNs},
    MemoryKey{"tRP", &MemorySpec::rp, 0, kLongestNs},
    MemoryKey{"tRAS", &MemorySpec::ras, 0, kLongestNs},
    MemoryKey{"tRTP", &MemorySpec::rtp, 0, kLongestNs},
    MemoryKey{"tRRD", &MemorySpec::rrd, 0, kLongestNs},
    MemoryKey{"tFAW", &MemorySpec::faw, 0, kLongestNs},
    MemoryKey{"tRFC", &MemorySpec::rfc, 0, kLongestNs},
    MemoryKey{"tREFI", &MemorySpec::refi, 1, 1e9},
    MemoryKey{"controller_ns", &MemorySpec::controller, 0, kLongestNs},
    MemoryKey{"jitter_ns", &MemorySpec::jitter, 0, kLongestNs},
    MemoryKey{"activate_pj", &MemorySpec::activate_pj, 0, 1e9},
    MemoryKey{"read_pj", &MemorySpec::read_pj, 0, 1e9}};

bool is_preset(const std::string& name) { return name == "ddr4" || name == "hbm2"; }

struct MemoryColumns {
  std::size_t name = 0, value = 1, cells = 2;
};

// If this row is a header: its column "value", and that of "name", or else its first other.
std::optional<MemoryColumns> memory_columns(const Record& row) {
  const auto column = [&](const char* heading) {
    return static_cast<std::size_t>(std::ranges::find(row.cells, heading, lower_case) -
                                    row.cells.begin());
  };
  const std::size_t cells = row.cells.size(), name = column("name"), value = column("value");
  if (value == cells) return std::nullopt;
  return MemoryColumns{name != cells ? name : value == 0 ? 1 : 0, value, cells};
}

// They are two cells of a table, or have blanks or '=' between them.
std::pair<std::string, std::string> name_and_value(const Source& source, const Record& row,
                                                   MemoryColumns columns) {
  if (row.cells.size() > 1 && row.cells.size() <= columns.cells)
    return {lower_case(row[columns.name]), row[columns.value]};
  const std::string_view line = row[0];
  const std::size_t gap = line.find_first_of(" \t=");
  if (row.cells.size() != 1 || gap == line.npos) {
    throw error_at(source, row.span, "expected a name and its value, as in 'tRCD,14.2'");
  }
  return {lower_case(line.substr(0, gap)), std::string(trimmed(line.substr(gap), " \t="))};
}

const MemoryKey& key_named(const Source& source, Span row, const std::string& name) {
  std::vector<std::string_view> names = {"preset"};
  for (const MemoryKey& key : kMemoryKeys) {
    if (lower_case(key.name) == name) return key;
    names.push_back(key.name);
  }
  const std::string near = suggest(name, names);
  throw error_at(source, row, fmt::format("a memory has no '{}'", name),
                 near.empty() ? fmt::format("it has {}", fmt::join(names, ", ")) : near);
}

double value_of(const MemoryKey& key, const Rows& rows, Span row, const std::string& cell) {
  const double value = number_in_cell(cell, rows.delimiter).value_or(-1);
  const std::optional<std::uint64_t> whole = whole_number_in_cell(cell);
  const bool has_form = key.multiple == 0 || (whole && *whole % key.multiple == 0);
  if (value >= key.least && value <= key.most && has_form) return value;
  throw error_at(rows.source, row,
                 fmt::format("{} takes a {} from {} to {}, not '{}'", key.name,
                             key.multiple > 1    ? fmt::format("multiple of {}", key.multiple)
                             : key.multiple == 1 ? "whole number"
                                                 : "number",
                             key.least, key.most, cell));
}

MemorySpec memory_in(const Source& source) {
  const Rows rows{source, find_delimiter(source)};
  std::array<std::optional<double>, kMemoryKeys.size()> given;
  std::optional<MemorySpec> preset;
  MemoryColumns columns;
  rows.each([&](const Record& row) {
    if (const auto header = memory_columns(row)) {
      columns = *header;
      return;
    }
    const auto [name, cell] = name_and_value(source, row, columns);
    if (name == "preset") {
      if (preset || !is_preset(lower_case(cell)))
        throw error_at(source, row.span, "a memory may start from one preset, ddr4 or hbm2");
      preset = read_memory(lower_case(cell), {});
      return;
    }
    const MemoryKey& key = key_named(source, row.span, name);
    if (std::exchange(given[&key - kMemoryKeys.data()], value_of(key, rows, row.span, cell)))
      throw error_at(source, row.span, fmt::format("{} has a value already", key.name));
  });

  MemorySpec memory = preset.value_or(MemorySpec());
  std::vector<std::string_view> lacking;
  for (std::size_t i = 0; i < given.size(); ++i) {
    if (const std::optional<double> value = given[i]) memory.*kMemoryKeys[i].value = *value;
    if (!given[i] && !preset) lacking.push_back(kMemoryKeys[i].name);
  }
  if (!lacking.empty()) {
    throw bad_input(printable(
        fmt::format("{} lacks {}; add a line such as 'preset,hbm2' to take them from there",
                    source.name, fmt::join(lacking, ", "))));
  }
  // Otherwise each refresh might close a row before it was read.
  const double least = 2 * (memory.rfc + memory.rp + memory.ras + memory.rcd + memory.rtp +
                            memory.rrd + memory.faw + memory.burst + 1000 / memory.chip_mhz);
  if (memory.refi >= least) return memory;
  throw bad_input(printable(fmt::format(
      "{} leaves no time between refreshes: with these timings, tREFI must be at least {:.0f} ns",
      source.name, least + 0.5)));
}

}  // namespace

MemorySpec read_memory(const std::string& preset_or_path, const std::string& encoding) {
  const std::string& name = preset_or_path;
  if (std::error_code ignored; !is_preset(name) && !std::filesystem::exists(name, ignored)) {
    throw bad_input(
        printable(fmt::format("{} takes on-chip, ddr4, hbm2 or a file, and there is no file '{}'",
                              option("memory"), name)));
  }
  MemorySpec memory = memory_in(
      is_preset(name)
          ? Source{name, std::string(embedded_text(hardware_files(), "memories/" + name + ".csv"))}
          : read_source(name, encoding));
  memory.name = name;
  return memory;
}

}  // namespace pmpm
