// Simulated cycles a second, for each engine over net sizes.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "sim/machine/engine/engines.hpp"
#include "sim/machine/host/host.hpp"
#include "sim/net/generate/families.hpp"
#include "sim/reason/builtin.hpp"
#include "tests/benchmarks/measure.hpp"

namespace pmpm {
namespace {

std::string cycles_a_second(const Net& net, const std::string& engine) {
  if (std::ranges::count(engines_that_hold(capacity_for(net)), engine) == 0) return "too large";
  Host host(net, make_engine(engine, capacity_for(net)));
  const Program& downscan = builtin_program("downscan-published");
  const Element top = net.find_node(kTop).value();
  Counts counts;
  const double taken = best_milliseconds(5, [&] { counts = host.run(downscan, {&top, 1}); });
  return fmt::format("{:.0f}", 1000 * static_cast<double>(counts.cycles) / taken);
}

}  // namespace

void engines_table() {
  fmt::print("Cycles a second in a downscan of a whole tree, 16 deep.\n\n");
  fmt::print("| Elements | {} |\n|--:|--:|--:|--:|\n", fmt::join(engine_names(), " | "));
  for (const std::uint64_t width : {4, 64, 512, 8192}) {
    const Net net = generate_net(find_family("tree"), {.depth = 16, .width = width});
    fmt::print("| {} |", capacity_for(net).elements());
    for (const std::string& engine : engine_names())
      fmt::print(" {} |", cycles_a_second(net, engine));
    fmt::print("\n");
  }
}

}  // namespace pmpm
