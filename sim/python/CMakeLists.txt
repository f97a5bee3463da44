# The Python package. In the build tree it is python/pmpm, for the tests; pip installs it from here.

execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_folder OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED PATHS ${nanobind_folder} NO_DEFAULT_PATH)

# The stable ABI lets one wheel serve Python 3.12 and later. For 3.11, nanobind ignores the word.
nanobind_add_module(pmpm_python STABLE_ABI NB_SUPPRESS_WARNINGS NOMINSIZE)
pmpm_sources(pmpm_python core)
target_link_libraries(pmpm_python PRIVATE pmpm_api)
target_link_options(pmpm_python PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)

set(package ${PROJECT_BINARY_DIR}/python/pmpm)
set_target_properties(pmpm_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})
file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/pmpm pmpm/*.py pmpm/*.pyi pmpm/py.typed)
file(MAKE_DIRECTORY ${package}/bin)
foreach(file IN LISTS files)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/pmpm/${file} ${package}/${file} SYMBOLIC)
endforeach()
file(CREATE_LINK ${PROJECT_BINARY_DIR}/pmpm ${package}/bin/pmpm SYMBOLIC)

if(NOT SKBUILD)
  return()
endif()

install(TARGETS pmpm_python DESTINATION pmpm)
install(TARGETS pmpm DESTINATION pmpm/bin)
install(FILES ${PROJECT_BINARY_DIR}/copyright DESTINATION ${SKBUILD_METADATA_DIR}/licenses RENAME compiled-in.txt)

# auditwheel finds the libraries that are linked, but not these two, which are loaded on first use.
option(PMPM_CARRY_LIBRARIES "Put Raptor and Graphviz's layout plugin into the wheel" OFF)
if(PMPM_CARRY_LIBRARIES)
  foreach(pair "raptor2;libraptor2.so.0" "gvplugin_dot_layout;libpmpm_dot_layout.so")
    list(POP_FRONT pair name)
    find_library(${name}_file ${name} HINTS ${RAPTOR_LIBDIR} ${GRAPHVIZ_LIBDIR}/graphviz REQUIRED)
    file(REAL_PATH ${${name}_file} file)
    install(FILES ${file} DESTINATION pmpm/lib RENAME ${pair})
  endforeach()
  set_target_properties(pmpm_python PROPERTIES INSTALL_RPATH $ORIGIN/lib)
  set_target_properties(pmpm PROPERTIES INSTALL_RPATH $ORIGIN/../lib)
endif()
