#include "sim/machine/engine/banked/addresses.hpp"

namespace pmpm {

Addresses::Addresses(unsigned banks, std::uint32_t rows, Capacity capacity,
                     std::vector<std::uint8_t> node_banks)
    : banks_(banks), rows_(rows), capacity_(capacity), node_banks_(std::move(node_banks)) {
  for (Kind& kind : kinds_) kind.rows_taken.resize(banks);
}

PortRequest Addresses::to_port(PortRequest request) {
  unsigned elements_in_data = 0;
  if (request.op == Op::kWriteElement || request.op == Op::kRemoveElement) {
    if (request.op == Op::kWriteElement && request.element().is_link()) elements_in_data = 2;
    request.address = to_port(request.element());
  } else if (request.op == Op::kWriteName || request.op == Op::kBind) {
    elements_in_data = std::min(request.registers(), kBindWidth);
  }
  for (unsigned i = 0; i < elements_in_data; ++i)
    request.data[i] = to_port(Element{request.data[i]});
  return request;
}

std::uint32_t Addresses::to_port(Element element) {
  if (!capacity_.holds(element)) return kNoElement.address;
  const Kind& kind = kinds_[element.is_link() ? 1 : 0];
  while (kind.to_port.size() <= element.index()) place_next(element.is_link());
  return kind.to_port[element.index()];
}

void Addresses::place_next(bool is_link) {
  Kind& kind = kinds_[is_link ? 1 : 0];
  const auto index = static_cast<std::uint32_t>(kind.to_port.size());
  const auto bank_of = [&](unsigned turn) { return is_link ? banks_ - 1 - turn : turn; };
  const auto is_full = [&](unsigned bank) {
    return kinds_[0].rows_taken[bank] + kinds_[1].rows_taken[bank] == rows_;
  };
  unsigned turn = !is_link && index < node_banks_.size() ? node_banks_[index] : index % banks_;
  while (is_full(bank_of(turn))) turn = (turn + 1) % banks_;

  const std::uint32_t place = kind.rows_taken[bank_of(turn)]++ * banks_ + turn;
  const std::uint32_t link_bit = is_link ? Element::kLinkBit : 0;
  kind.to_port.push_back(link_bit | place);
  if (kind.from_port.size() <= place) kind.from_port.resize(place + 1, kNoElement.address);
  kind.from_port[place] = link_bit | index;
}

Element Addresses::from_port(Element address) const {
  const std::vector<std::uint32_t>& known = kinds_[address.is_link() ? 1 : 0].from_port;
  return address.index() < known.size() ? Element{known[address.index()]} : kNoElement;
}

Element Addresses::in_row(unsigned bank, std::uint32_t row, bool is_link) const {
  const std::uint32_t place = row * banks_ + bank;
  return from_port(is_link ? Element::link(banks_ * rows_ - 1 - place) : Element::node(place));
}

}  // namespace pmpm
