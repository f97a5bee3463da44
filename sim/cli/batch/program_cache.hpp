// The programs that a batch runs, each compiled once for all threads.
#pragma once

#include <exception>
#include <map>
#include <mutex>
#include <variant>

#include "pmpm/pmpm.hpp"

namespace pmpm {

class ProgramCache {
 public:
  explicit ProgramCache(api::Net net) : net_(std::move(net)) {}

  // A program that did not compile gives the same Error each time.
  const api::Program& compiled(const std::string& path, const std::string& entry);

 private:
  api::Net net_;
  std::mutex mutex_;
  std::map<std::pair<std::string, std::string>, std::variant<api::Program, std::exception_ptr>>
      compiled_;
};

}  // namespace pmpm
