// The programs that a batch runs, each compiled once for all threads.
#pragma once

#include <map>
#include <mutex>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "compiler/program.hpp"
#include "sim/net/net.hpp"
#include "support/error.hpp"

namespace pmpm {

class ProgramCache {
 public:
  struct Call {
    const Program* program = nullptr;  // lives as long as the cache, as traces need
    std::vector<std::string> nodes;
  };

  explicit ProgramCache(const Net& net) : net_(net) {}

  // A program that did not compile gives the same Error each time.
  Call call(const std::string& path, const std::string& entry,
            std::span<const std::string> arguments);

 private:
  using Key = std::vector<std::string>;

  const Program& compiled(const std::string& path, const std::string& entry);

  const Net& net_;
  std::mutex mutex_;
  std::map<Key, std::variant<Program, std::exception_ptr>> compiled_;
  std::map<Key, Program> renamed_;  // by the names that requests give to the markers
};

}  // namespace pmpm
