# Gathers the notices of others' code that is compiled into pmpm, taken from the copies in use.

set(notices "pmpm's program and library hold code from the works below, under these notices.\n")
string(APPEND notices "They are not a licence for pmpm itself.\n")

# pmpm_notice(title source [PACKAGE]) adds the comment that opens the source. Where that comment
# lacks the licence's text or some authors, the Debian package's copyright file follows it.
function(pmpm_notice title source)
  file(READ ${source} text LIMIT 8192)
  if(text MATCHES "^/\\*")
    string(FIND "${text}" "*/" end)
    string(SUBSTRING "${text}" 0 ${end} notice)
    string(APPEND notice "*/\n")
  else()
    string(REGEX MATCH "(//[^\n]*\n)+" notice "${text}")
    # Verilator goes on to document the file.
    string(REGEX REPLACE "\n///\n.*" "\n" notice "${notice}")
  endif()
  set(used ${source})

  foreach(package IN LISTS ARGN)
    # Beside the source: /usr/include/… and /usr/share/… have theirs in /usr/share/doc.
    string(REGEX REPLACE "/(include|share)/.*" "/share/doc/${package}/copyright" file ${source})
    if(EXISTS ${file} AND NOT file STREQUAL source)
      file(READ ${file} text)
      string(APPEND notice "\n${text}")
      list(APPEND used ${file})
    else()
      message(WARNING "No copyright file for ${title}: add its licence before distributing pmpm")
    endif()
  endforeach()

  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${used})
  set(notices "${notices}\n======== ${title} ========\n\n${notice}" PARENT_SCOPE)
endfunction()

# pmpm_header_notice(title target header [PACKAGE]): the same for a library's inline code.
function(pmpm_header_notice title target header)
  get_target_property(folders ${target} INTERFACE_INCLUDE_DIRECTORIES)
  find_file(source ${header} HINTS ${folders} NO_CACHE REQUIRED)
  pmpm_notice(${title} ${source} ${ARGN})
  set(notices "${notices}" PARENT_SCOPE)
endfunction()

pmpm_notice("Verilator's runtime" ${VERILATOR_ROOT}/include/verilated.cpp verilator)
pmpm_header_notice(CLI11 CLI11::CLI11 CLI/CLI.hpp libcli11-dev)
pmpm_header_notice(nlohmann/json nlohmann_json::nlohmann_json nlohmann/json.hpp nlohmann-json3-dev)
# Debian's file leaves out the authors of these two parts.
pmpm_header_notice("Hedley, in nlohmann/json" nlohmann_json::nlohmann_json
  nlohmann/thirdparty/hedley/hedley.hpp)
pmpm_header_notice("Abseil, in nlohmann/json" nlohmann_json::nlohmann_json
  nlohmann/detail/meta/cpp_future.hpp)
pmpm_header_notice(fmt fmt::fmt fmt/format.h libfmt-dev)
pmpm_header_notice(spdlog spdlog::spdlog spdlog/spdlog.h libspdlog-dev)
pmpm_header_notice(SystemC PkgConfig::SYSTEMC systemc.h libsystemc-dev)
if(SKBUILD)
  file(GLOB licences ${NB_DIR}/../nanobind-*.dist-info/licenses/LICENSE)
  list(GET licences 0 licence)
  file(READ ${licence} text)
  string(APPEND notices "\n======== nanobind ========\n\n${text}")
  pmpm_notice("robin-map, in nanobind" ${NB_DIR}/ext/robin_map/include/tsl/robin_map.h)
endif()

file(WRITE ${PROJECT_BINARY_DIR}/copyright "${notices}")
