#include "sim/reason/netl/scan.hpp"

#include <fmt/format.h>

#include <array>

#include "sim/reason/builtin.hpp"
#include "support/error.hpp"

namespace pmpm {

NetlScan netl_scan(Host& host, Direction direction, Element start, std::string_view variant) {
  const bool up = direction == Direction::kUp;
  const bool suspicion = variant == "suspicion" && !up;
  const bool exhaustive = variant == "exhaustive" && !up;
  if (!suspicion && !exhaustive && variant != "default" && variant != "simple") {
    throw bad_input(
        fmt::format("this NETL scan has no variant '{}'; it has {}", variant,
                    up ? "default and simple" : "default, simple, suspicion and exhaustive"));
  }
  const Program& program = builtin_program(variant == "simple" ? "netl-simple" : "netl",
                                           suspicion    ? "suspicious-downscan"
                                           : exhaustive ? "exhaustive-downscan"
                                           : up         ? "upscan"
                                                        : "downscan");
  NetlScan scan{.program = &program};
  scan.counts = host.run(program, std::array{start});
  const std::array<std::pair<MarkerSet, std::vector<Element>*>, 4> lists = {
      {{program.marker("T"), &scan.coloring.true_nodes},
       {program.marker("F"), &scan.coloring.false_nodes},
       {program.marker("Raced"), &scan.races},
       {suspicion ? program.marker("Suspect") : 0, &scan.suspects}}};
  for (const Bearer& bearer :
       host.read_back(lists[0].first | lists[1].first | lists[2].first | lists[3].first)) {
    for (const auto& [marker, list] : lists) {
      if ((bearer.markers & marker) != 0 && !bearer.element.is_link())
        list->push_back(bearer.element);
    }
  }
  return scan;
}

}  // namespace pmpm
