// Copies built-in files into a user's folder.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "support/embedded.hpp"

namespace pmpm {

struct CopiedFiles {
  std::vector<std::string> written;
  std::vector<std::string> unchanged;
};

// Writes none if any would replace a file that differs.
CopiedFiles copy_out(std::span<const EmbeddedFile> files, const std::string& folder);

}  // namespace pmpm
