#include "sim/machine/engine/lockstep.hpp"

#include <algorithm>
#include <bit>

#include "sim/machine/engine/engines.hpp"

namespace pmpm {
namespace {

std::string differing_output(const PortStatus& a, const PortStatus& b) {
  if (a.changed != b.changed) return "the changed line";
  if (a.phase != b.phase || a.bound != b.bound) return "the controller's phase";
  if (a.pc != b.pc) return "the program counter";
  if (a.repeats != b.repeats) return "the loop passes";
  if (a.responder != b.responder || a.responder_last != b.responder_last) return "the responder";
  if (a.responder_markers != b.responder_markers) return "the responder's markers";
  return "the counters";
}

// The engines were equal before the clock, so they are equal after it if their changes are.
//
// A clock at a time goes round the fused loops of `fast`. So one more `fast` gets each run in the
// strides that the host asks for, as it would without the check.
//
// A board shows no changes. Its port is compared after each step, and all that it reads back.
class Lockstep final : public Engine, Banks {
 public:
  explicit Lockstep(std::vector<std::unique_ptr<Engine>> engines)
      : engines_(std::move(engines)),
        banks_(first().banks()),
        on_board_(first().probe() == nullptr) {
    for (const auto& engine : std::span(engines_).subspan(on_board_ ? 1 : 0)) {
      probes_.push_back(engine->probe());
      probes_.back()->attach();
    }
    ordinary_ = make_fast_engine(capacity());
    agreed_.resize(ordinary_->capacity().elements());
  }

  std::string_view name() const override { return first().name(); }
  Capacity capacity() const override {
    Capacity least = first().capacity();
    for (const auto& engine : engines_) {
      least.nodes = std::min(least.nodes, engine->capacity().nodes);
      least.links = std::min(least.links, engine->capacity().links);
    }
    return least;
  }
  const PortStatus& status() const override { return first().status(); }
  // All see the same changes, but only the RTL's has signals.
  Probe* probe() override {
    const auto rtl = std::ranges::find(engines_, "rtl", &Engine::name);
    return (rtl != engines_.end() ? **rtl : first()).probe();
  }
  Banks* banks() override { return banks_ != nullptr ? this : nullptr; }

  void clock(const PortRequest& request) override {
    clock_together(request);
    ordinary_->clock(request);
  }

  void run(ForLoops& for_loops, std::uint64_t clocks) override {
    follow(for_loops, [&] { ordinary_->run(ordinary_loops_, stride_of(clocks)); });
  }

  std::uint32_t run_until(ForLoops& for_loops, std::uint64_t clocks,
                          const AddressSet& stops) override {
    std::uint32_t repeats = 0;
    follow(for_loops,
           [&] { repeats = ordinary_->run_until(ordinary_loops_, stride_of(clocks), stops); });
    return repeats;
  }

  void finish_loading() override {
    ordinary_->finish_loading();
    first().finish_loading();
  }

  const Design& design() const override { return banks_->design(); }
  bool lists_are_full() const override { return banks_->lists_are_full(); }
  void expect_net(Capacity size, const std::function<PortRequest(Element)>& request_for) override {
    banks_->expect_net(size, request_for);
  }
  std::uint64_t latest_clocks() const override { return banks_->latest_clocks(); }
  const api::Traffic* traffic() const override { return banks_->traffic(); }
  std::uint64_t read_bitmaps(MarkerSet markers, std::vector<Bearer>& bearers) override {
    const std::uint64_t clocks = banks_->read_bitmaps(markers, bearers);
    std::vector<Bearer> expected;
    for (std::uint32_t slot = 0; slot < agreed_.size(); ++slot) {
      const MarkerSet borne = agreed_[slot] & markers;
      if (borne != 0) expected.push_back({ordinary_->capacity().element(slot), borne});
    }
    if (bearers == expected) return clocks;
    throw Disagreement{.first_engine = std::string(name()),
                       .second_engine = std::string(engines_.back()->name()),
                       .before = status(),
                       .output = "the markers that they read back"};
  }

 private:
  Engine& first() const { return *engines_.front(); }
  // The host leaves it to a board to return in time for an interrupt.
  std::uint64_t stride_of(std::uint64_t clocks) const {
    return on_board_ ? std::min<std::uint64_t>(clocks, 64) : clocks;
  }

  // The others make as many clocks as the ordinary engine has just made in one stride.
  template <typename Stride>
  void follow(ForLoops& for_loops, Stride stride) {
    const PortStatus before = status();
    if (before.counts.cycles == 0) ordinary_loops_ = for_loops;
    stride();
    ordinary_loops_.take_printed();
    first().expect_steps(for_loops, ordinary_->status().counts.cycles - before.counts.steps());
    while (status().counts.steps() < ordinary_->status().counts.cycles &&
           status().phase != Phase::kIdle) {
      clock_together(for_loops.before_clock(status()));
      for_loops.after_clock(status());
    }
    compare_ordinary(before);
  }

  void clock_together(const PortRequest& request) {
    const PortStatus before = status();
    if (banks_ != nullptr) compare_read_out(request);
    for (const auto& engine : engines_) engine->clock(request);
    if (!on_board_ || request.advances() || request.op == Op::kStart) {
      for (const auto& other : std::span(engines_).subspan(1)) compare(*other, before);
    }
    const Capacity size = ordinary_->capacity();
    for (const MarkerChange& change : probes_.back()->changes())
      agreed_[size.slot(change.element)] = change.after;
  }

  PortStatus shown_by(const Engine& engine) const {
    return banks_ == nullptr ? engine.status() : without_banks(engine.status());
  }

  // The banks yield responders in an order of their own, so a read-out is compared as a whole.
  void compare_read_out(const PortRequest& request) {
    if (status().responder == kNoElement || request.op == Op::kStart) {
      for (auto& read : read_out_) read.clear();
      return;
    }
    if (request.advances() ? status().phase != Phase::kReadOut : request.op != Op::kNextResponder) {
      return;
    }
    for (std::size_t i = 0; i < engines_.size(); ++i) {
      const PortStatus& theirs = engines_[i]->status();
      read_out_[i].emplace_back(theirs.responder, theirs.responder_markers);
      if (!status().responder_last) continue;
      std::ranges::sort(read_out_[i]);
      if (read_out_[i] == read_out_[0]) continue;
      throw Disagreement{.first_engine = std::string(name()),
                         .second_engine = std::string(engines_[i]->name()),
                         .before = status(),
                         .output = "the responders or their markers"};
    }
  }

  // The port after every stride, and all markers after the last.
  void compare_ordinary(const PortStatus& before) {
    const bool same_port = shown_by(first()) == shown_by(*ordinary_);
    if (same_port && status().phase != Phase::kIdle) return;
    const auto [ours, theirs] = std::ranges::mismatch(agreed_, ordinary_->probe()->markers());
    if (same_port && ours == agreed_.end()) return;

    Disagreement disagreement{std::string(name()), "fast at full speed", before};
    disagreement.last_cycle = status().counts.cycles;
    if (ours == agreed_.end()) {
      disagreement.output = differing_output(shown_by(first()), shown_by(*ordinary_));
    } else {
      const auto slot = static_cast<std::uint32_t>(ours - agreed_.begin());
      disagreement.element = ordinary_->capacity().element(slot);
      disagreement.note_bit(*ours, *theirs);
    }
    throw std::move(disagreement);
  }

  void compare(Engine& other, const PortStatus& before) const {
    const auto theirs = other.probe()->changes();
    const auto ours = probes_.front()->changes();
    const auto [a, b] = std::ranges::mismatch(ours, theirs);
    if (a == ours.end() && b == theirs.end() && shown_by(first()) == shown_by(other)) return;

    Disagreement disagreement{std::string(name()), std::string(other.name()), before};
    const MarkerChange in_first = a == ours.end() ? MarkerChange{} : *a;
    const MarkerChange in_other = b == theirs.end() ? MarkerChange{} : *b;
    disagreement.element = std::min(in_first.element, in_other.element);
    if (disagreement.element == kNoElement) {
      disagreement.output = differing_output(shown_by(first()), shown_by(other));
    } else {
      // An engine that lists no change for the element left it as it was.
      const MarkerSet first_bits =
          in_first.element == disagreement.element ? in_first.after : in_other.before;
      const MarkerSet other_bits =
          in_other.element == disagreement.element ? in_other.after : in_first.before;
      disagreement.note_bit(first_bits, other_bits);
    }
    throw std::move(disagreement);
  }

  std::vector<std::unique_ptr<Engine>> engines_;
  Banks* banks_;  // of the first
  bool on_board_;
  std::vector<Probe*> probes_;  // of those that have one
  std::unique_ptr<Engine> ordinary_;
  ForLoops ordinary_loops_;
  std::vector<std::vector<std::pair<Element, MarkerSet>>> read_out_{engines_.size()};
  std::vector<MarkerSet> agreed_;  // by slot
};

}  // namespace

void Disagreement::note_bit(MarkerSet in_first, MarkerSet in_second) {
  marker = std::countr_zero(in_first ^ in_second) % kMarkers;
  first_has_marker = (in_first & marker_bit(marker)) != 0;
}

std::unique_ptr<Engine> make_lockstep(std::vector<std::unique_ptr<Engine>> engines) {
  return std::make_unique<Lockstep>(std::move(engines));
}

}  // namespace pmpm
