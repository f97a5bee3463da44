// The `rtl` engine for the banked machine. The RTL may be a user's, so nothing it shows is trusted.
#include <fmt/format.h>

#include <bit>
#include <optional>

#include "sim/machine/engine/banked/driver.hpp"
#include "sim/machine/engine/banked/memory.hpp"
#include "sim/machine/engine/banked/model_builder.hpp"
#include "sim/machine/engine/banked/model_cache.hpp"
#include "sim/machine/engine/banked/port_reading.hpp"
#include "sim/machine/engine/banked/statistics.hpp"
#include "sim/machine/engine/clocked_engine.hpp"
#include "sim/machine/engine/engines.hpp"
#include "sim/machine/engine/rtl_module.hpp"
#include "support/spelling.hpp"

namespace pmpm {
namespace {

// A design that works uses some RAM every few clocks.
constexpr std::uint64_t kLongestStandstill = 10'000;
// The slowest command sends each link on five visits from both of its ends, through queues of one.
constexpr std::uint64_t kMostStallsPerElement = 400;
constexpr std::uint64_t kReadsPerElement = 8;  // its wiring, and its entries and their directories
constexpr std::size_t kMostClocksWatched = 1 << 20;  // in one step

class BankedEngine final : public ClockedEngine<RtlModule>, Probe, Banks {
 public:
  BankedEngine(const Design& design, std::unique_ptr<RtlModel> model, Capacity capacity,
               std::vector<NodeSite> sites, const MemorySpec& memory)
      : ClockedEngine([&](Pins& pins) {
          return std::make_unique<RtlModule>("machine", std::move(model), pins, design.banks());
        }),
        design_(design),
        capacity_(capacity),
        driver_(design, capacity, std::move(sites),
                {[this](const PortRequest& request) { perform(request); },
                 [this](unsigned bank, std::uint32_t address, const MemoryLine& line) {
                   clocks_ += memory_->write(bank, address, line);
                 }}),
        probe_(machine().model().signals(), design) {
    before_each_edge([this] { return look(); });
    if (!design.is_off_chip()) return;
    memory_ = std::make_unique<Memory>(memory, design.banks());
    stalls_per_element_ += kReadsPerElement * memory_->patience();
    machine().on_falling_edge = [this, pins = machine().model().memory_pins()] {
      memory_->clock(pins);
    };
  }

  std::string_view name() const override { return "rtl"; }
  Capacity capacity() const override { return capacity_; }
  Probe* probe() override { return this; }
  Banks* banks() override { return this; }

  void clock(const PortRequest& request) override {
    elements_written_ += request.op == Op::kWriteElement ? 1 : 0;
    changes_.clear();
    bank_watch.clocks.clear();
    clocks_ = 0;
    if (request.op == Op::kStart) begin_run();
    driver_.send(request);
    if (memory_) clocks_ += memory_->finish_writing();
  }
  void finish_loading() override {
    clocks_ = 0;
    driver_.finish_loading();
    if (memory_) clocks_ += memory_->finish_writing();
  }
  void run(ForLoops& for_loops, std::uint64_t clocks) override {
    Engine::run(for_loops, clocks);  // NOLINT(bugprone-parent-virtual-call): by way of clock()
  }
  const PortStatus& status() const override { return status_; }

  const Design& design() const override { return design_; }
  std::uint64_t read_bitmaps(MarkerSet markers, std::vector<Bearer>& bearers) override {
    bearers.clear();
    std::uint64_t clocks = 0;
    for (markers &= machine().outputs().markers_in_use; markers != 0; markers &= markers - 1) {
      clocks += read_marker(std::countr_zero(markers), bearers);
    }
    join_bearers(bearers);
    return clocks;
  }
  bool lists_are_full() const override { return machine().outputs().lists_full; }
  void expect_net(Capacity size, const std::function<PortRequest(Element)>& request_for) override {
    driver_.expect(size, request_for);
  }
  std::uint64_t latest_clocks() const override { return clocks_; }

  void attach() override { probing_ = true; }
  std::span<const MarkerChange> changes() override {
    join_by_element(changes_, [](MarkerChange& first, const MarkerChange& later) {
      first.after = later.after;
    });
    return changes_;
  }
  std::vector<RawSignal> raw_signals(Capacity /*used*/) override {
    return probe_.raw_signals(design_.traced_signals());
  }
  api::Statistics statistics() const override {
    api::Statistics all = statistics_.totals();
    if (memory_) all.memory = memory_->statistics();
    return all;
  }
  const Memory* memory() const override { return memory_.get(); }

 private:
  std::uint64_t latest_stalls() const { return host().latest_stalls(); }

  // A test that has stopped at its first responder may have left reads in flight.
  void begin_run() {
    statistics_.begin_run();
    if (!memory_) return;
    for (std::uint64_t left = kLongestStandstill * memory_->patience(); !memory_->is_idle();
         --left) {
      if (left == 0) fail("it never stops reading its memory", true);
      perform({Op::kHold});
    }
    memory_->begin_run();
  }

  void perform(const PortRequest& request) {
    if (host().is_paused()) {
      throw bad_input(
          "an interrupt stopped this machine in the middle of a command; build another");
    }
    counted_ = request.advances() && status_.phase != Phase::kIdle;
    standstill_ = 0;
    if (!fault_) ClockedEngine::clock(request);
    while (host().is_paused()) {
      bank_watch.during_long_steps();
      resume();
    }
    clocks_ += 1 + latest_stalls();
    if (!machine().failure().empty()) {
      fail("it stopped at " + with_users_paths(machine().failure(), design_));
    }
    if (!fault_) take_status(request);
    if (fault_) throw DesignFault(*fault_);
  }

  void fail(std::string what, bool hangs = false) {
    if (!fault_) fault_ = {std::move(what), hangs, hangs ? probe_.description() : ""};
  }

  std::uint64_t read_marker(unsigned marker, std::vector<Bearer>& bearers) {
    const RtlModel::Outputs& port = machine().outputs();
    const std::size_t most = bearers.size() + elements_written_;
    clock({Op::kReadMarker, marker});
    std::uint64_t clocks = clocks_;
    do {
      clock({Op::kNextBitmap});
      clocks += clocks_;
      if (auto fault =
              add_bearers(driver_.addresses(), port.bitmap_node, port.bitmap, marker, bearers)) {
        fail(fault->what);
      }
      if (bearers.size() > most) fail("its read-back never ends", true);
    } while (port.bitmap != 0);
    return clocks;
  }

  // Before each rising edge. The status is still that of the step before.
  bool look() {
    if (bank_watch.after_each_stall && counted_ && latest_stalls() != 0) {
      bank_watch.after_each_stall(latest_stalls());
    }
    if (counted_) statistics_.count(status_.phase == Phase::kBroadcast);
    if (counted_ && bank_watch.keeps_clocks && bank_watch.clocks.size() < kMostClocksWatched) {
      bank_watch.clocks.push_back(probe_.clock());
    }
    for (unsigned bank = 0; probing_ && bank < probe_.banks().size(); ++bank) {
      if (probe_.banks()[bank].changed()) note_change(bank);
    }
    if (latest_stalls() > 100) look_for_hang();
    return !fault_ && machine().failure().empty();
  }

  void note_change(unsigned bank) {
    const BankProbe& probe = probe_.banks()[bank];
    const auto after = static_cast<MarkerSet>(probe.changed_markers());
    const auto before = static_cast<MarkerSet>(after ^ probe.gained() ^ probe.lost());
    if (after == before) return;
    const auto row = static_cast<std::uint32_t>(probe.changed_row());
    const Element element = driver_.addresses().in_row(bank, row);
    if (element != kNoElement) return changes_.push_back({element, before, after});
    fail(fmt::format("bank {} marks row {}, which holds no such element", bank, row));
  }

  void look_for_hang() {
    standstill_ = probe_.uses_a_ram() || (memory_ && !memory_->is_idle()) ? 0 : standstill_ + 1;
    if (standstill_ == kLongestStandstill) {
      fail(fmt::format("it stalls, and has used no RAM for {} clocks", standstill_), true);
    }
    if (latest_stalls() > 10 * kLongestStandstill + stalls_per_element_ * elements_written_) {
      fail(fmt::format("it has stalled for {} clocks, more than any command needs on this net",
                       latest_stalls()),
           true);
    }
  }

  void take_status(const PortRequest& request) {
    PortStatus now = ClockedEngine::status();
    now.counts = {machine().outputs().counts};
    if (request.op == Op::kStart) length_ = request.address;
    if (auto fault = translate_status(driver_.addresses(), length_, now)) return fail(fault->what);
    if (counted_ && now.counts.cycles != status_.counts.cycles + latest_stalls() + 1) {
      return fail(fmt::format("its cycles_o went from {} to {} in {}", status_.counts.cycles,
                              now.counts.cycles, counted(latest_stalls() + 1, "clock")));
    }
    const bool stays = (counted_ || request.op == Op::kNextResponder) && !now.bound &&
                       now.pc == status_.pc && now.repeats == status_.repeats;
    steps_in_place_ = stays ? steps_in_place_ + 1 : 0;
    if (steps_in_place_ > elements_written_ + 4 * Latencies::kLongest) {
      const bool responds = now.responder != kNoElement;
      return fail(responds ? "its read-out never ends" : "its controller never moves on", true);
    }
    status_ = now;
  }

  Design design_;
  Capacity capacity_;
  Driver driver_;
  std::unique_ptr<Memory> memory_;  // if the lists are off the chip
  ArrayProbe probe_;
  StatisticsCounter statistics_{probe_};
  PortStatus status_;
  std::uint64_t clocks_ = 0;  // of the host's latest request
  bool counted_ = false;      // the present step is one of a run

  bool probing_ = false;
  std::vector<MarkerChange> changes_;

  std::optional<DesignFault> fault_;  // after which it does nothing more
  std::uint32_t length_ = 0;          // of the program
  std::uint64_t elements_written_ = 0;
  std::uint64_t stalls_per_element_ = kMostStallsPerElement;
  std::uint64_t standstill_ = 0;
  std::uint64_t steps_in_place_ = 0;
};

}  // namespace

std::unique_ptr<Engine> make_banked_engine(const Design& design, Capacity need,
                                           std::vector<NodeSite> sites, Watcher watcher,
                                           const MemorySpec& memory) {
  design.insist_on_room(need);
  Design built = design;
  std::unique_ptr<RtlModel> model = model_of(built, watcher);
  return std::make_unique<BankedEngine>(built, std::move(model), need, std::move(sites), memory);
}

}  // namespace pmpm
