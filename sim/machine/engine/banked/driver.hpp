// Turns what the host asks of any machine into what the banked one needs: its own addresses, and
// lists of links, which are laid out here and written through the port or into the memory.
#pragma once

#include <functional>
#include <vector>

#include "sim/machine/engine/banked/addresses.hpp"
#include "sim/machine/engine/banked/bank_lists.hpp"
#include "sim/machine/engine/banked/dram.hpp"

namespace pmpm {

class Driver {
 public:
  struct Outlets {
    std::function<void(const PortRequest&)> port;
    std::function<void(unsigned bank, std::uint32_t address, const MemoryLine&)>
        memory;  // if it has one
  };

  Driver(const Design& design, Capacity capacity, std::vector<NodeSite> sites, Outlets outlets);

  const Addresses& addresses() const { return addresses_; }
  PortRequest with_addresses(PortRequest request);  // of the elements that it names

  // Before anything is sent: these very requests will be, and then finish_loading() comes.
  void expect(Capacity size, const std::function<PortRequest(Element)>& request_for);
  void finish_loading();
  // It may take any number of requests, or none.
  void send(const PortRequest& request);

 private:
  // With the slots of the link and its ends.
  struct Wire {
    enum State : std::uint8_t { kAbsent, kListed, kUnlisted };

    std::array<std::uint32_t, 2> ends{};
    std::uint32_t slot = 0;
    std::uint8_t type = 0;
    State state = kAbsent;
  };

  Wire wire_of(const PortRequest& request);
  static bool has_ends(const Wire& wire);
  unsigned holder_of(const Wire& wire, unsigned side) const;
  std::uint32_t owner_of(std::uint32_t slot) const;
  BankLists::Item item_of(const Wire& wire, unsigned side) const;
  bool lay_out_within(std::vector<std::uint64_t>& budgets);
  void count_link(const Wire& wire, int step);
  ListHead with_weights(ListHead head, std::uint32_t node) const;
  void relist(Wire& wire, Wire anew);
  void send_link(const PortRequest& request, bool is_fresh);
  void send_lists();
  void send_lines(unsigned bank, Entries& entries, std::uint32_t end, std::uint32_t base);
  void insist_on_lists() const;

  Design design_;
  Capacity capacity_;
  Addresses addresses_;
  Outlets outlets_;
  unsigned row_bits_;
  std::uint32_t hub_rows_, list_entries_;
  bool takes_lists_, has_link_rows_;

  std::array<std::vector<bool>, 2> written_;  // nodes, then links
  std::vector<Wire> wires_;                   // by link
  std::uint32_t unlisted_ = 0;
  // What the planner weighs a pull by: the links of type 0, of each node's address by its side.
  std::vector<std::array<std::uint32_t, 2>> degrees_;
  std::array<std::uint32_t, 2> size_{}, sent_size_{};  // nodes, then those links
  std::vector<BankLists> lists_;
  std::vector<Entries> wiring_;  // by bank, if it is off the chip
  bool is_loading_ = false;
  std::vector<std::array<std::uint32_t, 2>> laid_at_;  // by link, while loading on the chip
};

}  // namespace pmpm
