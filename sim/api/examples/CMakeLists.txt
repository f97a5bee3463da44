# A project of its own, built against an installed pmpm.
cmake_minimum_required(VERSION 3.16)
project(pmpm_examples LANGUAGES CXX)

find_package(pmpm 0.4 REQUIRED)

add_executable(why why.cpp)
target_link_libraries(why PRIVATE pmpm::pmpm)

add_executable(ancestors ancestors.cpp)
target_link_libraries(ancestors PRIVATE pmpm::pmpm)

add_executable(coprocessor coprocessor.cpp)
target_link_libraries(coprocessor PRIVATE pmpm::systemc)
