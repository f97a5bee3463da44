// Verilator's runtime as one unit, for pmpm itself and for each model that it compiles.

// The RTL's $display goes to standard error, since standard output is for answers.
#define VL_PRINTF(...) std::fprintf(stderr, __VA_ARGS__)
#define VL_USER_FATAL
#define VL_USER_STOP
#define VL_USER_FINISH

#include <stdexcept>
#include <verilated.cpp>
#include <verilated_dpi.cpp>
#include <verilated_threads.cpp>
#if VM_COVERAGE
#include <verilated_cov.cpp>
#endif

// Verilator's own versions of these would end the process.
void vl_fatal(const char* filename, int linenum, const char* /*hier*/, const char* msg) {
  throw std::runtime_error(std::string(filename) + ':' + std::to_string(linenum) + ": " + msg);
}
void vl_stop(const char* filename, int linenum, const char* hier) {
  vl_fatal(filename, linenum, hier, "$stop, $fatal or a failed assertion");
}
void vl_finish(const char* filename, int linenum, const char* hier) {
  vl_fatal(filename, linenum, hier, "$finish");
}
