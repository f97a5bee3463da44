// The RTL on a second simulator, which has four-valued logic.
#include <fmt/core.h>

#include "compiler/image.hpp"
#include "sim/reason/skeptical/lanes.hpp"
#include "tests/oracles/machine.hpp"
#include "tests/support/rig.hpp"
#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

constexpr Capacity kTestbenchSize{8, 16};

// The fast engine, writing down each clock as testbench.sv reads it.
class Transcribed final : public Engine {
 public:
  explicit Transcribed(std::vector<std::string>& lines) : lines_(lines) {}

  std::string_view name() const override { return real_->name(); }
  Capacity capacity() const override { return kTestbenchSize; }
  const PortStatus& status() const override { return real_->status(); }
  void attach_probe() override { real_->attach_probe(); }
  std::span<const MarkerChange> changes() override { return real_->changes(); }

  void clock(const PortRequest& request) override {
    real_->clock(request);
    const PortStatus& now = status();
    const Counts& counts = now.counts;
    const unsigned flags = static_cast<unsigned>(now.phase) << 3 | (now.changed ? 4 : 0) |
                           (now.bound ? 2 : 0) | (now.responder_last ? 1 : 0);
    lines_.push_back(fmt::format(
        "{:x} {:x} {} {:02x}{:04x}{:08x}{:08x}{}{:016x}{:016x}{:016x}{:016x}{:016x}\n",
        static_cast<unsigned>(request.op), request.address, hex(request.data), flags, now.pc,
        now.responder.address, now.responder_markers, hex(now.repeats), counts.cycles,
        counts.commands, counts.array_waits, counts.read_outs, counts.host_waits));
  }

 private:
  static std::string hex(std::span<const std::uint32_t> words) {
    std::string digits;
    for (const std::uint32_t word : words) digits.insert(0, fmt::format("{:08x}", word));
    return digits;
  }

  std::vector<std::string>& lines_;
  std::unique_ptr<Engine> real_ = make_fast_engine(kTestbenchSize);
};

class Icarus : public testing::Test {
 protected:
  void run_image(Host& host, const Program& program, std::span<const Element> arguments) {
    host.run(read_image("image", write_image({&program, 1})).front(), arguments);
    EXPECT_NE(host.totals().cycles, 0);
    host.read_back(~MarkerSet{0});
  }

  Finished replay() const {
    std::string vectors;
    for (const std::string& line : lines) vectors += line;
    shell.write("vectors", vectors);
    return shell.run(fmt::format(
        "here=$PWD; cd {} && iverilog -g2012 -o \"$here/tb\" -s testbench -f files.f {} && cd "
        "\"$here\" && vvp -n tb +vectors=vectors",
        shell_quoted(in_project("hw/rtl")), shell_quoted(in_project("tests/icarus/testbench.sv"))));
  }

  void expect_same() const {
    const Finished run = replay();
    EXPECT_THAT(run.out, testing::HasSubstr(fmt::format("passed {} clocks", lines.size())))
        << run.err;
  }

  Shell shell;
  std::vector<std::string> lines;
};

TEST_F(Icarus, RunsTheQueryAndNoticesAWrongCount) {
  const Net net = net_of("x -> p; p -> q; q -> y; p -/-> y; x -> r; r -/-> q");
  Host host(net, std::make_unique<Transcribed>(lines));
  const std::array arguments = {Element::node(0), Element::node(3)};
  run_image(host, skeptical_program("query", 1), arguments);
  host.set_latencies({2, 3});
  run_image(host, skeptical_program("query", 3), arguments);
  expect_same();

  lines.resize(30);
  lines.back()[lines.back().size() - 2] = '7';
  EXPECT_THAT(replay().out, testing::HasSubstr("clock 30 gave"));
}

TEST_F(Icarus, RunsRandomPrograms) {
  const oracle::ElementNet elements = oracle::random_element_net(3, 8);
  const Net net = net_of(elements.text());
  Host host(net, std::make_unique<Transcribed>(lines));
  for (std::uint32_t seed = 0; seed < 12; ++seed) {
    const auto statements = oracle::random_program(seed);
    if (!oracle::interpret(statements, elements, 0, 100)) continue;
    host.set_latencies({seed % 2, seed % 3});
    run_image(host, program_of(oracle::program_text(statements)), std::array{Element::node(0)});
  }
  EXPECT_GT(lines.size(), 500);
  expect_same();
}

}  // namespace
}  // namespace pmpm
