// The host: it loads a net and programs through the port, runs them, and reads markers back.
#pragma once

#include <chrono>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "compiler/program.hpp"
#include "sim/machine/engine/engine.hpp"
#include "sim/machine/engine/lockstep.hpp"
#include "sim/machine/host/observer.hpp"
#include "sim/machine/host/type_codes.hpp"
#include "sim/machine/host/watchdog.hpp"
#include "sim/net/net.hpp"
#include "support/watcher.hpp"

namespace pmpm {

struct HostOptions {
  std::uint64_t max_passes = 0;  // 0 for the Watchdog's default
  Latencies latencies;
  Watcher watcher;
  bool grows = false;  // the engine is enlarged as the net needs, if it can be
};

enum class Markers { kClear, kKeep };

inline Capacity capacity_for(const Net& net) { return {net.node_count(), net.link_count()}; }

class Host {
 public:
  // Loads the net, which must outlive the host.
  Host(const Net& net, std::unique_ptr<Engine> engine, HostOptions options = {});
  Host(const Host&) = delete;
  Host& operator=(const Host&) = delete;

  const Net& net() const { return *net_; }
  // Goes on with a copy of its net, which may then change.
  void adopt(const Net& copy) { type_codes_.adopt(*(net_ = &copy)); }
  Engine& engine() const { return *engine_; }
  // Each of these is null, 0 or empty on a machine that lacks it.
  const Design* design() const { return banks_ != nullptr ? &banks_->design() : nullptr; }
  unsigned bank_count() const;
  const api::Traffic* traffic() const { return banks_ != nullptr ? banks_->traffic() : nullptr; }
  api::Statistics statistics() const;  // of all runs so far
  bool is_banked() const { return banks_ != nullptr; }
  // Is told of loading, running and reading back, and may stop them.
  Watcher& watcher() { return options_.watcher; }
  void note_progress() {
    throw_if_stopped();
    watcher().note("cycles run", earlier_.cycles + status_.counts.cycles);
  }
  // Passes on what the watcher threw in the middle of a step.
  void throw_if_stopped() {
    if (stopped_by_) std::rethrow_exception(std::exchange(stopped_by_, nullptr));
  }

  // Between runs: loads all that the net has gained.
  void load_new_elements();
  // Writes or removes one element, as the net now has it. That clears its markers.
  void update(Element element);
  bool make_room_for(Element element);  // says whether there is any
  // Whether something keeps a record of elements, so that their addresses must not be used again.
  bool is_observed() const { return !observers_.empty(); }

  // About a machine that is too small to run at its usual speed. It is given once, after a start.
  std::optional<std::string> take_warning();

  void set_latencies(Latencies latencies) { options_.latencies = latencies; }

  // A run is cut short by LimitReached once totals() has so many commands.
  std::uint64_t most_commands = UINT64_MAX;

  // Spares these markers when a run clears the rest, until they are replaced by others or a run
  // that starts afresh uses one. Returns a ticket to ask by.
  std::uint64_t keep_markers(MarkerSet markers) {
    kept_ = markers;
    return ++ticket_;
  }
  void clear_all_but(MarkerSet kept);  // between runs, for one that keeps the markers
  bool still_keeps(std::uint64_t ticket) const { return ticket == ticket_; }

  // Is told of each `print`, in order and within a stride of its happening.
  std::function<void(const Printed&)> on_print;

  // The observer must outlive the host's runs.
  void observe(Observer& observer);

  // The arguments are the program's node parameters. `also` observes this run only.
  Counts run(const Program& program, std::span<const Element> arguments,
             Markers markers = Markers::kClear, Observer* also = nullptr);

  // A run in its parts. The program must live until the run ends.
  void start(const Program& program, std::span<const Element> arguments,
             Markers markers = Markers::kClear);
  bool running() const { return status().phase != Phase::kIdle; }
  void step();
  void clock() { advance(1); }  // a step that neither the watcher nor the watchdog refuses
  Element name_register(unsigned index) { return for_loops_.names()[index]; }
  const PortStatus& status() const { return status_; }

  // These two go through the spare word and count no cycles. They may interrupt a run, except
  // during a read-out. The first takes one plain command from a program without parameters.
  // `named` stands in for the node that it names.
  void broadcast(const Program& program, unsigned pc, std::optional<Element> named = {});
  // The elements that bear any of the markers, in address order. Valid until the next read-back.
  const std::vector<Bearer>& read_back(MarkerSet markers);

  // Over all runs, the present one included.
  Counts totals() const { return earlier_ + status().counts; }
  // Clocks of the port outside the runs.
  std::uint64_t load_cycles() const { return load_cycles_; }
  std::uint64_t read_back_cycles() const { return read_back_cycles_; }

 private:
  // A command to every element that the host gives run after run, with its latest encoding.
  struct OwnCommand {
    const Word& word_for(MarkerSet markers) { return markers == latest ? word : encoded(markers); }
    const Word& encoded(MarkerSet markers);

    std::uint32_t Instruction::*field;  // that holds the markers
    bool select = false;
    std::optional<MarkerSet> latest;
    Word word{};
  };

  struct HeldWord {
    Word word{};
    unsigned slices = 0;  // how many have been written
  };

  // Words the faults that the engine throws.
  template <typename Work>
  void guarded(Work work) {
    try {
      work();
    } catch (const Disagreement& disagreement) {
      report(disagreement);
    } catch (const DesignFault& fault) {
      report(fault);
    }
  }

  void transfer(const PortRequest& request, std::uint64_t& counter);
  void watch_long_step();
  void note_loading();
  void note_reading();
  PortRequest request_for(Element element);
  void write_element(Element element) { transfer(request_for(element), load_cycles_); }
  void write_word(unsigned pc, const Word& word, unsigned slices, std::uint64_t& counter);
  void write_program(const Program& program);
  void write_name(unsigned name_register, Element element);
  void broadcast_spare(const Word& word, std::uint64_t& counter);
  void reserve_link_types(const Program& program);
  void mark_link(const Bearer& bearer);
  Instruction relocate(const Program& program, unsigned pc);
  void restart(std::uint32_t length);
  std::uint64_t consult_watchdog();
  void advance(std::uint64_t clocks);
  std::uint64_t observed_step(std::uint64_t most);  // returns how many clocks it made
  [[noreturn]] void report(const Disagreement& disagreement) const;
  [[noreturn]] void report(const DesignFault& fault) const;

  const Net* net_;
  std::unique_ptr<Engine> engine_;
  const PortStatus& status_;
  Probe* probe_;
  Banks* banks_;
  bool has_own_rtl_;  // the user's, which may do anything
  HostOptions options_;
  Capacity loaded_;
  TypeCodes type_codes_;
  std::vector<HeldWord> memory_;  // what the machine holds already
  // The latest program as it was compiled, while its types keep their codes.
  std::vector<Instruction> written_code_;
  std::vector<std::string> written_types_;
  AddressSet written_apart_;
  const Program* written_permanent_ = nullptr;  // it, if its address is enough to know it by
  std::optional<std::pair<std::size_t, bool>> types_when_written_;  // their version
  OwnCommand clearing_{&Instruction::self_clear};
  OwnCommand reading_{&Instruction::self_any_on, true};
  std::vector<Bearer> bearers_;
  MarkerSet kept_ = 0;
  std::uint64_t ticket_ = 0;
  bool warned_ = false;
  bool pristine_ = true;  // no element bears a marker

  const Program* program_ = nullptr;
  ForLoops for_loops_;
  Watchdog watchdog_;
  std::vector<Observer*> observers_;
  bool probing_ = false;

  bool is_stepped_ = false;  // by a debugger
  std::exception_ptr stopped_by_;
  std::chrono::steady_clock::time_point stopped_at_;

  Counts earlier_;
  std::uint64_t load_cycles_ = 0;
  std::uint64_t read_back_cycles_ = 0;
};

}  // namespace pmpm
