cmake_minimum_required(VERSION 3.25)
project(pmpm
  VERSION 0.4.0
  DESCRIPTION "A cycle-accurate simulator of a Parallel Marker Propagation Machine"
  LANGUAGES NONE)

option(PMPM_TESTS "Build the tests" ON)
option(PMPM_PYTHON "Build the Python package, which needs nanobind" OFF)

include(cmake/Packages.cmake)
include(cmake/Settings.cmake)
include(cmake/SystemC.cmake)
include(cmake/Embed.cmake)
include(cmake/Verilate.cmake)
include(cmake/Version.cmake)

add_subdirectory(support)
add_subdirectory(compiler)
add_subdirectory(hw)
add_subdirectory(sim)
if(PMPM_PYTHON)
  add_subdirectory(sim/python)
endif()
include(cmake/Notices.cmake)
# pip installs the Python package alone.
if(NOT SKBUILD)
  include(cmake/Install.cmake)
endif()

if(PMPM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
