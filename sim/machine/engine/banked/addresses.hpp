// The addresses that the host chooses for the net's elements at the banked machine's port.
//
// The machine keeps node n in bank n mod P, filling rows from the bottom. Links go round the banks
// the other way, and fill rows from the top. So to choose an address is to choose a bank.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "hw/port.hpp"

namespace pmpm {

class Addresses {
 public:
  // The capacity must fit the rows. An element whose bank is full goes to the next that is not.
  Addresses(unsigned banks, std::uint32_t rows, Capacity capacity,
            std::vector<std::uint8_t> node_banks);

  PortRequest to_port(PortRequest request);
  // These give kNoElement where the host has put nothing.
  Element from_port(Element address) const;
  Element in_row(unsigned bank, std::uint32_t row, bool is_link) const;

 private:
  struct Kind {
    std::vector<std::uint32_t> to_port;
    std::vector<std::uint32_t> from_port;
    std::vector<std::uint32_t> rows_taken;  // by bank
  };

  std::uint32_t to_port(Element element);
  void place_next(bool is_link);

  unsigned banks_;
  std::uint32_t rows_;
  Capacity capacity_;
  std::vector<std::uint8_t> node_banks_;
  std::array<Kind, 2> kinds_;  // nodes, then links
};

}  // namespace pmpm
