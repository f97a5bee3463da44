cmake_minimum_required(VERSION 3.25)
project(pmpm
  VERSION 0.1.0
  DESCRIPTION "A cycle-accurate simulator of a Parallel Marker Propagation Machine"
  LANGUAGES C CXX)

option(PMPM_TESTS "Build the tests" ON)

include(cmake/Settings.cmake)
include(cmake/Embed.cmake)
include(cmake/Verilate.cmake)
include(cmake/Version.cmake)

find_package(PkgConfig REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)

add_subdirectory(support)
add_subdirectory(compiler)
add_subdirectory(hw)
add_subdirectory(sim)

if(PMPM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
