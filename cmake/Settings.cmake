# How every target of the project is compiled.

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
# The installed archives can go into a shared object. Nothing in them is meant to be interposed, and
# saying so keeps their calls inlined.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_options($<$<CXX_COMPILER_ID:GNU,Clang>:-fno-semantic-interposition>)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_library(pmpm_settings INTERFACE)
target_include_directories(pmpm_settings INTERFACE ${PROJECT_SOURCE_DIR})
# Designated initializers leave fields at their defaults on purpose.
target_compile_options(pmpm_settings INTERFACE
  -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
  -Wno-missing-field-initializers)
# A newer compiler brings new warnings, which should not stop someone who only wants to build.
option(PMPM_WERROR "Make warnings errors, as CI does" OFF)
if(PMPM_WERROR)
  target_compile_options(pmpm_settings INTERFACE -Werror)
endif()

# The Verilated RTL does not use pmpm_settings, and so stays uninstrumented.
set(PMPM_SANITIZE OFF CACHE STRING "ON for the address and undefined-behaviour sanitizers, or thread")
if(PMPM_SANITIZE)
  set(PMPM_SANITIZER_FLAGS -fsanitize=address,undefined)
  if(PMPM_SANITIZE STREQUAL thread)
    set(PMPM_SANITIZER_FLAGS -fsanitize=thread)
  endif()
  set(CMAKE_CXX_FLAGS_RELEASE "-O1")
  # Instrumented code draws false warnings from g++.
  target_compile_options(pmpm_settings INTERFACE
    ${PMPM_SANITIZER_FLAGS} -fno-sanitize-recover=all -fno-omit-frame-pointer -g1 -Wno-error)
  target_link_options(pmpm_settings INTERFACE ${PMPM_SANITIZER_FLAGS})
endif()

# Most of a file's time goes into the libraries' headers, so a clean build is several times faster
# with each folder as one unit. Names that are private to a file must then be unique in its folder.
option(PMPM_UNITY "Compile each folder as one unit; OFF rebuilds one file sooner" ON)

# pmpm_sources(target FOLDER...) adds the C++ files in those folders.
function(pmpm_sources target)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  target_sources(${target} PRIVATE ${sources})
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${PMPM_UNITY} UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME folder)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP in_${folder})
  endforeach()
endfunction()

# pmpm_share_headers(name TARGET...) compiles once the headers that nearly every unit includes. They
# serve only targets that are optimized as the first is.
function(pmpm_share_headers name first)
  if(NOT PMPM_UNITY OR NOT CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    return()
  endif()
  file(CONFIGURE OUTPUT headers.cpp CONTENT "")
  add_library(${name} OBJECT ${CMAKE_CURRENT_BINARY_DIR}/headers.cpp)
  target_link_libraries(${name} PRIVATE pmpm_settings fmt::fmt)
  get_target_property(options ${first} COMPILE_OPTIONS)
  target_compile_options(${name} PRIVATE ${options})
  target_precompile_headers(${name} PRIVATE <algorithm> <array> <chrono> <filesystem> <fstream>
    <functional> <map> <memory> <mutex> <optional> <set> <span> <sstream> <string> <unordered_map>
    <variant> <vector> <fmt/format.h>)
  foreach(target IN LISTS first ARGN)
    target_precompile_headers(${target} REUSE_FROM ${name})
    target_compile_options(${target} PRIVATE -fPIC)
  endforeach()
endfunction()

# pmpm_library(name FOLDER...): a static library of those folders.
function(pmpm_library name)
  add_library(${name} STATIC)
  pmpm_sources(${name} ${ARGN})
  target_link_libraries(${name} PUBLIC pmpm_settings fmt::fmt)
endfunction()
