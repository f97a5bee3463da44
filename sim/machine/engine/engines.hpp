// The engines that are built, and the choice between them.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "sim/machine/engine/banked/addresses.hpp"
#include "sim/machine/engine/banked/design.hpp"
#include "sim/machine/engine/banked/dram.hpp"
#include "sim/machine/engine/engine.hpp"
#include "support/watcher.hpp"

namespace pmpm {

namespace board {
class Connection;
}

Capacity rtl_capacity();
std::unique_ptr<Engine> make_rtl_engine();
std::unique_ptr<Engine> make_systemc_engine(Capacity capacity);
std::unique_ptr<Engine> make_fast_engine(Capacity capacity);
// Refuses a net that the design cannot hold, and compiles the design if it is new.
std::unique_ptr<Engine> make_banked_engine(const Design& design, Capacity need,
                                           std::vector<NodeSite> sites = {}, Watcher watcher = {},
                                           const MemorySpec& memory = {});
std::unique_ptr<Engine> make_board_engine(std::unique_ptr<board::Connection> connection,
                                          Capacity need, std::vector<NodeSite> sites = {});

// The slowest first.
std::vector<std::string> engine_names();
std::vector<std::string> engines_that_hold(Capacity need);

// Refuses an engine that is too small, naming those that are not.
std::unique_ptr<Engine> make_engine(const std::string& name, Capacity need);

}  // namespace pmpm
