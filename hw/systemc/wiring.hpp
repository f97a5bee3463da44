// What the host has programmed into the interconnect, and the marker lines that elements drive.
#pragma once

#include <vector>

#include "hw/port.hpp"

namespace pmpm {

struct Socket {
  MarkerSet markers = 0;
  bool present = false;
  // Of a link.
  std::uint8_t type = 0;
  std::uint32_t tail = 0;
  std::uint32_t head = 0;
};

struct Wiring {
  explicit Wiring(Capacity size)
      : capacity(size), sockets(size.elements()), links_at(size.elements()) {}

  Capacity capacity;
  std::vector<Socket> sockets;                       // by slot
  std::vector<std::vector<std::uint32_t>> links_at;  // by slot; may list links since moved
};

}  // namespace pmpm
