#include "sim/reason/monotonic/contradictions.hpp"

#include <algorithm>

#include "sim/reason/answer.hpp"

namespace pmpm {

std::vector<Element> find_contradictory(Host& host, const Program& program) {
  host.run(program, {});
  return bearers_of(host, program, "Clash");
}

bool owes_to_exceptions(const Net& net, GraphSearch& search, std::span<const Element> contradictory,
                        bool cancel_links_too) {
  if (contradictory.empty() || !net.exceptions().any()) return false;
  if (net.disjoint_pairs() == 0) return true;
  return std::ranges::any_of(contradictory, [&](Element x) {
    std::vector<Element> above = search.nodes_from(x);
    std::ranges::sort(above);
    for (const Element tail : above) {
      for (const Element head : search.taxonomy().obstacles()->heads(tail, kNegative)) {
        if (!std::ranges::binary_search(above, head)) continue;
        const std::optional<Element> negative = net.find_link({tail, head, kNegative});
        if (cancel_links_too || (negative && net.is_exception(*negative))) return true;
      }
    }
    return false;
  });
}

}  // namespace pmpm
