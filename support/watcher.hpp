// Serves the Watch of one call, from the points where its work can safely stop.
#pragma once

#include <chrono>

#include "pmpm/watch.hpp"

namespace pmpm {

class Watcher {
 public:
  Watcher() = default;
  // The watch must outlive this.
  explicit Watcher(const api::Watch& watch)
      : watch_(watch.progress || watch.cancel ? &watch : nullptr) {}

  // Throws Cancelled if the watch says so. Work with a total is reported until it is done, in
  // preference to the steps without one that it consists of.
  void note(std::string_view work, std::uint64_t done, std::uint64_t total = 0) {
    if (watch_ != nullptr) tell({work, done, total});
  }
  // For steps so short that only one in a thousand is worth a look.
  void note_some(std::string_view work, std::uint64_t done, std::uint64_t total = 0) {
    if (done % 1024 == 1 || done == total) note(work, done, total);
  }

 private:
  void tell(const api::Progress& progress);

  const api::Watch* watch_ = nullptr;
  api::Progress latest_;
  std::chrono::steady_clock::time_point next_report_;
};

}  // namespace pmpm
