// Follows a long call of the library, and can stop it.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

namespace pmpm::api {

struct Progress {
  std::string_view work;  // what is counted, such as "elements loaded"
  std::uint64_t done = 0;
  std::uint64_t total = 0;  // 0 if it is not known
};

// Either function may be left empty. Both are called on the thread that made the call, and what
// they throw comes out of it.
struct Watch {
  // Called when the work starts, and then at most ten times a second.
  std::function<void(const Progress&)> progress;
  // Called often, so it should be quick. If it returns true, the call throws Cancelled.
  std::function<bool()> cancel;
};

}  // namespace pmpm::api
