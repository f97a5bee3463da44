#include "sim/machine/engine/banked/addresses.hpp"

namespace pmpm {

Addresses::Addresses(const Design& design, Capacity capacity, std::vector<NodeSite> sites)
    : banks_(design.banks()),
      rows_(design.rows()),
      hub_rows_(design.hub_rows()),
      capacity_{capacity.nodes, design.has_link_markers() ? capacity.links : 0},
      sites_(std::move(sites)),
      free_(banks_, {.low = hub_rows_, .high = rows_}) {
  for (const NodeSite& site : sites_) free_[site.bank].spare += site.is_hub ? 1 : 0;
}

std::uint32_t Addresses::to_port(Element element) {
  if (!capacity_.holds(element)) return kNoElement.address;
  const Kind& kind = kinds_[element.is_link() ? 1 : 0];
  while (kind.to_port.size() <= element.index()) place_next(element.is_link());
  return kind.to_port[element.index()];
}

std::uint32_t Addresses::slot_of(Element element) {
  const Element address{to_port(element)};
  if (address == kNoElement) return address.address;
  const std::uint32_t place =
      address.is_link() ? banks_ * rows_ - 1 - address.index() : address.index();
  return place % banks_ * rows_ + place / banks_;
}

void Addresses::place_next(bool is_link) {
  Kind& kind = kinds_[is_link ? 1 : 0];
  const auto index = static_cast<std::uint32_t>(kind.to_port.size());
  const auto turn = static_cast<std::uint8_t>(is_link ? ~index % banks_ : index % banks_);
  const NodeSite site = !is_link && index < sites_.size() ? sites_[index] : NodeSite{turn};
  const auto is_full = [&](const FreeRows& rows) {
    return rows.low == rows.high && rows.spare == hub_rows_;
  };
  unsigned bank = site.bank;
  while (!site.is_hub && is_full(free_[bank])) bank = (bank + 1) % banks_;

  FreeRows& free = free_[bank];
  std::uint32_t row = 0;
  if (site.is_hub) {
    row = free.hub++;
  } else if (free.low == free.high) {
    row = free.spare++;
  } else {
    row = is_link ? --free.high : free.low++;
  }
  const std::uint32_t from_bottom = row * banks_ + bank;
  const std::uint32_t place = is_link ? banks_ * rows_ - 1 - from_bottom : from_bottom;
  const std::uint32_t link_bit = is_link ? Element::kLinkBit : 0;
  kind.to_port.push_back(link_bit | place);
  if (kind.from_port.size() <= place) kind.from_port.resize(place + 1, kNoElement.address);
  kind.from_port[place] = link_bit | index;
}

Element Addresses::from_port(Element address) const {
  const std::vector<std::uint32_t>& known = kinds_[address.is_link() ? 1 : 0].from_port;
  return address.index() < known.size() ? Element{known[address.index()]} : kNoElement;
}

Element Addresses::in_row(unsigned bank, std::uint32_t row) const {
  if (row >= rows_) return kNoElement;
  const std::uint32_t place = row * banks_ + bank;
  const Element node = from_port(Element::node(place));
  return node != kNoElement ? node : from_port(Element::link(banks_ * rows_ - 1 - place));
}

}  // namespace pmpm
