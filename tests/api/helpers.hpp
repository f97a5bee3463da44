// For the tests of the library, which see only its public header.
#pragma once

#include <gmock/gmock.h>

#include <stdexcept>

#include "pmpm/pmpm.hpp"
#include "tests/support/shell.hpp"

namespace pmpm::api {

using Names = std::vector<std::string>;

inline std::string example_path(const std::string& name) {
  return in_project("programs/nets/" + name + ".net");
}

inline Net example_net(const std::string& name) { return Net::read(example_path(name)); }

template <typename Failure = std::runtime_error>
auto fails_with(const std::string& text) {
  return testing::ThrowsMessage<Failure>(testing::HasSubstr(text));
}

}  // namespace pmpm::api
