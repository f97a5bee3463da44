include(GoogleTest)

# The tests' own code is not where their time goes, and it compiles three times as fast at -O0.
add_library(pmpm_test_settings INTERFACE)
target_compile_options(pmpm_test_settings INTERFACE -O0)
target_compile_definitions(pmpm_test_settings INTERFACE
  PMPM_SOURCE_DIR="${PROJECT_SOURCE_DIR}" PMPM_BINARY_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(pmpm_test_settings INTERFACE GTest::gmock nlohmann_json::nlohmann_json)

# pmpm_tests(folder LIBRARY...): one test program for the files in a folder.
function(pmpm_tests folder)
  set(name ${folder}_tests)
  add_executable(${name})
  pmpm_sources(${name} ${folder})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  target_link_libraries(${name} PRIVATE ${ARGN} pmpm_test_settings GTest::gtest_main)
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 600)
endfunction()

pmpm_library(pmpm_oracles oracles)
pmpm_library(pmpm_test_support support)
target_link_libraries(pmpm_test_support PUBLIC pmpm_reason pmpm_oracles pmpm_test_settings)

pmpm_tests(compiler pmpm_compiler)
pmpm_tests(net pmpm_test_support)
pmpm_tests(machine pmpm_test_support)
pmpm_tests(banked pmpm_test_support)
pmpm_tests(board pmpm_test_support pmpm_api)
pmpm_tests(icarus pmpm_test_support)
pmpm_tests(fpga pmpm_test_support)
pmpm_tests(replay pmpm_test_support pmpm_replay)
pmpm_tests(reason pmpm_test_support pmpm_generate)
pmpm_tests(api pmpm_test_support pmpm_api)
pmpm_tests(bench pmpm_test_support pmpm_bench)
pmpm_tests(cli pmpm_test_support pmpm_trace)
pmpm_tests(docs pmpm_test_support)
pmpm_tests(inputs pmpm_test_support)
pmpm_tests(released pmpm_test_support)
add_test(NAME Released.LibraryExamplesStillWork COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/released/examples_test.sh
  ${CMAKE_COMMAND} ${PROJECT_BINARY_DIR} ${CMAKE_CXX_COMPILER})
add_library(pmpm_released_examples OBJECT EXCLUDE_FROM_ALL) # for clang-tidy's flags
pmpm_sources(pmpm_released_examples released/examples)
target_link_libraries(pmpm_released_examples PRIVATE pmpm_api)

add_test(NAME Install.NoticesAreIncluded
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/notices.sh ${CMAKE_COMMAND} ${PROJECT_BINARY_DIR})

add_test(NAME Install.ConfiguringNamesWhatIsMissingOrOld
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install/configure_test.sh ${CMAKE_COMMAND} ${CMAKE_GENERATOR})

# The fast engine with faults planted in it. Linked first, it stands in for the real one.
file(GLOB fast CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/sim/machine/engine/fast/*.cpp)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${fast})
set(planted "")
foreach(source IN LISTS fast)
  file(READ ${source} text)
  string(APPEND planted "${text}")
endforeach()
string(REPLACE "cross(*next++," "cross(planted::source(*next++)," planted "${planted}")
string(REPLACE "Passes{passes," "Passes{planted::passes(passes)," planted "${planted}")
string(REPLACE "take_node(far_slot)" "take_node(planted::far(far_slot))" planted "${planted}")
file(CONFIGURE OUTPUT planted_engine.cpp
  CONTENT "#include \"tests/planted/faults.hpp\"\n@planted@" @ONLY)
pmpm_tests(planted pmpm_test_support)
target_sources(planted_tests PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/planted_engine.cpp)

add_test(NAME Layout.IncludesRunOneWay COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/includes.sh)

add_test(NAME Install.TreeAndLibraryWorkElsewhere
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install/install_test.sh
          ${CMAKE_COMMAND} ${PROJECT_BINARY_DIR} ${CMAKE_CXX_COMPILER})
set_tests_properties(Install.TreeAndLibraryWorkElsewhere PROPERTIES TIMEOUT 600)
# They build projects of their own, and the system may have no make.
set_tests_properties(Install.TreeAndLibraryWorkElsewhere Released.LibraryExamplesStillWork
  PROPERTIES ENVIRONMENT "CMAKE_GENERATOR=${CMAKE_GENERATOR}")
# The first builds the examples; this gives their flags to clang-tidy and editors.
add_library(pmpm_examples OBJECT EXCLUDE_FROM_ALL)
pmpm_sources(pmpm_examples ${PROJECT_SOURCE_DIR}/sim/api/examples install/plugin)
target_link_libraries(pmpm_examples PRIVATE pmpm_api)
set_target_properties(pmpm_examples pmpm_released_examples PROPERTIES UNITY_BUILD OFF) # each has a main

foreach(part array readout sequencer switch bank bank-off-chip runs reader visit barrier barrier-off-chip)
  add_test(NAME Proofs.${part}
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/formal/prove.sh ${PROJECT_BINARY_DIR}/formal ${part})
  set_tests_properties(Proofs.${part} PROPERTIES TIMEOUT 600)
endforeach()

if(PMPM_PYTHON)
  set(python_environment PYTHONPATH=${PROJECT_BINARY_DIR}/python
    PYTHONPYCACHEPREFIX=${PROJECT_BINARY_DIR}/pycache
    PMPM_TEST_CACHE=${CMAKE_CURRENT_BINARY_DIR}/board-cache) # shared with board_tests
  file(GLOB python_tests CONFIGURE_DEPENDS python/test_*.py)
  foreach(file IN LISTS python_tests)
    string(REGEX REPLACE ".*/test_(.*)\\.py" "Python.\\1" name ${file})
    add_test(NAME ${name} COMMAND ${Python_EXECUTABLE} -m pytest -q ${file}
      WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT
      "${python_environment}")
  endforeach()
endif()

# Built only by `./dev bench`, and optimized like the product.
add_executable(pmpm_benchmarks EXCLUDE_FROM_ALL)
pmpm_sources(pmpm_benchmarks benchmarks)
target_compile_definitions(pmpm_benchmarks PRIVATE
  PMPM_SOURCE_DIR="${PROJECT_SOURCE_DIR}" PMPM_BINARY_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(pmpm_benchmarks PRIVATE pmpm_api)
find_library(GRAPHBLAS_LIBRARY graphblas)
find_path(GRAPHBLAS_HEADERS GraphBLAS.h PATH_SUFFIXES suitesparse)
if(GRAPHBLAS_LIBRARY AND GRAPHBLAS_HEADERS)
  target_compile_definitions(pmpm_benchmarks PRIVATE PMPM_GRAPHBLAS)
  target_include_directories(pmpm_benchmarks SYSTEM PRIVATE ${GRAPHBLAS_HEADERS})
  target_link_libraries(pmpm_benchmarks PRIVATE ${GRAPHBLAS_LIBRARY})
endif()

# ./dev fuzz builds this with clang, and all that it links with coverage and sanitizers.
add_executable(pmpm_fuzz EXCLUDE_FROM_ALL)
pmpm_sources(pmpm_fuzz fuzz)
# On its own, since its library brings all the Verilated RTL.
target_sources(pmpm_fuzz PRIVATE ${PROJECT_SOURCE_DIR}/sim/machine/engine/board/protocol.cpp)
target_link_libraries(pmpm_fuzz PRIVATE pmpm_net pmpm_compiler ZLIB::ZLIB)
target_link_options(pmpm_fuzz PRIVATE -fsanitize=fuzzer)
# The longest test starts first, so that no core waits for it at the end.
set_tests_properties(Proofs.barrier Proofs.barrier-off-chip PROPERTIES COST 1000)
