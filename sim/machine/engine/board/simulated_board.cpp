#include "sim/machine/engine/board/simulated_board.hpp"

#include <fcntl.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <cstring>
#include <deque>

#include "support/error.hpp"
#include "support/signals_held.hpp"

namespace pmpm::board {
namespace {

constexpr double kBitsPerClock = 3.0 / 25;
constexpr unsigned kBusyLed = 1 << 2;
constexpr int kClocksBetweenLooks = 256;  // longer than a byte and the start of its reply
constexpr int kMillisecondsAsleep = 20;

// The USB chip's end of the line: a start bit, 8 bits from the lowest, and a stop bit.
class Uart {
 public:
  explicit Uart(double speed) : step_(speed * kBitsPerClock) {}

  std::deque<char> to_send;
  std::string received;

  bool idle() const { return to_send.empty() && !receiving_; }

  // Each of these two is called in every clock.
  bool send() {
    if (to_send.empty()) return true;
    const unsigned bits = 1U << 9 | static_cast<unsigned char>(to_send.front()) << 1;
    const bool level = (bits >> static_cast<int>(bits_sent_) & 1) != 0;
    if ((bits_sent_ += step_) >= 10) {
      bits_sent_ -= 10;
      to_send.pop_front();
    }
    return level;
  }
  void receive(bool level) {
    if (!receiving_) {
      receiving_ = !level;
      bits_heard_ = 0;
      samples_ = byte_ = 0;
    } else if ((bits_heard_ += step_) + step_ / 2 >= samples_ + 0.5) {
      byte_ |= (level ? 1U : 0U) << samples_;
      receiving_ = ++samples_ < 10;
      if (!receiving_) received += static_cast<char>(byte_ >> 1);
    }
  }

 private:
  double step_;
  double bits_sent_ = 0;
  bool receiving_ = false;
  double bits_heard_ = 0;
  unsigned samples_ = 0;
  unsigned byte_ = 0;
};

}  // namespace

SimulatedBoard::SimulatedBoard(std::unique_ptr<BoardModel> model, Line line)
    : model_(std::move(model)),
      line_(std::move(line)),
      board_end_(posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)) {
  std::array<char, 64> name{};
  if (board_end_ >= 0 && unlockpt(board_end_) == 0 &&
      ptsname_r(board_end_, name.data(), name.size()) == 0) {
    host_end_ = open(name.data(), O_RDWR | O_NOCTTY | O_CLOEXEC);
  }
  if (host_end_ < 0) {
    const std::string cause = std::strerror(errno);
    close(board_end_);
    throw bad_input("cannot make a pseudo-terminal for the simulated board: " + cause);
  }
  path_ = name.data();
  termios raw{};
  cfmakeraw(&raw);
  tcsetattr(host_end_, TCSANOW, &raw);

  const SignalsHeld held;  // by the new thread, for good
  thread_ = std::thread([this] {
    try {
      simulate();
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): the host finds it unplugged
    }
    close(board_end_);
  });
}

SimulatedBoard::~SimulatedBoard() {
  unplug();
  thread_.join();
  close(host_end_);
}

std::string SimulatedBoard::carried(std::string_view bytes, bool to_board) const {
  if (!line_.carry) return std::string(bytes);
  std::string arrived;
  for (const char byte : bytes) arrived += line_.carry(byte, to_board);
  return arrived;
}

void SimulatedBoard::simulate() {
  Uart uart(line_.speed);
  std::string outgoing;
  // The board's time stands still while it has nothing to do.
  for (bool active = true; plugged_in_;) {
    pollfd end{board_end_, POLLIN, 0};
    std::array<char, 4096> block{};
    if (poll(&end, 1, active ? 0 : kMillisecondsAsleep) > 0) {
      const ssize_t count = read(board_end_, block.data(), block.size());
      const std::string bytes = carried({block.data(), count > 0 ? std::size_t(count) : 0}, true);
      uart.to_send.insert(uart.to_send.end(), bytes.begin(), bytes.end());
    }
    const bool resets = resets_.exchange(false);
    active = active || resets || !uart.idle();
    if (!active) continue;

    active = resets;
    for (int clock = 0; clock < kClocksBetweenLooks; ++clock) {
      const BoardModel::Outputs pins = model_->clock(resets, uart.send());
      uart.receive(pins.serial);
      leds_.store(pins.leds, std::memory_order_relaxed);
      active = active || !uart.idle() || (pins.leds & kBusyLed) != 0;
    }
    outgoing += carried(std::exchange(uart.received, {}), false);
    if (outgoing.empty()) continue;
    const ssize_t count = write(board_end_, outgoing.data(), outgoing.size());
    outgoing.erase(0, count > 0 ? count : 0);
  }
}

}  // namespace pmpm::board
