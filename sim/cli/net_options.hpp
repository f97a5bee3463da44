// The NET argument, and the options that say how to read it.
#pragma once

#include <string>

#include "sim/cli/options.hpp"
#include "sim/net/net.hpp"

namespace pmpm {

struct NetOptions {
  std::string path;

  void declare(Options& options);
  Net load() const;
};

}  // namespace pmpm
