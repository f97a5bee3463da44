// The FPGA wrapper as it is routed, simulated by Icarus and reached through its pins alone.
#include <fmt/format.h>

#include <map>
#include <sstream>

#include "sim/reason/builtin.hpp"
#include "sim/reason/skeptical/programs.hpp"
#include "tests/support/rig.hpp"
#include "tests/support/routed.hpp"
#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

// The defaults of pmpm_serial.
struct Routed {
  unsigned banks, markers, loop_depth, counter_bits;
};
constexpr Routed kRoutedIdeal{0, 8, 2, 16};

Routed routed_banked() {
  const auto of = [](const char* name) {
    return static_cast<unsigned>(routed_parameters().at(name));
  };
  return {of("Banks"), of("Markers"), of("LoopDepth"), of("CounterBits")};
}

struct Response {
  PortStatus status;
  bool has_unlisted_links = false;
  MarkerSet in_use = 0;
  std::uint32_t bitmap_node = 0;
  std::uint64_t bitmap = 0;
};

struct Exchange {
  PortRequest request;
  PortStatus expected;
  unsigned apply_clocks = 1;
};

// The fast engine, writing down what the host asks of it.
class Recorded final : public Engine {
 public:
  Recorded(Capacity size, std::vector<Exchange>& exchanges)
      : exchanges_(exchanges), real_(make_fast_engine(size)) {}

  std::string_view name() const override { return real_->name(); }
  Capacity capacity() const override { return real_->capacity(); }
  const PortStatus& status() const override { return real_->status(); }

  void clock(const PortRequest& request) override {
    real_->clock(request);
    exchanges_.push_back({request, status()});
  }

 private:
  std::vector<Exchange>& exchanges_;
  std::unique_ptr<Engine> real_;
};

Response parse_response(const std::string& bits, const Routed& machine) {
  EXPECT_EQ(bits.find_first_not_of("01"), std::string::npos) << bits;
  std::size_t at = 0;
  const auto take = [&](unsigned width) {
    at += width;
    return static_cast<std::uint32_t>(std::stoul(bits.substr(at - width, width), nullptr, 2));
  };
  Response response;
  PortStatus& status = response.status;
  status.phase = static_cast<Phase>(take(3));
  status.pc = take(16);
  status.changed = take(1) != 0;
  status.bound = take(1) != 0;
  status.responder_last = take(1) != 0;
  status.responder = {take(32)};
  status.responder_markers = take(machine.markers);
  for (unsigned level = machine.loop_depth; level-- > 0;) {
    status.repeats[level] = take(machine.counter_bits);
  }
  status.counts.cycles = take(machine.counter_bits);
  for (const api::Counter& counter : api::kCounters) {
    status.counts.*counter.cycles = take(machine.counter_bits);
  }
  if (machine.banks != 0) {
    response.has_unlisted_links = take(1) != 0;
    response.in_use = take(machine.markers);
    response.bitmap_node = take(32);
    response.bitmap = std::uint64_t{take(32)} << 32;
    response.bitmap |= take(32);
  }
  EXPECT_EQ(at, bits.size());
  return response;
}

class FpgaPins : public testing::Test {
 protected:
  // The exchanges in which a scan's answer is read, and that answer.
  struct Scan {
    std::size_t first_read = 0;
    std::vector<Bearer> bearers;
  };

  void load(const std::string& text) {
    net = net_of(text);
    host.emplace(net, std::make_unique<Recorded>(capacity_for(net), exchanges));
  }

  void scan(const Program& program, const std::vector<Element>& nodes) {
    host->run(program, nodes);
    read_answer();
  }

  // The whole run is one request, for which apply_i stays high.
  void scan_at_full_speed(const std::string& name, Element from) {
    constexpr unsigned kLongEnough = 1000;
    host->start(builtin_program(name), std::array{from});
    const std::size_t started = exchanges.size();
    while (host->running()) host->step();
    host->engine().clock({Op::kRun});
    exchanges.resize(started);
    exchanges.push_back({{Op::kRun}, host->status(), kLongEnough});
    read_answer();
  }

  void read_answer() {
    std::vector<Bearer> bearers = host->read_back(~MarkerSet{0});
    ASSERT_GT(bearers.size(), 2);
    scans.push_back({exchanges.size() - bearers.size() - 1, std::move(bearers)});
  }

  std::vector<Response> simulate(const Routed& machine) const {
    std::string requests;
    for (const auto& [request, expected, apply_clocks] : exchanges) {
      requests += fmt::format("{} {:x}{:08x}{:08x}{:08x}{:08x}{:08x}\n", apply_clocks,
                              static_cast<unsigned>(request.op), request.address, request.data[3],
                              request.data[2], request.data[1], request.data[0]);
    }
    shell.write("requests", requests);
    // In Icarus 11 every `always_comb` wakes the others, and the planner's never settle.
    const Finished run = shell.run(fmt::format(
        "{} | xargs -d '\\n' sed 's/always_comb/always @*/' >rtl.sv && "
        "iverilog -g2012 -o tb -s testbench -Ptestbench.Banks={} rtl.sv {} && vvp -n tb",
        shell_quoted(in_project("hw/fpga/sources.sh")), machine.banks,
        shell_quoted(in_project("tests/fpga/testbench.sv"))));
    EXPECT_EQ(run.status, 0) << run.err << run.out;
    std::vector<Response> responses;
    std::istringstream lines(run.status == 0 ? run.out : "");
    for (std::string line; std::getline(lines, line);)
      responses.push_back(parse_response(line, machine));
    return responses;
  }

  void expect_as_fast(const std::vector<Response>& responses) const {
    ASSERT_EQ(responses.size(), exchanges.size());
    for (std::size_t i = 0; i < responses.size(); ++i) {
      ASSERT_EQ(without_banks(responses[i].status), without_banks(exchanges[i].expected))
          << "request " << i;
    }
    for (const Scan& scan : scans) {
      std::vector<Bearer> read;
      for (const Response& now :
           std::span(responses).subspan(scan.first_read, scan.bearers.size())) {
        read.push_back({now.status.responder, now.status.responder_markers});
      }
      std::ranges::sort(read, {}, &Bearer::element);
      EXPECT_EQ(read, scan.bearers);
    }
  }

  Shell shell;
  Net net;
  std::vector<Exchange> exchanges;
  std::optional<Host> host;
  std::vector<Scan> scans;
};

TEST_F(FpgaPins, BankedMachineAnswersTheQuery) {
  load("clyde -> royal; clyde -> elephant; royal -> elephant; elephant -> gray; royal -/-> gray");
  scan(skeptical_program(net, "query", {1}), {Element::node(0), Element::node(3)});
  scan_at_full_speed("downscan", Element::node(2));
  // T, the downscan's first marker, comes as a bitmap from each bank.
  for (const Op op : {Op::kReadMarker, Op::kNextBitmap, Op::kNextBitmap, Op::kNextBitmap}) {
    exchanges.push_back({{op}, host->status()});
  }
  const std::vector<Response> responses = simulate(routed_banked());
  ASSERT_NO_FATAL_FAILURE(expect_as_fast(responses));
  std::map<std::uint32_t, std::uint64_t> bitmaps;
  for (const Response& one : std::span(responses).last(3)) bitmaps[one.bitmap_node] |= one.bitmap;
  EXPECT_EQ(bitmaps, (std::map<std::uint32_t, std::uint64_t>{{0, 0b11}, {1, 0b1}}));
  EXPECT_EQ(responses.back().bitmap, 0);
  EXPECT_EQ(responses.back().in_use, 0b111);
  // This host writes elements as it would to the ideal machine, and lays out no lists.
  EXPECT_FALSE(responses.front().has_unlisted_links);
  EXPECT_TRUE(responses.back().has_unlisted_links);
}

TEST_F(FpgaPins, IdealMachineScansAFullNet) {
  load("a -> b; b -> c; d -> c; b -/-> d");
  scan(builtin_program("upscan"), {Element::node(0)});
  scan_at_full_speed("downscan", Element::node(1));
  expect_as_fast(simulate(kRoutedIdeal));
}

}  // namespace
}  // namespace pmpm
