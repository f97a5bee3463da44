// The benchmark's sections, and the stopwatch that they share.
#pragma once

#include <algorithm>
#include <chrono>

namespace pmpm {

// Each prints one Markdown table, and throws if an answer is wrong.
void scale_table();
void wordnet_table();
void engines_table();

template <typename Work>
double best_milliseconds(int runs, const Work& work) {
  std::chrono::duration<double, std::milli> best = std::chrono::hours(24);
  for (int run = 0; run < runs; ++run) {
    const auto start = std::chrono::steady_clock::now();
    work();
    best = std::min<decltype(best)>(best, std::chrono::steady_clock::now() - start);
  }
  return best.count();
}

}  // namespace pmpm
