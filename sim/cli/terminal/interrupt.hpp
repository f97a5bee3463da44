// Turns Ctrl-C, SIGTERM and SIGHUP into an Error at a safe point, to let traces be finished.
#pragma once

#include <array>
#include <csignal>

#include "pmpm/watch.hpp"

namespace pmpm {

// While one lives, a first signal is only noted; a second, before the first is seen, kills. So does
// one that is still unseen when the guard goes.
class InterruptGuard {
 public:
  // With nothing to save, a signal that is still unseen after a second kills too.
  explicit InterruptGuard(bool has_files_to_save);
  InterruptGuard(const InterruptGuard&) = delete;
  InterruptGuard& operator=(const InterruptGuard&) = delete;
  ~InterruptGuard();

 private:
  static constexpr std::array kSignals = {SIGINT, SIGTERM, SIGHUP};

  std::array<struct sigaction, kSignals.size()> outer_{};
};

void throw_if_interrupted();
// Cancels a call of the library in the same way. Progress is for the banked machine's one thread.
const api::Watch& watch_for_signals(bool shows_progress);
// The signal behind the latest interrupt. Only SIGINT may be answered by going back to a prompt.
int interrupting_signal();
// Returns whether a Ctrl-C was waiting to be seen. The other signals are never forgotten.
bool forget_ctrl_c();
// Returns when a read would not block, or throws when interrupted.
void wait_for_input(int descriptor);

}  // namespace pmpm
