// The banked machine at its routed clock rate against the best method on one CPU core, up to the
// answer in the host's memory. The net is loaded beforehand on both sides.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <optional>
#include <stdexcept>

#include "sim/net/generate/graphs.hpp"
#include "sim/reason/builtin.hpp"
#include "tests/benchmarks/link_sweep.hpp"
#include "tests/benchmarks/measure.hpp"
#include "tests/benchmarks/random_nets.hpp"
#include "tests/benchmarks/wide_search.hpp"
#include "tests/support/routed.hpp"

namespace pmpm {
namespace {

// What `./dev bitstream` gives.
constexpr double kMegahertz = 45.3;

// Often enough for a small net to be in the caches, and for a short job to be timed.
template <typename Work>
double best_microseconds(std::size_t steps, const Work& work) {
  const std::size_t repeats = 1 + 100'000 / steps;
  return 1000 / static_cast<double>(repeats) * best_milliseconds(steps > 1'000'000 ? 5 : 99, [&] {
           for (std::size_t i = 0; i < repeats; ++i) work();
         });
}

double sweep_microseconds(const Net& net, Element root, std::span<const std::uint32_t> below) {
  std::array<std::uint32_t, LinkSweep::kScans> starts{};
  starts.fill(root.index());
  LinkSweep sweep(net);
  const double taken = best_microseconds(net.link_count(), [&] { sweep.scan(starts); });
  if (std::ranges::all_of(below, [&](std::uint32_t node) { return sweep.reached(0, node); })) {
    return taken;
  }
  throw std::runtime_error("the sweep differs from plain search");
}

// The mean over the starts, of each method in the order of the table's columns.
std::vector<double> search_microseconds(PlainSearch& plain, WideSearch& wide,
                                        std::span<const Element> starts) {
  const auto time = [&](const auto& search) {
    const std::size_t steps = plain.reach(starts.front().index()).size() * starts.size();
    return best_microseconds(steps,
                             [&] {
                               for (const Element start : starts) search(start.index());
                             }) /
           static_cast<double>(starts.size());
  };
  std::vector<double> times = {time([&](std::uint32_t start) { plain.reach(start); })};
  for (const auto method : {&WideSearch::prefetching, &WideSearch::direction_optimizing}) {
    times.push_back(time([&](std::uint32_t start) { (wide.*method)(start); }));
    for (const Element start : starts) {
      (wide.*method)(start.index());
      const std::span<const std::uint32_t> reached = plain.reach(start.index());
      std::vector<std::uint32_t> sorted(reached.begin(), reached.end());
      std::ranges::sort(sorted);
      if (wide.reached() != sorted) throw std::runtime_error("the searches differ");
    }
  }
  return times;
}

void cpu_row(std::string_view work, const Net& net, const ParameterValues& set,
             std::string_view program, std::span<const Element> starts) {
  const bool down = program == "downscan";
  const auto from = down ? &Link::head : &Link::tail, to = down ? &Link::tail : &Link::head;
  PlainSearch plain(net, from, to);
  WideSearch wide(net, from, to);
  std::vector<double> cpu = search_microseconds(plain, wide, starts);
  if (down)
    cpu.push_back(sweep_microseconds(net, starts.front(), plain.reach(starts.front().index())));

  Host host(net, banked_engine_for(net, set));
  for (const Element& start : starts) {
    host.run(builtin_program(program), {&start, 1});
    check_answer(host, builtin_program(program), plain.reach(start.index()));
  }
  const std::uint64_t cycles = host.totals().cycles / starts.size();
  const std::uint64_t read_back = host.read_back_cycles() / starts.size();
  const double machine = static_cast<double>(cycles + read_back) / kMegahertz;
  fmt::print("| {} | {} | {} + {} | {:.1f} | {:.2f} |{} {:.1f} |\n", work,
             capacity_for(net).elements(), cycles, read_back, machine, fmt::join(cpu, " | "),
             down ? "" : " |", machine / std::ranges::min(cpu));
}

void graph_row(std::string_view work, std::string_view family, const Shape& shape,
               const ParameterValues& set = {}) {
  const Net graph = generate_net(find_family(family, graph_families()), shape);
  cpu_row(work, graph, set, "bfs", search_roots(graph, 4, shape.seed));
}

void taxonomy_row(std::string_view work, const Net& net, std::string_view program,
                  std::string_view from, const ParameterValues& set = {}) {
  const Element start = net.find_node(from).value();
  cpu_row(work, net, set, program, {&start, 1});
}

}  // namespace

void cpu_table() {
  fmt::print(
      "| Work | Elements | Clocks to scan + read back | At {} MHz, µs | Plain, µs | Prefetching, "
      "µs | "
      "Direction-optimizing, µs | Sweep, µs | Slowdown |\n|---|--:|--:|--:|--:|--:|--:|--:|--:|\n",
      kMegahertz);
  const ParameterValues large = {{"Rows", 1 << 21}};
  const auto tree_row = [](std::uint32_t nodes, const ParameterValues& set) {
    taxonomy_row("Downscan of a random tree", random_net(nodes, 1, Parents::kEvenly), "downscan",
                 "n0", set);
  };
  tree_row(4096, routed_parameters());
  tree_row(1 << 20, {});
  tree_row(1 << 23, large);
  const Net nouns = noun_hierarchy(read_wordnet());
  taxonomy_row("Downscan of entity.n.01", nouns, "downscan", "entity.n.01");
  taxonomy_row("Upscan of dog.n.01", nouns, "upscan", "dog.n.01");
  graph_row("Kronecker, scale 8", "kronecker", {.scale = 8}, routed_parameters());
  graph_row("Kronecker, scale 15", "kronecker", {.scale = 15});
  graph_row("Kronecker, scale 18", "kronecker", {.scale = 18}, large);
  graph_row("Uniform, scale 14", "uniform", {.scale = 14});
  graph_row("Uniform, scale 21, edge factor 2", "uniform", {.scale = 21, .edge_factor = 2}, large);
  graph_row("Grid, 256 × 256", "grid", {.scale = 16});
  graph_row("Grid, 1,024 × 1,024", "grid", {.scale = 20}, large);
}

}  // namespace pmpm
