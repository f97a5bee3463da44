// Which pmpm this is. cmake/Version.cmake writes the definitions.
#pragma once

namespace pmpm {

const char* version();
// With "-dirty" if the sources had changed since. Empty if they were not in Git.
const char* commit();

}  // namespace pmpm
