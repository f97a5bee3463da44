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
void vl_fatal(const char* file, int line, const char* /*scope*/, const char* message) {
  throw std::runtime_error(std::string(file) + ':' + std::to_string(line) + ": " + message);
}
void vl_stop(const char* file, int line, const char* scope) {
  vl_fatal(file, line, scope, "$stop, $fatal or a failed assertion");
}
void vl_finish(const char* file, int line, const char* scope) {
  vl_fatal(file, line, scope, "$finish");
}
