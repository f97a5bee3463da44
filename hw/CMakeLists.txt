set(PMPM_RTL_NODES 1024 CACHE STRING "Nodes in the rtl engine, a multiple of 32")
set(PMPM_RTL_LINKS 2048 CACHE STRING "Links in the rtl engine, a multiple of 32")
option(PMPM_RTL_COVERAGE "Have each rtl engine write its line and toggle coverage" OFF)

pkg_check_modules(SYSTEMC REQUIRED IMPORTED_TARGET GLOBAL systemc)
# Debian's SystemC is built as C++17, and refuses to link unless its headers are told so.
target_compile_definitions(PkgConfig::SYSTEMC INTERFACE SC_CPLUSPLUS=201703L)

pmpm_library(pmpm_hw . systemc)
target_link_libraries(pmpm_hw PUBLIC pmpm_compiler PkgConfig::SYSTEMC)

file(STRINGS rtl/files.f rtl_sources)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS rtl/files.f)
list(TRANSFORM rtl_sources PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/rtl/)
if(PMPM_RTL_COVERAGE)
  set(coverage --coverage-line --coverage-toggle)
endif()
pmpm_verilate(pmpm_rtl
  SOURCES ${CMAKE_CURRENT_SOURCE_DIR}/verilator.vlt ${rtl_sources}
  ARGS -O3 -fno-dfg --unroll-count 16 --x-assign fast --x-initial fast
       -GNodes=${PMPM_RTL_NODES} -GLinks=${PMPM_RTL_LINKS} ${coverage})
target_compile_definitions(pmpm_rtl INTERFACE
  PMPM_RTL_NODES=${PMPM_RTL_NODES} PMPM_RTL_LINKS=${PMPM_RTL_LINKS})
if(PMPM_RTL_COVERAGE)
  target_sources(pmpm_rtl PRIVATE ${VERILATOR_ROOT}/include/verilated_cov.cpp)
  target_compile_definitions(pmpm_rtl PUBLIC VM_COVERAGE=1)
  get_target_property(generated pmpm_rtl SOURCES)
  set_source_files_properties(${generated} PROPERTIES COMPILE_OPTIONS -O0)
  # Each engine registers a hundred thousand points with it.
  set_source_files_properties(${VERILATOR_ROOT}/include/verilated_cov.cpp PROPERTIES
    COMPILE_OPTIONS -O2)
endif()
