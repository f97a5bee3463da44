#include "sim/reason/monotonic/contradictions.hpp"

#include "sim/reason/answer.hpp"

namespace pmpm {

std::vector<Element> find_contradictory(Host& host, const Program& program) {
  host.run(program, {});
  return bearers_of(host, program, "Clash");
}

}  // namespace pmpm
