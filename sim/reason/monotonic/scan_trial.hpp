// All four scans from a sample of nodes, to compare a net before and after a change.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "sim/reason/monotonic/scan.hpp"

namespace pmpm {

struct ScanTrial {
  std::uint64_t cycles = 0;
  std::uint64_t slowest = 0;         // the cycles of one scan
  std::vector<std::size_t> answers;  // by start, a hash
};

// In the order of kScanKinds.
using ScanTrials = std::array<ScanTrial, kScanKinds.size()>;

// Every node, or `most` of them at even distances.
std::vector<Element> sample_nodes(const Net& net, std::uint64_t most);

ScanTrials try_scans(Host& host, std::span<const Element> starts);

}  // namespace pmpm
