# pmpm_version(target) defines the functions of support/version.hpp. The commit is looked up at each
# build, and the file changes only if the commit has.

if(NOT CMAKE_SCRIPT_MODE_FILE)
  function(pmpm_version target)
    set(output ${CMAKE_CURRENT_BINARY_DIR}/version.cpp)
    add_custom_target(${target}_version
      COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DVERSION=${PROJECT_VERSION}
              -DOUTPUT=${output} -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
      BYPRODUCTS ${output}
      COMMENT "Looking up the commit"
      VERBATIM)
    target_sources(${target} PRIVATE ${output})
    add_dependencies(${target} ${target}_version)
  endfunction()
  return()
endif()

set(commit "")
if(EXISTS ${ROOT}/.git)
  execute_process(COMMAND git -C ${ROOT} describe --always --dirty --abbrev=12 --exclude=*
    OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()
file(CONFIGURE OUTPUT ${OUTPUT} CONTENT [[
#include "support/version.hpp"
const char* pmpm::version() { return "@VERSION@"; }
const char* pmpm::commit() { return "@commit@"; }
]] @ONLY)
