// The `board` engine: the host port of a banked machine at the end of a serial line.
//
// A round trip is slow, so writes wait in a burst until a status is needed. During a run the board
// goes ahead for as many steps as the host has promised, and the host then takes them one by one.
#include <bit>
#include <deque>

#include "sim/machine/engine/banked/driver.hpp"
#include "sim/machine/engine/banked/port_reading.hpp"
#include "sim/machine/engine/board/connection.hpp"
#include "sim/machine/engine/engines.hpp"
#include "support/error.hpp"

namespace pmpm {
namespace {

using board::Manner;

class BoardEngine final : public Engine, Banks {
 public:
  BoardEngine(std::unique_ptr<board::Connection> connection, Capacity capacity,
              std::vector<NodeSite> sites)
      : connection_(std::move(connection)),
        capacity_(capacity),
        driver_(connection_->design(), capacity, std::move(sites),
                {[this](const PortRequest& request) { queue(request); }}) {}

  std::string_view name() const override { return "board"; }
  Capacity capacity() const override { return capacity_; }
  const PortStatus& status() const override { return status_; }
  Banks* banks() override { return this; }

  const Design& design() const override { return connection_->design(); }
  const api::Traffic* traffic() const override { return &connection_->traffic(); }
  bool lists_are_full() const override { return latest_.lists_full; }
  void expect_net(Capacity size, const std::function<PortRequest(Element)>& request_for) override {
    driver_.expect(size, request_for);
  }
  // The stalls of a burst are told with the request that comes to light with them.
  std::uint64_t latest_clocks() const override { return clocks_; }

  void clock(const PortRequest& request) override {
    if (request.advances()) return step(request);
    give_up_run();
    driver_.send(request);
    if (request.op == Op::kStart) {
      length_ = request.address;
      status_.counts = latest_.port.counts = {};
      flush();
    }
    clocks_ = std::exchange(untold_clocks_, 0);
  }
  void finish_loading() override {
    driver_.finish_loading();
    flush();
    clocks_ = std::exchange(untold_clocks_, 0);
  }

  void expect_steps(const ForLoops& for_loops, std::uint64_t steps) override {
    promised_ = steps;
    for_loops_ = &for_loops;
  }
  void run(ForLoops& for_loops, std::uint64_t clocks) override {
    if (clocks == 0 || status_.phase == Phase::kIdle) return;
    expect_steps(for_loops, clocks);
    if (for_loops.has_nothing_to_do()) return take(go_ahead({Op::kRun}, Manner::kRun).back());
    do {
      Engine::run(for_loops, 1);
    } while (!ahead_.empty());
  }
  std::uint32_t run_until(ForLoops& for_loops, std::uint64_t clocks,
                          const AddressSet& /*stops*/) override {
    expect_steps(for_loops, clocks);
    Engine::run(for_loops, 1);
    return 0;
  }

  std::uint64_t read_bitmaps(MarkerSet markers, std::vector<Bearer>& bearers) override {
    give_up_run();
    flush();
    const std::uint64_t earlier_clocks = untold_clocks_;
    std::uint64_t clocks = std::popcount(markers &= latest_.in_use);
    bearers.clear();
    // A full reply ends a frame's work, perhaps in the middle of a marker.
    for (bool begun = false; markers != 0;) {
      const board::Reply reply = connection_->exchange(requests_for(markers, begun));
      take(reply.statuses.back());
      for (const auto& [node, bits] : reply.bitmaps) {
        if (markers == 0) break;
        const unsigned marker = std::countr_zero(markers);
        if (auto fault = add_bearers(driver_.addresses(), node, bits, marker, bearers))
          throw DesignFault(*fault);
        if (!(begun = bits != 0)) markers &= markers - 1;
      }
      clocks += reply.bitmaps.size();
      if (reply.bitmaps.empty() || bearers.size() > std::size_t{kMarkers} * capacity_.elements()) {
        throw DesignFault{"its read-back never ends", true};
      }
    }
    join_bearers(bearers);
    return clocks + std::exchange(untold_clocks_, earlier_clocks) - earlier_clocks;
  }

 private:
  static std::string requests_for(MarkerSet markers, bool first_is_begun) {
    std::string requests;
    for_each_marker(markers, [&](unsigned marker) {
      if (!std::exchange(first_is_begun, false)) requests += board::pack({Op::kReadMarker, marker});
      requests += board::pack({Op::kNextBitmap}, Manner::kBitmaps);
    });
    return requests;
  }

  void queue(const PortRequest& request) {
    const std::string packed = board::pack(request);
    if (burst_.size() + packed.size() > board::kLongestPayload) flush();
    burst_ += packed;
    ++untold_clocks_;
  }
  void flush() {
    if (!burst_.empty()) take(connection_->exchange(std::exchange(burst_, {})).statuses.back());
  }

  std::vector<board::Status> go_ahead(const PortRequest& request, Manner manner) {
    flush();
    const bool may_withdraw = promised_ > 1 && request.op == Op::kBind && for_loops_->may_break();
    const std::uint64_t most = may_withdraw ? 1 : UINT16_MAX;
    const auto steps = static_cast<std::uint16_t>(std::clamp<std::uint64_t>(promised_, 1, most));
    auto statuses =
        connection_->exchange(board::pack(driver_.with_addresses(request), manner, steps)).statuses;
    if (status_.phase != Phase::kIdle &&
        statuses.back().port.counts.cycles == latest_.port.counts.cycles) {
      throw DesignFault{"its controller never moves on", true};
    }
    return statuses;
  }

  void step(const PortRequest& request) {
    if (ahead_.empty()) {
      std::ranges::copy(go_ahead(request, Manner::kRunAndReport), std::back_inserter(ahead_));
      offered_ = request;
    }
    // An offer that is not taken makes no difference.
    if ((request.op == Op::kBind || ahead_.front().port.bound) && request != offered_) {
      throw internal_fault("the board ran ahead with a binding that the host had withdrawn");
    }
    take(ahead_.front());
    ahead_.pop_front();
    promised_ -= promised_ > 0 ? 1 : 0;
  }

  // After an error, the host does not take the steps that it promised.
  void give_up_run() {
    if (!ahead_.empty()) latest_ = ahead_.back();
    ahead_.clear();
    promised_ = 0;
  }

  void take(const board::Status& news) {
    PortStatus now = news.port;
    if (auto fault = translate_status(driver_.addresses(), length_, now)) throw DesignFault(*fault);
    // The board's counters have 32 bits, and never get round between two replies.
    const auto gain = [](std::uint64_t to, std::uint64_t from) { return (to - from) & UINT32_MAX; };
    now.counts = status_.counts + now.counts.combined(latest_.port.counts, gain);
    untold_clocks_ += news.stalls - latest_.stalls;
    latest_ = news;
    status_ = now;
  }

  std::unique_ptr<board::Connection> connection_;
  Capacity capacity_;
  Driver driver_;
  std::string burst_;
  board::Status latest_;  // as the board gave it
  PortStatus status_;
  std::uint32_t length_ = 0;  // of the program
  std::uint64_t clocks_ = 0;
  std::uint64_t untold_clocks_ = 0;

  std::uint64_t promised_ = 0;
  const ForLoops* for_loops_ = nullptr;  // of the run that those steps belong to
  PortRequest offered_;
  std::deque<board::Status> ahead_;
};

}  // namespace

std::unique_ptr<Engine> make_board_engine(std::unique_ptr<board::Connection> connection,
                                          Capacity need, std::vector<NodeSite> sites) {
  connection->design().insist_on_room(need);
  return std::make_unique<BoardEngine>(std::move(connection), need, std::move(sites));
}

}  // namespace pmpm
