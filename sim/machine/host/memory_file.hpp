// Reads the description of a memory: one of hw/memories, or a user's file.
#pragma once

#include <string>

#include "sim/machine/engine/banked/dram.hpp"

namespace pmpm {

inline bool is_off_chip(const std::string& memory) {
  return !memory.empty() && memory != "on-chip";
}

MemorySpec read_memory(const std::string& preset_or_path, const std::string& encoding);

}  // namespace pmpm
