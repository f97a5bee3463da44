#include "sim/machine/engine/banked/probe.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <tuple>

#include "sim/machine/engine/raw_signals.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

constexpr const char* kArrayScope = "pmpm_banked_top.u_array";

std::string scope_of_bank(std::size_t bank) {
  return fmt::format("{}.g_banks[{}].u_bank", kArrayScope, bank);
}

class SignalFinder {
 public:
  SignalFinder(std::span<const RawSignal> all, const Design& design) : all_(all), design_(design) {}

  ProbedWord word(const std::string& scope, const char* name) const {
    const RawSignal* found = find_signal(all_, scope, name);
    if (found != nullptr && found->bits <= 64) return {found->value, found->bits};
    throw bad_input(printable(fmt::format(
        "the RTL in '{}' has no signal {}.{} of up to 64 bits, which pmpm reads to check it and to "
        "count what it does",
        design_.folder(), scope, name)));
  }
  ProbedBit bit(const std::string& scope, const char* name) const {
    return {word(scope, name).value};
  }

  RawSignal if_present(const std::string& scope, const char* name) const {
    static constexpr unsigned char kZero = 0;
    const RawSignal* found = find_signal(all_, scope, name);
    return found != nullptr ? *found : RawSignal{.bits = 0, .value = &kZero};
  }

 private:
  std::span<const RawSignal> all_;
  const Design& design_;
};

BankProbe probe_of_bank(const SignalFinder& find, unsigned index) {
  const std::string bank = scope_of_bank(index);
  const std::string port = fmt::format("{}.u_switch.g_ports[{}].u_port", kArrayScope, index);
  return {.changed = find.bit(bank, "changed"),
          .changed_row = find.word(bank, "changed_row"),
          .changed_markers = find.word(bank, "changed_markers"),
          .gained = find.word(bank, "gained_o"),
          .lost = find.word(bank, "lost_o"),
          .walking = find.bit(bank, "walking_o"),
          .testing = find.bit(bank, "testing_o"),
          .writing = find.bit(bank, "writing_o"),
          .has_row = find.bit(bank, "scanner_busy"),
          .starts_list = find.bit(bank + ".u_walker", "starts_walk"),
          .link_found = find.bit(bank + ".u_walker", "link_found"),
          .offer = find.bit(bank, "offer_o"),
          .relay = find.bit(bank, "relay_o"),
          .room = find.bit(bank, "room_i"),
          .sends = find.bit(port, "sends_o"),
          .delivered = find.bit(bank, "delivered_i"),
          .outstanding = find.word(port, "outstanding_q"),
          .relays = find.word(port, "relays"),
          .hub = {find.if_present(bank, "hub_o").value},
          .hub_taken = {find.if_present(bank, "hub_taken_i").value},
          .crowded = {find.if_present(port, "crowded_i").value},
          .selects = {find.if_present(bank, "undo_i").value},
          .takes_list = {find.if_present(bank, "takes_list").value},
          .awaits_memory = {find.if_present(bank + ".u_walker", "awaits_memory").value},
          .link_pulled = {find.if_present(bank + ".u_walker", "link_pulled").value},
          .letter = find.if_present(bank, "offered_o")};
}

}  // namespace

ArrayProbe::ArrayProbe(std::vector<RawSignal> signals, const Design& design)
    : signals_(std::move(signals)), rams_(find_rams(signals_, design.banks())) {
  const SignalFinder find(signals_, design);
  stage_ = find.word(kArrayScope, "stage");
  instruction_ = find.if_present(kArrayScope, "word_i");
  for (unsigned bank = 0; bank < design.banks(); ++bank)
    banks_.push_back(probe_of_bank(find, bank));
}

BankClock ArrayProbe::clock() const {
  BankClock now{stage()};
  now.banks.reserve(banks_.size());
  for (const BankProbe& bank : banks_) now.banks.push_back(bank.state());
  return now;
}

bool ArrayProbe::uses_a_ram() const {
  return std::ranges::any_of(rams_.ports, [](const RamPorts& ram) {
    return ram.bank && (*ram.reads != 0 || *ram.writes != 0);
  });
}

std::string ArrayProbe::description() const {
  constexpr std::array kStages = {"Idle", "Walk",  "Apply",  "ReadOut",
                                  "Done", "Weigh", "Choose", "Decide"};
  std::string text = fmt::format(
      "The array is in stage {}.\n"
      "bank  walking_o  testing_o  offer_o  room_i  relay_o  delivered_i  messages queued",
      stage_() < kStages.size() ? kStages[stage_()] : std::to_string(stage_()));
  for (const BankProbe& bank : banks_) {
    text += fmt::format("\n{:4} {:10d} {:10d} {:8d} {:7d} {:8d} {:12d} {:16}",
                        &bank - banks_.data(), bank.walking(), bank.testing(), bank.offer(),
                        bank.room(), bank.relay(), bank.delivered(), bank.queue());
  }
  return text;
}

std::vector<RawSignal> ArrayProbe::raw_signals(std::span<const std::string> patterns) const {
  std::vector<std::string> scopes = {"pmpm_banked_top"};
  if (patterns.empty()) {
    scopes.insert(scopes.end(), {"pmpm_banked_top.u_controller.u_sequencer", kArrayScope});
    for (std::size_t bank = 0; bank < banks_.size(); ++bank) scopes.push_back(scope_of_bank(bank));
    return signals_in(signals_, scopes);
  }
  std::vector<RawSignal> chosen = signals_matching(signals_, patterns);
  for (RawSignal& pin : signals_in(signals_, scopes)) {
    if (pin.name.ends_with("_i") || pin.name.ends_with("_o")) chosen.push_back(std::move(pin));
  }
  // A waveform has each signal once, and those of a scope together.
  const auto path = [](const RawSignal& signal) { return std::tie(signal.scope, signal.name); };
  std::ranges::sort(chosen, {}, path);
  const auto same = [&](const RawSignal& one, const RawSignal& other) {
    return path(one) == path(other);
  };
  chosen.erase(std::unique(chosen.begin(), chosen.end(), same), chosen.end());
  return chosen;
}

}  // namespace pmpm
