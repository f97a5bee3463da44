#include "sim/cli/terminal/interrupt.hpp"

#include <poll.h>
#include <unistd.h>

#include <fmt/format.h>
#include <atomic>
#include <chrono>

#include "sim/cli/terminal/log.hpp"
#include "support/error.hpp"

namespace pmpm {
namespace {

using SignalClock = std::chrono::steady_clock;

// `timeout` and a closing terminal send their signal twice, and mean it once.
constexpr std::chrono::milliseconds kEchoTime{200};

std::atomic<int> unseen_signal = 0;
std::atomic<int> latest_signal = SIGINT;
std::atomic<SignalClock::time_point> echoes_until;
std::atomic<bool> is_patient = true;
std::atomic<bool> is_at_terminal = false;  // where Ctrl-C may only lead back to a prompt

void die_of(int signal) {
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void die_if_unseen(int /*alarm*/) {
  if (const int signal = unseen_signal; signal != 0) die_of(signal);
}

void note_interrupt(int signal) {
  const SignalClock::time_point now = SignalClock::now();
  if (signal == latest_signal && now < echoes_until.load()) return;
  echoes_until = now + kEchoTime;
  latest_signal = signal;
  if (unseen_signal.exchange(signal) == signal) die_of(signal);
  if (is_patient || (signal == SIGINT && is_at_terminal)) return;
  std::signal(SIGALRM, die_if_unseen);
  alarm(1);
}

bool take_interrupt() {
  return unseen_signal.load(std::memory_order_relaxed) != 0 && unseen_signal.exchange(0) != 0;
}

void log_progress(const api::Progress& progress) {
  constexpr std::chrono::seconds kBetweenLines{2};
  static SignalClock::time_point next_line = SignalClock::now() + kBetweenLines;
  if (SignalClock::now() < next_line) return;
  static std::string latest;
  const std::string line =
      fmt::format("banked machine: {}{} {}", progress.done,
                  progress.total == 0 ? "" : fmt::format(" of {}", progress.total), progress.work);
  if (line == latest) return;
  next_line = SignalClock::now() + kBetweenLines;
  log_rendered(latest = line);
}

}  // namespace

InterruptGuard::InterruptGuard(bool has_files_to_save) {
  is_patient = has_files_to_save;
  is_at_terminal = isatty(STDIN_FILENO) != 0;
  for (std::size_t i = 0; i < kSignals.size(); ++i) {
    const int signal = kSignals[i];
    sigaction(signal, nullptr, &outer_[i]);
    // As under nohup. A shell ignores SIGINT for every background job, unasked.
    if (signal != SIGINT && outer_[i].sa_handler == SIG_IGN) continue;
    struct sigaction action {};
    action.sa_handler = note_interrupt;
    // Output may go on after Ctrl-C. The others must also end a write that nobody reads.
    action.sa_flags = signal == SIGINT ? SA_RESTART : 0;
    sigaction(signal, &action, nullptr);
  }
}

InterruptGuard::~InterruptGuard() {
  for (std::size_t i = 0; i < kSignals.size(); ++i) sigaction(kSignals[i], &outer_[i], nullptr);
  echoes_until = SignalClock::time_point();
  if (const int signal = unseen_signal.exchange(0)) std::raise(signal);
}

void throw_if_interrupted() {
  if (take_interrupt()) throw Cancelled("interrupted");
}

const api::Watch& watch_for_signals(bool shows_progress) {
  static const api::Watch quiet{.cancel = take_interrupt};
  static const api::Watch talking{log_progress, take_interrupt};
  return shows_progress ? talking : quiet;
}

int interrupting_signal() { return latest_signal; }

bool forget_ctrl_c() {
  if (latest_signal == SIGINT) echoes_until = SignalClock::time_point();
  int expected = SIGINT;
  return unseen_signal.compare_exchange_strong(expected, 0);
}

void wait_for_input(int descriptor) {
  // A signal ends a poll. The time limit is for one that comes just before it.
  constexpr int kMilliseconds = 250;
  pollfd input{descriptor, POLLIN};
  do {
    throw_if_interrupted();
  } while (poll(&input, 1, kMilliseconds) <= 0);
}

}  // namespace pmpm
