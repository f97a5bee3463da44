# How to compile against the SystemC that was found.

# SystemC refuses to link unless its headers are told which C++ standard the library was built with,
# and it does not say. So each is tried.

include(CheckCXXSourceCompiles)
block()
  set(CMAKE_REQUIRED_LIBRARIES PkgConfig::SYSTEMC)
  set(CMAKE_REQUIRED_QUIET ON)
  foreach(standard 201703L 202002L 201402L 201103L)
    check_cxx_source_compiles("#define SC_CPLUSPLUS ${standard}
      #include <systemc>
      int sc_main(int, char*[]) { return 0; }" PMPM_SYSTEMC_IS_${standard})
    set(links ${PMPM_SYSTEMC_IS_${standard}})
    if(links)
      target_compile_definitions(PkgConfig::SYSTEMC INTERFACE SC_CPLUSPLUS=${standard})
      break()
    endif()
  endforeach()
  if(NOT links)
    message(FATAL_ERROR "No C++20 program links with the SystemC in ${SYSTEMC_PREFIX}. Was it built "
                        "with another compiler? After mending that, configure with --fresh.")
  endif()
endblock()

# 2.3 needs SC_HAS_PROCESS, which 3.0 deprecates.
target_compile_definitions(PkgConfig::SYSTEMC INTERFACE SC_ALLOW_DEPRECATED_IEEE_API)
