#include "sim/machine/engine/banked/driver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

#include "support/error.hpp"
#include "support/option_names.hpp"

namespace pmpm {
namespace {

// In the last word of a kWriteListed.
constexpr std::uint32_t kRowWasWritten = 1U << 31, kWritesEntries = 1U << 30;
// In the address of a kWriteList.
constexpr std::uint32_t kIsHead = 1U << 31, kIsSize = 1U << 30;
constexpr unsigned kListAddressBits = 24;

// The width of the nearest power of two, in its place in a list's word of a head.
std::uint32_t weight_field(std::uint32_t links) {
  constexpr unsigned kPlace = 20;
  const auto weight = static_cast<std::uint32_t>(std::bit_width(links + links / 3));
  return std::min(weight, 15U) << kPlace;
}

}  // namespace

Driver::Driver(const Design& design, Capacity capacity, std::vector<NodeSite> sites,
               Outlets outlets)
    : design_(design),
      capacity_(capacity),
      addresses_(design, capacity, std::move(sites)),
      outlets_(std::move(outlets)),
      row_bits_(std::countr_zero(design.rows())),
      hub_rows_(design.hub_rows()),
      list_entries_(design["ListEntries"]),
      takes_lists_(design.takes_lists()),
      has_link_rows_(design.has_link_markers()),
      lists_(design.banks(), BankLists(list_entries_, design["LinkTypes"])),
      wiring_(design.is_off_chip() && has_link_rows_ ? design.banks() : 0) {}

PortRequest Driver::with_addresses(PortRequest request) {
  unsigned elements_in_data = 0;
  if (request.op == Op::kWriteElement || request.op == Op::kRemoveElement) {
    if (request.op == Op::kWriteElement && request.element().is_link()) elements_in_data = 2;
    request.address = addresses_.to_port(request.element());
  } else if (request.op == Op::kWriteName || request.op == Op::kBind) {
    elements_in_data = std::min(request.registers(), kBindWidth);
  }
  for (unsigned i = 0; i < elements_in_data; ++i)
    request.data[i] = addresses_.to_port(Element{request.data[i]});
  return request;
}

Driver::Wire Driver::wire_of(const PortRequest& request) {
  if (request.op != Op::kWriteElement) return {};
  return {{addresses_.slot_of(request.tail()), addresses_.slot_of(request.head())},
          has_link_rows_ ? addresses_.slot_of(request.element()) : 0,
          request.link_type(),
          Wire::kUnlisted};
}

bool Driver::has_ends(const Wire& wire) {
  return wire.state != Wire::kAbsent && std::ranges::count(wire.ends, kNoElement.address) == 0;
}

// A hub's link is listed in the bank of its other end.
unsigned Driver::holder_of(const Wire& wire, unsigned side) const {
  const bool is_hub = wire.ends[side] % (1U << row_bits_) < hub_rows_;
  return wire.ends[is_hub ? 1 - side : side] >> row_bits_;
}

// The hubs of all banks, and then the bank's own rows.
std::uint32_t Driver::owner_of(std::uint32_t slot) const {
  const std::uint32_t row = slot % (1U << row_bits_);
  return row + hub_rows_ * (row < hub_rows_ ? slot >> row_bits_ : addresses_.banks() - 1);
}

BankLists::Item Driver::item_of(const Wire& wire, unsigned side) const {
  return {list_entry(wire.type, wire.slot, wire.ends[1 - side]), owner_of(wire.ends[side]), side};
}

void Driver::expect(Capacity size, const std::function<PortRequest(Element)>& request_for) {
  if (!takes_lists_) return;
  is_loading_ = true;
  if (size.nodes != 0) addresses_.to_port(Element::node(size.nodes - 1));  // nodes choose first
  wires_.resize(size.links);
  for (std::uint32_t link = 0; link < size.links; ++link) {
    wires_[link] = wire_of(request_for(Element::link(link)));
    count_link(wires_[link], 1);
  }
  laid_at_.resize(design_.is_off_chip() ? 0 : size.links);
  for (std::vector<std::uint64_t> budgets(lists_.size(), list_entries_); !lay_out_within(budgets);)
    continue;
  unlisted_ = static_cast<std::uint32_t>(std::ranges::count(wires_, Wire::kUnlisted, &Wire::state));
  insist_on_lists();
}

// Lists the links whose entries are within their banks' budgets. If directories then take too
// much, it lowers the budgets and fails.
bool Driver::lay_out_within(std::vector<std::uint64_t>& budgets) {
  std::vector<std::uint64_t> spent(budgets.size());
  for (Wire& wire : wires_) {
    if (!has_ends(wire)) continue;
    const unsigned one = holder_of(wire, 0), other = holder_of(wire, 1);
    const bool fits =
        spent[one] < budgets[one] && spent[other] + (one == other ? 1 : 0) < budgets[other];
    wire.state = fits ? Wire::kListed : Wire::kUnlisted;
    for (const unsigned bank : {one, other}) spent[bank] += fits ? 1 : 0;
  }
  bool all_fit = true;
  for (unsigned bank = 0; bank < lists_.size(); ++bank) {
    std::vector<BankLists::Item> items;
    items.reserve(spent[bank]);
    for (std::size_t link = wires_.size(); link-- > 0;) {
      for (unsigned side = 0; side < 2 && wires_[link].state == Wire::kListed; ++side) {
        if (holder_of(wires_[link], side) != bank) continue;
        items.push_back(item_of(wires_[link], side));
        if (!laid_at_.empty()) items.back().address = &laid_at_[link][side];
      }
    }
    lists_[bank].lay_out(std::move(items));
    if (lists_[bank].excess() == 0) continue;
    budgets[bank] = spent[bank] - std::min<std::uint64_t>(spent[bank], lists_[bank].excess());
    all_fit = false;
  }
  return all_fit;
}

void Driver::finish_loading() {
  is_loading_ = false;
  laid_at_ = {};
  send_lists();
}

void Driver::send(const PortRequest& request) {
  // A start without a program only ends a run, as the host must before it takes a link back.
  if (request.op == Op::kStart && request.address != 0) insist_on_lists();
  const Element element = request.element();
  const bool writes = request.op == Op::kWriteElement;
  if ((!writes && request.op != Op::kRemoveElement) || !capacity_.holds(element))
    return outlets_.port(with_addresses(request));

  std::vector<bool>& written = written_[element.is_link() ? 1 : 0];
  if (written.size() <= element.index()) written.resize(element.index() + 1);
  const bool is_fresh = !written[element.index()];
  written[element.index()] = true;
  if (takes_lists_ && element.is_link()) return send_link(request, is_fresh);

  PortRequest sent = with_addresses(request);
  if (writes && is_fresh) sent.op = takes_lists_ ? Op::kWriteListed : Op::kAddElement;
  const std::uint32_t slot = addresses_.slot_of(element);
  if (sent.op == Op::kWriteListed) {
    ++size_[0];
    const bool is_hub = slot % (1U << row_bits_) < hub_rows_;
    const ListHead head = is_hub ? ListHead() : lists_[slot >> row_bits_].send_head(owner_of(slot));
    std::ranges::copy(with_weights(head, sent.address), sent.data.begin());
  }
  outlets_.port(sent);
}

void Driver::count_link(const Wire& wire, int step) {
  if (!has_ends(wire) || wire.type != 0) return;
  size_[1] += step;
  for (unsigned side = 0; side < 2; ++side) {
    const std::uint32_t bank = wire.ends[side] >> row_bits_;
    const std::uint32_t node = wire.ends[side] % (1U << row_bits_) * addresses_.banks() + bank;
    if (addresses_.from_port(Element::node(node)) == kNoElement) continue;
    if (degrees_.size() <= node) degrees_.resize(node + 1);
    degrees_[node][side] += step;
  }
}

// A weight is only a hint, so it is not sent anew unless the head has changed.
ListHead Driver::with_weights(ListHead head, std::uint32_t node) const {
  for (unsigned side = 0; side < 2 && node < degrees_.size(); ++side)
    head[1 + side] |= weight_field(degrees_[node][side]);
  return head;
}

void Driver::relist(Wire& wire, Wire anew) {
  const auto lists_of = [&](unsigned side) -> BankLists& { return lists_[holder_of(wire, side)]; };
  for (unsigned side = 0; side < 2 && wire.state == Wire::kListed; ++side)
    lists_of(side).remove(item_of(wire, side));
  unlisted_ -= wire.state == Wire::kUnlisted ? 1 : 0;
  count_link(wire, -1);
  wire = anew;
  count_link(wire, 1);
  if (has_ends(wire) && lists_of(0).add(item_of(wire, 0))) {
    if (lists_of(1).add(item_of(wire, 1))) {
      wire.state = Wire::kListed;
    } else {
      lists_of(0).remove(item_of(wire, 0));
    }
  }
  unlisted_ += wire.state == Wire::kUnlisted ? 1 : 0;
}

void Driver::send_link(const PortRequest& request, bool is_fresh) {
  const std::uint32_t index = request.element().index();
  if (wires_.size() <= index) wires_.resize(index + 1);
  Wire& wire = wires_[index];
  if (!is_loading_) relist(wire, wire_of(request));
  if (!wiring_.empty() && has_ends(wire)) {
    wiring_[wire.slot >> row_bits_].store(wire.slot % (1U << row_bits_),
                                          list_entry(wire.type, wire.ends[1], wire.ends[0]));
  }

  const bool writes_entries = wire.state == Wire::kListed && !laid_at_.empty();
  if (has_link_rows_ || writes_entries) {
    PortRequest sent = with_addresses(request);
    if (!has_link_rows_) sent.address = Element::kLinkBit;
    if (wire.state == Wire::kUnlisted && is_fresh) sent.op = Op::kAddElement;
    if (wire.state == Wire::kListed) {
      sent.op = Op::kWriteListed;
      sent.data[3] = is_fresh ? 0 : kRowWasWritten;
    }
    if (writes_entries) {
      sent.data[2] |= laid_at_[index][0] << 8;
      sent.data[3] |= laid_at_[index][1] | kWritesEntries;
      for (unsigned side = 0; side < 2; ++side)
        lists_[holder_of(wire, side)].entries().mark_sent(laid_at_[index][side]);
    }
    outlets_.port(sent);
  }
  if (!is_loading_) send_lists();
}

void Driver::send_lists() {
  const unsigned banks = addresses_.banks();
  for (unsigned bank = 0; bank < banks; ++bank) {
    Entries& entries = lists_[bank].entries();
    const std::uint32_t in_bank = bank << kListAddressBits;
    if (design_.is_off_chip()) send_lines(bank, entries, list_entries_, 0);  // and none is left
    if (!wiring_.empty())
      send_lines(bank, wiring_[bank], UINT32_MAX, std::max(list_entries_, 1U << row_bits_));
    entries.for_each_unsent(list_entries_, [&](std::uint32_t at) {
      outlets_.port({Op::kWriteList,
                     in_bank | at,
                     {static_cast<std::uint32_t>(entries[at]),
                      static_cast<std::uint32_t>(entries[at] >> 32)}});
    });
    lists_[bank].for_each_unsent_head([&](std::uint32_t owner) {
      // A row goes by the address that a node there would have.
      const std::uint32_t node = owner < hub_rows_ * banks
                                     ? owner % hub_rows_ * banks + owner / hub_rows_
                                     : (owner - hub_rows_ * (banks - 1)) * banks + bank;
      const ListHead head = with_weights(lists_[bank].send_head(owner), node);
      outlets_.port({Op::kWriteList, kIsHead | in_bank, {head[0], head[1], head[2], node}});
    });
  }
  if (std::exchange(sent_size_, size_) != size_)
    outlets_.port({Op::kWriteList, kIsSize, {size_[0], size_[1]}});
}

// As pmpm_walker.sv reads them: an entry without a link takes 32 bits if its far end fits in 24.
void Driver::send_lines(unsigned bank, Entries& entries, std::uint32_t end, std::uint32_t base) {
  const bool is_short = !has_link_rows_ && addresses_.banks() << row_bits_ <= 1U << 24;
  const std::uint32_t bytes = is_short ? 4 : 8;
  const std::uint32_t per_line = kLineBytes / bytes;
  std::uint32_t sent_up_to = 0;
  entries.for_each_unsent(end, [&](std::uint32_t at) {
    if (at < sent_up_to) return;
    const std::uint32_t first = at - at % per_line;
    MemoryLine line;
    for (std::uint32_t i = 0; i < per_line; ++i) {
      const ListEntry entry = entries[first + i];
      const ListEntry stored = is_short ? entry >> 56 << 24 | (entry & 0xFFFFFF) : entry;
      std::memcpy(&line[std::size_t{i} * bytes], &stored, bytes);
    }
    outlets_.memory(bank, (base + first) * bytes, line);
    sent_up_to = first + per_line;
  });
}

// A link with neither a row nor entries is not in the machine at all.
void Driver::insist_on_lists() const {
  if (has_link_rows_ || unlisted_ == 0) return;
  if (!has_ends(*std::ranges::find(wires_, Wire::kUnlisted, &Wire::state))) {
    throw limit_reached("a link of the net points at a link, which needs a row; " +
                        design_.remedy(option("set", "LinkMarkers=1")));
  }
  const std::uint64_t enough = design_.more_list_entries(wires_.size());
  throw limit_reached(
      "a bank's lists are full, and with LinkMarkers=0 every link must be in them; " +
      design_.remedy(enough > design_.parameter("ListEntries").most
                         ? "more banks"
                         : option("set", fmt::format("ListEntries={}", enough))));
}

}  // namespace pmpm
