#include "sim/reason/compare.hpp"

#include "sim/reason/ask.hpp"
#include "support/error.hpp"

namespace pmpm {

void state_exceptions_both_ways(Net& net) {
  const LinkType cancel = net.add_type(kCancel);
  for (std::uint32_t index = 0, count = net.link_count(); index < count; ++index) {
    const Link link = net.link(Element::link(index));
    if (link.type == kNegative) net.add_link({link.tail, link.head, cancel});
    if (link.type == cancel && !net.is_individual(link.head))
      net.add_link({link.tail, link.head, kNegative});
  }
}

std::vector<Opinion> compare_semantics(Host& host, GraphSearch& search, Element x, Element y) {
  std::vector<Opinion> opinions;
  for (const std::string& semantics : semantics_names()) {
    Opinion opinion{semantics};
    const Counts before = host.totals();
    try {
      opinion.answer = ask(host, search, {Verb::kQuery, x, y, semantics}).answer;
    } catch (const BadInput& error) {
      opinion.refusal = error.what();
    }
    opinion.counts = host.totals() - before;
    opinions.push_back(std::move(opinion));
  }
  return opinions;
}

}  // namespace pmpm
