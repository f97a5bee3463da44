#include "sim/machine/engine/banked/causes.hpp"

#include <algorithm>
#include <utility>

namespace pmpm {

// The first message of a list stands for the whole list.
void CauseCounter::follow(const BankProbe& bank, Walker& walker) {
  if (walker.stepped && bank.offer()) {
    if (!bank.link_found() || std::exchange(walker.list_is_new, false)) {
      // A command that asks who responds, or that pulls, needs its answer each time.
      walker.repeats =
          !bank.selects() && !bank.link_pulled() && repeats_.was_sent(bank.letter.bytes());
      walker.links_of_list = 0;
    }
    ++walker.links_of_list;
  }
  walker.list_is_new |= walker.started_list;
  walker.started_list = bank.starts_list();
  walker.stepped = !bank.offer() || bank.room();
  walker.received += bank.delivered() ? 1 : 0;
}

// To test a message does not count, since a bank does that beside whatever else it does.
CauseCounter::Doing CauseCounter::doing(const BankProbe& bank, const Walker& walker, Stage stage) {
  if (!banks_take_part(stage)) return kNothing;
  if (bank.offer() && walker.repeats) return kRepeating;
  if (bank.sends()) return kWorking;
  if (bank.offer()) return bank.crowded() ? kAwaitingRelay : kBlocked;
  if (bank.awaits_memory() && !(bank.has_row() && bank.takes_list())) return kAwaitingMemory;
  if (bank.waits_to_announce()) return kAnnouncing;
  return (stage == Stage::kApply ? bank.walking() : bank.has_row()) ? kWorking : kNothing;
}

void CauseCounter::count(bool in_command) {
  constexpr std::uint64_t kLongList = 32;
  const Stage stage = probe_.stage();
  const std::span<const BankProbe> banks = probe_.banks();
  if (stage != Stage::kWalk && walk_clocks_ != 0) {
    blame_the_last_bank();
    blame_the_busiest_receiver();
    walk_clocks_ = 0;
  } else if (stage == Stage::kWalk && walk_clocks_++ == 0) {
    repeats_.begin_command(probe_.instruction());
    std::ranges::fill(walkers_, Walker());
    before_walk_ = totals_;
  }

  std::uint64_t busy = 0, in_long_lists = 0, searching = 0;
  for (std::size_t i = 0; i < banks.size(); ++i) {
    const BankProbe& bank = banks[i];
    Walker& walker = walkers_[i];
    if (bank.changed()) {
      repeats_.note_change(static_cast<MarkerSet>(bank.gained()),
                           static_cast<MarkerSet>(bank.lost()));
    }
    if (stage == Stage::kWalk) follow(bank, walker);
    const Doing now = doing(bank, walker, stage);
    ++walker.clocks[now == kNothing && bank.walking() ? kWorking : now];
    if (now == kNothing) {
      searching += bank.walking() ? 1 : 0;  // for its next row or link
      continue;
    }
    ++(totals_.*kCauseOf[now]);
    ++busy;
    in_long_lists += bank.offer() && walker.links_of_list > kLongList ? 1 : 0;
  }
  if (busy == 0) {
    (in_command ? totals_.fixed : totals_.host) += banks.size();
    return;
  }
  totals_.work += searching;
  (2 * in_long_lists > busy ? totals_.hub : totals_.imbalance) += banks.size() - busy - searching;
}

// A bank may be last because it was held up, and not because it had more to do. The waiting that
// uneven work does not explain is charged to whatever held it up.
void CauseCounter::blame_the_last_bank() {
  const auto work = [](const Walker& walker) { return walker.clocks[kWorking]; };
  const Walker& last = *std::ranges::min_element(
      walkers_, {}, [](const Walker& walker) { return walker.clocks[kNothing]; });
  const std::uint64_t most_work = work(*std::ranges::max_element(walkers_, {}, work));
  std::uint64_t uneven = 0;
  for (const Walker& walker : walkers_) uneven += most_work - work(walker);

  const std::uint64_t imbalance = totals_.imbalance - before_walk_.imbalance;
  const std::uint64_t waited = imbalance + totals_.hub - before_walk_.hub;
  const std::uint64_t lost = walk_clocks_ - last.clocks[kNothing] - work(last);
  if (waited <= uneven || lost == 0) return;
  const double waiters = std::min(static_cast<double>(waited - uneven) / static_cast<double>(lost),
                                  static_cast<double>(walkers_.size() - 1));
  std::uint64_t moved = 0;
  for (unsigned cause = kWorking + 1; cause < kNothing; ++cause) {
    const auto clocks =
        static_cast<std::uint64_t>(waiters * static_cast<double>(last.clocks[cause]));
    totals_.*kCauseOf[cause] += clocks;
    moved += clocks;
  }
  totals_.imbalance -= std::min(moved, imbalance);
  totals_.hub -= moved - std::min(moved, imbalance);
}

// No queue is deep enough to make a walk shorter than its busiest receiver needs.
void CauseCounter::blame_the_busiest_receiver() {
  const std::uint64_t busiest = std::ranges::max_element(walkers_, {}, &Walker::received)->received;
  const std::uint64_t avoidable = (walk_clocks_ - busiest) * walkers_.size();
  const std::uint64_t blocked = totals_.contention - before_walk_.contention;
  const std::uint64_t unavoidable = blocked - std::min(blocked, avoidable);
  totals_.contention -= unavoidable;
  totals_.receiver += unavoidable;
}

}  // namespace pmpm
