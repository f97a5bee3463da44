#include "sim/reason/monotonic/scan.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "sim/reason/builtin.hpp"

namespace pmpm {

const ScanKind& find_scan_kind(Direction direction, std::string_view variant) {
  if (direction == Direction::kUp && variant == "published") return kUpscan;
  std::vector<std::string_view> variants;
  for (const ScanKind& kind : kScanKinds) {
    if (kind.direction != direction) continue;
    if (kind.variant == variant) return kind;
    variants.push_back(kind.variant);
  }
  throw bad_input(fmt::format("this scan has no variant '{}'; it has {}", variant,
                              fmt::join(variants, " and ")));
}

ScanResult monotonic_scan(Host& host, GraphSearch& search, const ScanKind& kind, Element start) {
  const Program& program = builtin_program(kind.program);
  ScanResult result;
  result.counts = host.run(program, std::array{start});
  result.coloring = read_coloring(host, program, kind.direction, start);
  result.k = (search.*kind.depth)(start);
  result.bound = std::uint64_t{kind.per_level} * result.k + kind.overhead;
  return result;
}

}  // namespace pmpm
