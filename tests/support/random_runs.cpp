#include "tests/support/random_runs.hpp"

#include "compiler/image.hpp"
#include "sim/machine/host/fit.hpp"

namespace pmpm {
namespace {

std::vector<oracle::MarkerNames> markers_in(Rig& rig, const Program& program) {
  const Capacity size = capacity_for(rig.net);
  std::vector<oracle::MarkerNames> markers(size.elements());
  for (const Bearer& bearer : rig.host.read_back(~MarkerSet{0})) {
    for_each_marker(bearer.markers, [&](unsigned marker) {
      markers[size.slot(bearer.element)].insert(std::stoi(program.markers.at(marker).substr(1)));
    });
  }
  return markers;
}

bool fits(const Program& program, const Design* design) {
  try {
    if (design != nullptr) insist_on_fit(program, *design);
    return true;
  } catch (const LimitReached&) {
    return false;
  }
}

}  // namespace

unsigned expect_random_programs_run(Rig& rig, const oracle::ElementNet& net,
                                    std::uint32_t first_seed, unsigned programs,
                                    oracle::Reach reach) {
  constexpr std::uint64_t kMaxCommands = 600;
  unsigned ran = 0;
  for (std::uint32_t i = 0; i < programs && !testing::Test::HasFailure(); ++i) {
    const auto statements = oracle::random_program(first_seed + i, reach);
    const int start = static_cast<int>(i) % net.node_count;
    const auto expected = oracle::interpret(statements, net, start, kMaxCommands);
    if (!expected) continue;

    const std::string text = oracle::program_text(statements);
    SCOPED_TRACE(net.text() + text + net.name(start));
    // By way of an image, whose reader checks every word against the program's structure.
    const Program program =
        read_image("random.mpi", write_image(std::array{program_of(text)})).at(0);
    if (!fits(program, rig.host.design())) continue;
    Counts counts;
    std::vector<std::vector<int>> printed;
    rig.host.on_print = [&](const Printed& one) {
      std::vector<int>& slots = printed.emplace_back();
      for (const Element element : one.elements) {
        slots.push_back(static_cast<int>(capacity_for(rig.net).slot(element)));
      }
    };
    EXPECT_NO_THROW(counts = rig.run(program, {net.name(start)}));
    rig.host.on_print = nullptr;
    EXPECT_EQ(printed, expected->printed);
    EXPECT_EQ(markers_in(rig, program), expected->markers);
    EXPECT_EQ(counts.commands, expected->commands);
    EXPECT_EQ(counts.steps(), expected->commands + expected->responders + counts.host_waits);
    EXPECT_LE(counts.host_waits, expected->fors_broken);
    ++ran;
  }
  return ran;
}

void expect_random_programs_pull(const api::MachineOptions& machine, std::uint32_t first_seed,
                                 int nodes, int links) {
  constexpr unsigned kNets = 4, kPrograms = 24;
  unsigned pulling = 0;
  for (std::uint32_t seed = first_seed; seed < first_seed + kNets; ++seed) {
    const oracle::ElementNet net = oracle::dense_element_net(seed, nodes, links);
    Rig rig(net.text(), machine);
    for (std::uint32_t i = 0; i < kPrograms; ++i) {
      const std::uint64_t before = links_pulled(rig);
      expect_random_programs_run(rig, net, seed * kPrograms + i, 1, oracle::Reach::kSpreading);
      pulling += links_pulled(rig) > before ? 1 : 0;
    }
  }

  EXPECT_GE(pulling, kNets) << "programs pulled";
}

std::uint64_t links_pulled(const Rig& rig) {
  std::uint64_t links = 0;
  for (const api::BankStatistics& bank : rig.host.statistics().banks) links += bank.links_pulled;
  return links;
}

}  // namespace pmpm
