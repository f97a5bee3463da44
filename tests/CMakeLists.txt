find_package(GTest REQUIRED)
include(GoogleTest)

# pmpm_tests(folder LIBRARY...): one test program for the files in a folder.
function(pmpm_tests folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  set(name ${folder}_tests)
  add_executable(${name} ${sources})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  # The tests' own code is not where their time goes, and it compiles three times as fast so.
  target_compile_options(${name} PRIVATE -O0)
  target_compile_definitions(${name} PRIVATE PMPM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(${name} PRIVATE ${ARGN} GTest::gmock GTest::gtest_main)
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 600)
endfunction()

pmpm_library(pmpm_oracles oracles)
pmpm_tests(net pmpm_net pmpm_oracles nlohmann_json::nlohmann_json)
pmpm_tests(compiler pmpm_compiler)
