set(PMPM_RTL_NODES 1024 CACHE STRING "Nodes in the rtl engine, a multiple of 32")
set(PMPM_RTL_LINKS 2048 CACHE STRING "Links in the rtl engine, a multiple of 32")
option(PMPM_RTL_COVERAGE "Have each rtl engine write its line and toggle coverage" OFF)

pmpm_library(pmpm_hw . systemc)
target_link_libraries(pmpm_hw PUBLIC pmpm_compiler PkgConfig::SYSTEMC)
pmpm_embed(pmpm_hw hardware_files ${CMAKE_CURRENT_SOURCE_DIR} rtl/* model/* memories/* banked.vlt ram_costs.csv
  ../support/include/pmpm/cost.hpp ../support/include/pmpm/port.def)

add_executable(port_generator tools/port_generator.cpp)
target_link_libraries(port_generator PRIVATE pmpm_support)

# The files that a list names, which are relative to it.
function(read_file_list list result)
  file(STRINGS ${list} files)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${list})
  cmake_path(GET list PARENT_PATH folder)
  list(TRANSFORM files PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/)
  set(${result} ${files} PARENT_SCOPE)
endfunction()

if(PMPM_RTL_COVERAGE)
  set(coverage --coverage-line --coverage-toggle)
endif()
pmpm_verilator_runtime(pmpm_rtl_runtime)

read_file_list(rtl/files.f rtl_sources)
pmpm_verilate(ideal TOP pmpm_top
  SOURCES ${CMAKE_CURRENT_SOURCE_DIR}/verilator.vlt ${rtl_sources}
  ARGS --unroll-count 16 -GNodes=${PMPM_RTL_NODES} -GLinks=${PMPM_RTL_LINKS} ${coverage})
target_compile_definitions(pmpm_ideal PRIVATE PMPM_IDEAL
  INTERFACE PMPM_RTL_NODES=${PMPM_RTL_NODES} PMPM_RTL_LINKS=${PMPM_RTL_LINKS})

read_file_list(rtl/banked/files.f banked_sources)
foreach(banks 8 16)
  pmpm_verilate(banked${banks} TOP pmpm_banked_top
    SOURCES ${CMAKE_CURRENT_SOURCE_DIR}/banked.vlt ${banked_sources}
    ARGS --unroll-count 8 -GBanks=${banks})
  # Here the top holds the switch, and is small enough to repay it.
  set(generated ${CMAKE_CURRENT_BINARY_DIR}/pmpm_banked${banks}_sources)
  set_source_files_properties(${generated}/top.cpp PROPERTIES COMPILE_OPTIONS -O2)
  # Most of a bank is idle in any clock, so to branch is quicker than to work out both sides.
  set_property(SOURCE ${generated}/top.cpp ${generated}/banks.cpp APPEND PROPERTY COMPILE_OPTIONS
    $<$<CXX_COMPILER_ID:GNU>:-fno-if-conversion> $<$<CXX_COMPILER_ID:GNU>:-fno-if-conversion2>)
endforeach()

if(PMPM_RTL_COVERAGE)
  target_compile_definitions(pmpm_rtl_runtime PUBLIC VM_COVERAGE=1)
  get_target_property(generated pmpm_ideal SOURCES)
  set_source_files_properties(${generated} PROPERTIES COMPILE_OPTIONS -O0)
  # Each engine registers a hundred thousand points with it.
  set_source_files_properties(model/runtime.cpp PROPERTIES COMPILE_OPTIONS -O2)
endif()
