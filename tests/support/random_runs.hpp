// Seeded programs on a loaded net, against the interpreter of the notation.
#pragma once

#include "tests/oracles/machine.hpp"
#include "tests/support/rig.hpp"

namespace pmpm {

// They run one after another, so nothing may be left over from one to the next. Returns how many
// were short enough to run, and fitted the machine.
unsigned expect_random_programs_run(Rig& rig, const oracle::ElementNet& net,
                                    std::uint32_t first_seed, unsigned programs,
                                    oracle::Reach reach = oracle::Reach::kAnywhere);

// Searches with twists, on dense nets of that size. Some of them must pull. Of every five seeds,
// the last has links that point at links.
void expect_random_programs_pull(const api::MachineOptions& machine, std::uint32_t first_seed,
                                 int nodes, int links);

// By all banks, in all runs so far.
std::uint64_t links_pulled(const Rig& rig);

}  // namespace pmpm
