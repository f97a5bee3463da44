// The address of a node or a link.
#pragma once

#include <compare>
#include <cstdint>

namespace pmpm {

// Nodes and links are each numbered from 0, and nodes come first in address order.
struct Element {
  static constexpr std::uint32_t kLinkBit = 0x80000000;

  std::uint32_t address = 0xFFFFFFFF;  // by default, no element

  static constexpr Element node(std::uint32_t index) { return {index}; }
  static constexpr Element link(std::uint32_t index) { return {kLinkBit | index}; }

  constexpr bool is_link() const { return (address & kLinkBit) != 0; }
  constexpr std::uint32_t index() const { return address & ~kLinkBit; }
  constexpr bool operator==(const Element&) const = default;
  constexpr std::strong_ordering operator<=>(const Element&) const = default;
};

inline constexpr Element kNoElement;

}  // namespace pmpm
