#include "tests/icarus/replay.hpp"

#include <fmt/format.h>

#include "compiler/image.hpp"
#include "sim/machine/engine/banked/driver.hpp"

namespace pmpm {
namespace {

// The fast engine, writing down each clock.
class Transcribed final : public Engine {
 public:
  Transcribed(std::vector<Step>& steps, Capacity capacity)
      : steps_(steps), real_(make_fast_engine(capacity)) {}

  std::string_view name() const override { return real_->name(); }
  Capacity capacity() const override { return real_->capacity(); }
  const PortStatus& status() const override { return real_->status(); }

  void clock(const PortRequest& request) override {
    real_->clock(request);
    steps_.push_back({request, status()});
  }

 private:
  std::vector<Step>& steps_;
  std::unique_ptr<Engine> real_;
};

template <typename Words>
std::string hex(const Words& words) {
  std::string digits;
  for (const auto word : words) digits.insert(0, fmt::format("{:0{}x}", word, 2 * sizeof word));
  return digits;
}

// As testbench.sv reads it.
std::string vector_of(const PortRequest& request, const PortStatus& now) {
  const Counts& counts = now.counts;
  const unsigned flags = static_cast<unsigned>(now.phase) << 3 | (now.changed ? 4 : 0) |
                         (now.bound ? 2 : 0) | (now.responder_last ? 1 : 0);
  return fmt::format("{:x} {:x} {} {:08x}{:08x}{:02x}{:04x}{}{:016x}{:016x}{:016x}{:016x}{:016x}\n",
                     static_cast<unsigned>(request.op), request.address, hex(request.data),
                     now.responder.address, now.responder_markers, flags, now.pc, hex(now.repeats),
                     counts.cycles, counts.commands, counts.array_waits, counts.read_outs,
                     counts.host_waits);
}

}  // namespace

std::unique_ptr<Engine> Icarus::recorder(Capacity capacity) {
  capacity_ = capacity;
  return std::make_unique<Transcribed>(steps, capacity);
}

std::string Icarus::vectors(const Testbench& testbench) const {
  std::string text;
  if (testbench.banks == 0 || !testbench.lists) {
    for (const auto& [request, status] : steps) text += vector_of(request, status);
    return text;
  }
  Design design({{"Banks", testbench.banks},
                 {"Rows", 1U << testbench.levels * testbench.digit_bits},
                 {"ListEntries", 1U << testbench.entry_bits},
                 {"HubRows", testbench.hub_rows},
                 {"LinkMarkers", testbench.link_markers ? 1 : 0}});
  if (testbench.off_chip) design.move_lists_off_chip();
  std::vector<NodeSite> hubs(std::size_t{testbench.banks} * testbench.hub_rows);
  for (std::size_t node = 0; node < hubs.size(); ++node)
    hubs[node] = {static_cast<std::uint8_t>(node % testbench.banks), true};

  PortStatus expected;
  Driver driver(design, capacity_, hubs,
                {[&](const PortRequest& request) { text += vector_of(request, expected); },
                 [&](unsigned bank, std::uint32_t address, const MemoryLine& line) {
                   text += fmt::format("f {:x} {:x} {}\n", address, bank, hex(line));
                 }});
  driver.expect(capacity_, [&](Element element) { return steps[capacity_.slot(element)].request; });
  for (std::size_t i = 0; i < steps.size(); ++i) {
    expected = steps[i].status;
    expected.responder = driver.with_addresses(PortRequest::remove(expected.responder)).element();
    driver.send(steps[i].request);
    if (i + 1 == capacity_.elements()) driver.finish_loading();
  }
  return text;
}

void Icarus::run_image(Host& host, const Program& program, std::span<const Element> arguments,
                       Markers markers) {
  host.run(read_image("image", write_image({&program, 1})).front(), arguments, markers);
  EXPECT_NE(host.totals().cycles, 0);
  host.read_back(~MarkerSet{0});
}

void Icarus::run_random_programs(Host& host, const oracle::ElementNet& net,
                                 std::uint32_t first_seed, unsigned seeds) {
  unsigned ran = 0;
  for (std::uint32_t seed = first_seed; seed < first_seed + seeds; ++seed) {
    const auto statements = oracle::random_program(seed);
    if (!oracle::interpret(statements, net, 0, 100)) continue;
    host.set_latencies({seed % 2, seed % 3});
    run_image(host, program_of(oracle::program_text(statements)), std::array{Element::node(0)});
    ++ran;
  }
  EXPECT_GT(ran, seeds / 3);
}

Finished Icarus::replay(Testbench testbench) const {
  shell.write("vectors", vectors(testbench));
  // Icarus 11 runs every `always_comb` when one is due, so a chain of them that first assign
  // defaults never settles. The banked machine has such chains.
  const bool banked = testbench.banks != 0;
  return shell.run(fmt::format(
      "(cd {} && sed '{}' $(cat files.f)) >rtl.sv && iverilog -g2012 {} -o tb -s testbench "
      "-Ptestbench.Banks={} -Ptestbench.Levels={} -Ptestbench.DigitBits={} "
      "-Ptestbench.EntryBits={} -Ptestbench.HubRows={} -Ptestbench.LinkMarkers={:d} rtl.sv {} && "
      "vvp -n "
      "tb +vectors=vectors",
      shell_quoted(in_project(banked ? "hw/rtl/banked" : "hw/rtl")),
      banked ? "s/always_comb/always @*/" : "", testbench.off_chip ? "-DPMPM_OFF_CHIP" : "",
      testbench.banks, testbench.levels, testbench.digit_bits, testbench.entry_bits,
      testbench.hub_rows, testbench.link_markers,
      shell_quoted(in_project("tests/icarus/testbench.sv"))));
}

std::string Icarus::expect_same(Testbench testbench) const {
  const Finished run = replay(testbench);
  EXPECT_THAT(run.out, testing::HasSubstr(fmt::format(
                           "passed {} lines", std::ranges::count(shell.read("vectors"), '\n'))))
      << run.err;
  return run.out;
}

}  // namespace pmpm
