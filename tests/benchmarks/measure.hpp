// The benchmark's sections, and what they share.
#pragma once

#include <algorithm>
#include <chrono>
#include <span>
#include <string>
#include <vector>

#include "sim/machine/engine/banked/design.hpp"
#include "sim/machine/host/host.hpp"

namespace pmpm {

// Each prints Markdown tables, and throws if an answer is wrong.
void scale_table();
void wordnet_table();
void process_table();
void engines_table();
void banked_table();
void cpu_table();

// Returns the peak resident kilobytes. The output is dropped.
long spawn(std::vector<std::string> words);
long spawn_pmpm(std::vector<std::string> words);
// Written line by line, to keep this process smaller than those that it measures.
void write_tree(const std::string& path, unsigned links, unsigned branching);

inline constexpr const char* kWordNet = "/usr/share/wordnet";
Net read_wordnet();
Net noun_hierarchy(const Net& whole);

// As the command would make it for that net.
std::unique_ptr<Engine> banked_engine_for(const Net& net, const ParameterValues& set = {});

// Throws unless the program's T is on just those nodes.
void check_answer(Host& host, const Program& program, std::span<const std::uint32_t> reached);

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
