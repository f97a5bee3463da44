# The installed library inside a shared object, as a binding for another language would have it.
cmake_minimum_required(VERSION 3.16)
project(pmpm_plugin LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 17)

find_package(pmpm 0.4 REQUIRED)

add_library(plugin MODULE plugin.cpp)
target_link_libraries(plugin PRIVATE pmpm::pmpm)

add_executable(loader loader.cpp)
target_link_libraries(loader PRIVATE ${CMAKE_DL_LIBS})
# If the library is built with a sanitizer, that must be loaded before it.
target_link_options(loader PRIVATE $<TARGET_PROPERTY:plugin,LINK_OPTIONS>)
