// Keeps each format that pmpm writes out of the names that stand for another.
#pragma once

#include <string>
#include <string_view>

namespace pmpm {

// The format is called by its usual extension, as "net" or "mpi". An extension that stands for no
// known format is allowed.
void refuse_foreign_extension(const std::string& path, std::string_view format);

}  // namespace pmpm
