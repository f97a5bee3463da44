#include "sim/reason/monotonic/contradictions.hpp"

namespace pmpm {

std::vector<Element> find_contradictory(Host& host, const Program& program) {
  host.run(program, {});
  std::vector<Element> nodes;
  for (const Bearer& bearer : host.read_back(program.marker("Clash"))) {
    nodes.push_back(bearer.element);
  }
  return nodes;
}

}  // namespace pmpm
