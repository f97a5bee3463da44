// Times the published scans of WordNet's nouns on the fast engine, against a plain search.
#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <limits>
#include <sstream>
#include <stdexcept>

#include "compiler/compile.hpp"
#include "sim/engine/engines.hpp"
#include "sim/host/host.hpp"
#include "sim/reason/builtin.hpp"
#include "tests/benchmarks/plain_search.hpp"
#include "tests/benchmarks/wordnet_nouns.hpp"

namespace pmpm {
namespace {

template <typename Work>
double best_milliseconds(const Work& work) {
  constexpr int kRuns = 9;
  double best = std::numeric_limits<double>::infinity();
  for (int run = 0; run < kRuns; ++run) {
    const auto start = std::chrono::steady_clock::now();
    work();
    const auto taken = std::chrono::steady_clock::now() - start;
    best = std::min(best, std::chrono::duration<double, std::milli>(taken).count());
  }
  return best;
}

Program upscan_of_every_node() {
  std::ostringstream text;
  text << std::ifstream(PMPM_SOURCE_DIR "/programs/upscan.mp").rdbuf()
       << "for n in <off[T]> do upscan(n, T, F)\n";
  return choose_entry(compile({"every-upscan.mp", text.str()}).programs);
}

void check_answer(Host& host, const Program& program, std::span<const std::uint32_t> reached) {
  std::vector<std::uint32_t> marked;
  for (const Bearer& bearer : host.read_back(program.marker("T"))) {
    marked.push_back(bearer.element.index());
  }
  std::vector<std::uint32_t> expected(reached.begin(), reached.end());
  std::ranges::sort(expected);
  if (marked != expected) throw std::runtime_error(program.entry + " differs from plain search");
}

void print_row(std::string_view work, double plain, double fast, Counts counts) {
  fmt::print("| {} | {:.2f} ms | {:.2f} ms | {:.1f} | {} |\n", work, plain, fast, fast / plain,
             counts.cycles);
}

void wordnet_table() {
  const Net net = read_wordnet_nouns("/usr/share/wordnet/data.noun");
  const Element root = net.find_node("00001740").value();
  PlainSearch down(net, &Link::head, &Link::tail);
  PlainSearch up(net, &Link::tail, &Link::head);
  Host host(net, make_engine("fast", capacity_for(net)));
  fmt::print("WordNet's nouns: {} nodes, {} links\n\n", net.node_count(), net.link_count());
  fmt::print("| Work | Plain search | `fast` | Ratio | Cycles |\n|---|---|---|---|---|\n");

  const Program& downscan = builtin_program("downscan-published");
  Counts counts;
  double plain = best_milliseconds([&] { down.reach(root.index()); });
  double fast = best_milliseconds([&] { counts = host.run(downscan, {&root, 1}); });
  check_answer(host, downscan, down.reach(root.index()));
  print_row("Downscan of the root", plain, fast, counts);

  const Program every = upscan_of_every_node();
  plain = best_milliseconds([&] {
    for (std::uint32_t node = 0; node < net.node_count(); ++node) up.reach(node);
  });
  fast = best_milliseconds([&] { counts = host.run(every, {}); });
  // The loop leaves only its last answer, so each node's is checked by a run of its own.
  check_answer(host, every, up.reach(net.node_count() - 1));
  const Program& upscan = builtin_program("upscan");
  for (std::uint32_t node = 0; node < net.node_count(); ++node) {
    const Element start = Element::node(node);
    host.run(upscan, {&start, 1});
    check_answer(host, upscan, up.reach(node));
  }
  print_row("Upscan of every node", plain, fast, counts);
}

}  // namespace
}  // namespace pmpm

int main() {
  try {
    pmpm::wordnet_table();
    return 0;
  } catch (const std::exception& error) {
    fmt::print(stderr, "bench: {}\n", error.what());
    return 1;
  }
}
