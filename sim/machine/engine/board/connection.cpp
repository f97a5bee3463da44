#include "sim/machine/engine/board/connection.hpp"

#include <fmt/format.h>

#include <random>

#include "sim/machine/engine/banked/model_cache.hpp"
#include "support/error.hpp"
#include "support/utf8.hpp"

namespace pmpm::board {
namespace {

using namespace std::chrono_literals;

using Duration = std::chrono::steady_clock::duration;

// A board resets itself if a frame's work takes 1.3 s. Verilator is a hundred times slower.
constexpr auto kPatience = 3s;
constexpr auto kPatienceWithVerilator = 300s;
constexpr auto kQuietBeforeProd = 100ms;
constexpr unsigned kMostTries = 16;

}  // namespace

template <typename Work>
auto Connection::naming_the_board(const Work& work) {
  try {
    if (failure_.empty()) return work();
  } catch (const BadInput& error) {
    failure_ = printable(fmt::format("{} {}", name_, error.what()));
  }
  throw bad_input(failure_);
}

std::unique_ptr<Connection> Connection::open(const std::string& device, const std::string& rtl,
                                             Watcher watcher) {
  if (device != kSimulated) return std::make_unique<Connection>(device, kPatience);
  auto board = std::make_unique<SimulatedBoard>(board_model_of(Design({}, rtl), watcher));
  const std::string path = board->path();
  return std::make_unique<Connection>(path, kPatienceWithVerilator, std::move(board));
}

// The first tag is random, so that a late reply to an earlier host is not taken for one of ours.
Connection::Connection(const std::string& path, std::chrono::milliseconds patience,
                       std::unique_ptr<SimulatedBoard> simulated)
    : name_(simulated ? "the simulated board" : "the board on " + path),
      patience_(patience),
      simulated_(std::move(simulated)),
      port_(path),
      tag_(static_cast<std::uint16_t>(std::random_device()())),
      design_(Design::of_board(
          naming_the_board([&] { return read_parameters(round_trip(Kind::kOpen, {})); }))) {}

Reply Connection::exchange(std::string requests) {
  return naming_the_board([&] {
    return read_reply(round_trip(Kind::kWork, std::move(requests)), design_["LoopDepth"]);
  });
}

// A board is deaf while it replies, so a copy that followed a damaged frame closely would be
// damaged in its turn. A frame is sent again only when the answer to a prod shows that the line is
// empty.
std::string Connection::round_trip(Kind kind, std::string payload) {
  const auto now = std::chrono::steady_clock::now;
  const std::string frame = encode({kind, ++tag_, std::move(payload)});
  std::string outgoing;
  const auto send = [&](std::string_view bytes) {
    outgoing += bytes;
    traffic_.bytes_sent += bytes.size();
  };
  send(frame);
  ++traffic_.round_trips;

  auto stirred = now();
  auto answered = now();
  auto looked = now();
  bool prodded = false;
  const std::uint64_t received_before = traffic_.bytes_received;
  for (unsigned tries = 1; tries <= kMostTries;) {
    // The time in which this process was suspended is not the board's.
    if (now() - std::exchange(looked, now()) > 1s) answered = now();
    if (now() - answered > patience_) {
      throw BadInput(fmt::format(
          "{} for {:g} s; {}",
          traffic_.bytes_received == received_before ? "has been silent" : "has made no sense",
          static_cast<double>(patience_.count()) / 1000,
          kind == Kind::kOpen ? "is pmpm's bitstream loaded?" : "check its power and its cable"));
    }
    const std::string bytes = port_.transfer(outgoing, kQuietBeforeProd / 5);
    traffic_.bytes_received += bytes.size();
    if (!bytes.empty() || !outgoing.empty()) stirred = now();
    // Prods grow rarer, so that they cannot swamp a slow simulation.
    bool wants_prod =
        now() - stirred > std::max<Duration>(kQuietBeforeProd, (now() - answered) / 3);
    for (std::optional<Frame>& reply : reader_.take(bytes)) {
      const bool ours = reply && reply->tag == tag_;
      if (ours && reply->kind == Kind::kDone) return std::move(reply->payload);
      if (ours && reply->kind == Kind::kStranger) throw BadInput("was reset, and has lost the net");
      if (reply && reply->kind != Kind::kDamaged) continue;
      if (!prodded || !reply || reply->tag != prod_tag_) {
        wants_prod = wants_prod || !prodded;
      } else if (++tries <= kMostTries) {
        prodded = false;
        stirred = answered = now();
        send(frame);
        ++traffic_.retries;
      }
    }
    if (wants_prod) {
      prodded = true;
      stirred = now();
      send(prod(++prod_tag_ %= 128));
    }
  }
  throw BadInput(
      fmt::format("and the host lost the same frame {} times; check the cable, and that "
                  "pmpm's bitstream is loaded",
                  kMostTries));
}

}  // namespace pmpm::board
