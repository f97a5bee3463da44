// The `rtl` engine for the banked machine: hw/rtl/banked, Verilated as a SystemC module.
#include <Vpmpm_banked16.h>
#include <Vpmpm_banked8.h>

#include <bit>

#include "sim/machine/engine/engines.hpp"
#include "sim/machine/engine/verilated_machine.hpp"
#include "support/option_names.hpp"
#include "support/spelling.hpp"

namespace pmpm {
namespace {

constexpr const char* kBankedArray = "pmpm_banked_top.u_array";

std::string path_of_bank(unsigned bank) {
  return fmt::format("{}.g_banks[{}].u_bank", kBankedArray, bank);
}

// The signals of one bank that the probe reads.
struct BankProbe {
  BankProbe(const VerilatedMachine& machine, unsigned bank) {
    const std::string path = path_of_bank(bank);
    writes = machine.variable<CData>(path, "writes");
    row = machine.variable<IData>(path, "written_row");
    word = machine.variable<QData>(path, "written");
    markers = machine.variable<IData>(path, "markers_o");
    applies = machine.variable<CData>(path, "applies");
    was_written = machine.variable<CData>(path, "was_written");
    walking = machine.variable<CData>(path, "walking_o");
    visiting = machine.variable<CData>(path, "visiting_o");
    offer = machine.variable<CData>(path, "offer_o");
    relay = machine.variable<CData>(path, "relay_o");
    room = machine.variable<CData>(path, "room_i");
    queue = machine.variable<CData>(fmt::format("{}.u_switch.g_ports[{}]", kBankedArray, bank),
                                    "count");
  }

  BankState state() const {
    return {*walking != 0, *visiting != 0, *offer != 0 && (*room == 0 || *relay != 0), *queue};
  }

  // The write port of its rows. A word is {present, is a link, markers}.
  const CData* writes;
  const IData* row;
  const QData* word;
  // What the row held, unless the loader is writing it for the first time.
  const IData* markers;
  const CData *applies, *was_written;
  const CData *walking, *visiting, *offer, *relay, *room, *queue;
};

class BankedEngine final : public ClockedEngine<VerilatedMachine> {
 public:
  BankedEngine(unsigned banks, Capacity capacity)
      : ClockedEngine([banks](Pins& pins) {
          pins.bank_bits.write(std::countr_zero(banks));
          // A bank that is not in use still takes time to simulate.
          return banks > 8 ? std::make_unique<VerilatedMachine>(
                                 std::type_identity<Vpmpm_banked16>(), pins)
                           : std::make_unique<VerilatedMachine>(std::type_identity<Vpmpm_banked8>(),
                                                                pins);
        }),
        banks_(banks),
        capacity_(capacity) {}

  std::string_view name() const override { return "rtl"; }
  Capacity capacity() const override { return capacity_; }
  unsigned banks() const override { return banks_; }

  void clock(const PortRequest& request) override {
    forget_latest();
    ClockedEngine::clock(request);
  }
  void run(ForLoops& for_loops, std::uint64_t clocks) override {
    forget_latest();
    ClockedEngine::run(for_loops, clocks);
  }

  void attach_probe() override {
    probing_ = true;
    start_looking();
  }
  std::span<const MarkerChange> changes() override {
    std::ranges::sort(changes_, {}, &MarkerChange::element);
    return changes_;
  }

  void watch_banks() override {
    stage_ = machine().variable<CData>(kBankedArray, "stage");
    start_looking();
  }
  std::span<const BankClock> bank_clocks() const override { return bank_clocks_; }

  void after_each_stall(const StallWatcher& watcher) override {
    stall_watcher_ = watcher;
    start_looking();
  }

  std::vector<RawSignal> raw_signals(Capacity /*used*/) override {
    std::vector<std::string> paths = {"pmpm_banked_top", "pmpm_banked_top.u_controller.u_sequencer",
                                      kBankedArray};
    for (unsigned bank = 0; bank < banks_; ++bank) paths.push_back(path_of_bank(bank));
    return machine().signals_in(paths);
  }

 private:
  void start_looking() {
    while (probes_.size() < banks_) probes_.emplace_back(machine(), probes_.size());
    before_each_edge([this] { look(); });
  }

  void forget_latest() {
    changes_.clear();
    bank_clocks_.clear();
  }

  void look() {
    if (stall_watcher_) {
      // The status is still that of the step before. Stalls outside a run are not counted.
      const std::uint64_t cycles = pins().cycles.read();
      if (cycles > status().counts.cycles) stall_watcher_(cycles - status().counts.cycles);
    }
    for (unsigned bank = 0; bank < banks_ && probing_; ++bank) {
      if (*probes_[bank].writes != 0) note_write(bank, probes_[bank]);
    }
    if (stage_ == nullptr) return;
    BankClock& now = bank_clocks_.emplace_back(BankClock{static_cast<Stage>(*stage_)});
    for (unsigned bank = 0; bank < banks_; ++bank) now.banks[bank] = probes_[bank].state();
  }

  void note_write(unsigned bank, const BankProbe& probe) {
    const std::uint32_t place = *probe.row * banks_ + bank;
    const bool is_link = (*probe.word >> kMarkers & 1) != 0;
    const Element element =
        is_link ? Element::link(banks_ * kBankRows - 1 - place) : Element::node(place);
    const MarkerSet before = *probe.applies != 0 || *probe.was_written != 0 ? *probe.markers : 0;
    const auto after = static_cast<MarkerSet>(*probe.word);
    if (after != before) changes_.push_back({element, before, after});
  }

  unsigned banks_;
  Capacity capacity_;
  std::vector<BankProbe> probes_;
  bool probing_ = false;
  std::vector<MarkerChange> changes_;
  const CData* stage_ = nullptr;
  std::vector<BankClock> bank_clocks_;
  StallWatcher stall_watcher_;
};

}  // namespace

std::unique_ptr<Engine> make_banked_engine(unsigned banks, Capacity need) {
  const std::uint64_t elements = std::uint64_t{need.nodes} + need.links;
  if (elements <= banks * kBankRows) return std::make_unique<BankedEngine>(banks, need);
  const std::uint64_t enough = std::bit_ceil((elements + kBankRows - 1) / kBankRows);
  throw limit_reached(fmt::format(
      "the net needs {} elements, but the machine holds {} in {}; use {}", elements,
      banks * kBankRows, counted(banks, "bank"),
      enough <= kMostBanks ? option("banks", std::to_string(enough)) : option("machine", "ideal")));
}

}  // namespace pmpm
