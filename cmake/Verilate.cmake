# pmpm_verilate(target TOP module SOURCES file... ARGS argument...): a library of the RTL as the
# class V<target>.
#
# Verilator's own verilate() translates the design while configuring and again while building, with
# nothing else running. Here it is one build step beside the others.

function(pmpm_verilator_runtime target)
  set(runtime ${VERILATOR_ROOT}/include)
  add_library(${target} STATIC
    ${runtime}/verilated.cpp ${runtime}/verilated_dpi.cpp ${runtime}/verilated_threads.cpp)
  target_compile_options(${target} PRIVATE -w $<$<CONFIG:Release>:-O1>)
  target_compile_definitions(${target} PUBLIC VM_SC=1)
  target_include_directories(${target} SYSTEM PUBLIC ${runtime} ${runtime}/vltstd)
  target_link_libraries(${target} PUBLIC PkgConfig::SYSTEMC Threads::Threads atomic)
endfunction()

function(pmpm_verilate target)
  cmake_parse_arguments(PARSE_ARGV 1 given "" "TOP" "SOURCES;ARGS")
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/${target}_sources)
  set(gathered ${folder}/top.cpp ${folder}/banks.cpp ${folder}/startup.cpp)
  set(script ${PROJECT_SOURCE_DIR}/hw/model/verilate.sh)
  add_custom_command(OUTPUT ${gathered}
    COMMAND ${script} ${VERILATOR_BIN} V${target} ${folder} --top-module ${given_TOP}
            ${given_ARGS} ${given_SOURCES}
    DEPENDS ${given_SOURCES} ${script}
    COMMENT "Verilating ${target}"
    VERBATIM)
  add_custom_target(${target}_verilated DEPENDS ${gathered})

  add_library(${target} STATIC ${gathered})
  add_dependencies(${target} ${target}_verilated)
  set_source_files_properties(${folder}/startup.cpp PROPERTIES COMPILE_OPTIONS -O0)
  set_source_files_properties(${folder}/banks.cpp PROPERTIES COMPILE_OPTIONS -O2)
  target_compile_options(${target} PRIVATE -w $<$<CONFIG:Release>:-O1>)
  target_include_directories(${target} SYSTEM PUBLIC ${folder})
  target_link_libraries(${target} PUBLIC pmpm_rtl_runtime)
endfunction()
