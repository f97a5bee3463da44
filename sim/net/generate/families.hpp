// Families of nets whose depth and size can be set apart.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "sim/net/net.hpp"

namespace pmpm {

struct Shape {
  static constexpr std::uint64_t kLongest = 10'000'000;  // depth or width
  static constexpr std::uint64_t kMostBranching = 10'000;

  std::uint64_t depth = 8;
  std::uint64_t width = 4;
  std::uint64_t branching = 2;
  std::uint64_t seed = 1;
};

// Every net of every family has these two nodes, and a path from the first to the second.
inline constexpr std::string_view kBottom = "bottom";
inline constexpr std::string_view kTop = "top";

struct Family {
  std::string_view name;
  void (*build)(Net&, const Shape&);
  std::string_view downscan_start = kTop;
};

std::span<const Family> all_families();
const Family& find_family(std::string_view name);

// The same shape gives the same net on every platform.
Net generate_net(const Family& family, const Shape& shape);

}  // namespace pmpm
