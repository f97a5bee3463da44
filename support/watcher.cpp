#include "support/watcher.hpp"

#include "support/error.hpp"

namespace pmpm {

void Watcher::tell(const api::Progress& progress) {
  constexpr std::chrono::milliseconds kBetweenReports{100};
  if (progress.total != 0 || latest_.done >= latest_.total) latest_ = progress;
  if (watch_->progress) {
    if (const auto now = std::chrono::steady_clock::now(); now >= next_report_) {
      next_report_ = now + kBetweenReports;
      watch_->progress(latest_);
    }
  }
  if (watch_->cancel && watch_->cancel()) throw Cancelled("interrupted");
}

}  // namespace pmpm
