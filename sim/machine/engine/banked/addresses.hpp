// The addresses that the host chooses for the net's elements at the banked machine's port.
//
// The machine keeps node n in bank n mod P, filling rows from the bottom. Links go round the banks
// the other way, and fill rows from the top. So to choose an address is to choose a bank. It also
// chooses whether the element is a hub, since the first rows of each bank are.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "hw/port.hpp"
#include "sim/machine/engine/banked/design.hpp"

namespace pmpm {

struct NodeSite {
  std::uint8_t bank = 0;
  bool is_hub = false;
};

class Addresses {
 public:
  // The capacity must fit the rows, and the hubs theirs. Elements beyond the sites go to the banks
  // in turn, and one whose bank is full goes to the next that is not.
  Addresses(const Design& design, Capacity capacity, std::vector<NodeSite> sites);

  unsigned banks() const { return banks_; }
  // These two give kNoElement's address for one that can have no row.
  std::uint32_t to_port(Element element);
  std::uint32_t slot_of(Element element);  // its bank over its row
  // These give kNoElement where the host has put nothing.
  Element from_port(Element address) const;
  Element in_row(unsigned bank, std::uint32_t row) const;

 private:
  struct Kind {
    std::vector<std::uint32_t> to_port;
    std::vector<std::uint32_t> from_port;
  };

  struct FreeRows {
    std::uint32_t hub = 0;
    std::uint32_t spare = 0;  // a hub's row that no hub needs, for when the others run out
    std::uint32_t low = 0;
    std::uint32_t high = 0;  // just beyond the last
  };

  void place_next(bool is_link);

  unsigned banks_;
  std::uint32_t rows_, hub_rows_;
  Capacity capacity_;
  std::vector<NodeSite> sites_;
  std::vector<FreeRows> free_;  // by bank
  std::array<Kind, 2> kinds_;   // nodes, then links
};

}  // namespace pmpm
