#include "sim/python/core/call.hpp"

#include <cxxabi.h>
#include <unistd.h>

#include <ctime>

namespace pmpm::python {
namespace {

using namespace std::chrono_literals;

constexpr auto kBetweenLooks = 50ms;  // for signals, and at `cancel`
constexpr auto kLongestExit = 5s;     // a thread may be waiting for input that never comes

std::atomic<int> threads_in_library = 0;
std::atomic<bool> exiting = false;

// Python ends a daemon thread that wants the GIL at exit by unwinding its stack, which would run
// destructors without the GIL, or abort. So that thread waits here for the process to end.
template <typename Work>
auto parked_at_exit(const Work& work) {
  try {
    return work();
  } catch (abi::__forced_unwind&) {
    for (;;) pause();
  }
}

// A fifth of the cost of the exact time, which a short scan would notice.
std::chrono::nanoseconds rough_time() {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
  return std::chrono::seconds(now.tv_sec) + std::chrono::nanoseconds(now.tv_nsec);
}

bool is_true_of(nb::handle function, const nb::tuple& arguments) {
  const nb::object result = nb::steal(
      parked_at_exit([&] { return PyObject_CallObject(function.ptr(), arguments.ptr()); }));
  if (!result) throw nb::python_error();
  return static_cast<bool>(nb::bool_(result));
}

}  // namespace

void WithoutGil::release() {
  ++threads_in_library;
  thread_ = PyEval_SaveThread();
}

void WithoutGil::acquire() {
  --threads_in_library;
  parked_at_exit([&] { PyEval_RestoreThread(thread_); });
}

void stop_other_threads() {
  exiting = true;
  const auto end = rough_time() + kLongestExit;
  while (threads_in_library != 0 && rough_time() < end) std::this_thread::sleep_for(1ms);
}

api::Watch Call::make_watch() {
  progress_ = function("progress");
  cancel_ = function("cancel");
  refuse_the_rest();
  if (!cancel_) next_look_ = rough_time() + kBetweenLooks;
  api::Watch watch{.cancel = [this] { return should_stop(); }};
  if (!progress_) return watch;
  watch.progress = [this](const api::Progress& now) {
    with_gil([&] {
      return is_true_of(progress_, nb::make_tuple(to_python(now.work), now.done, now.total));
    });
  };
  return watch;
}

bool Call::should_stop() {
  if (exiting) return true;
  if (rough_time() < next_look_) return false;
  const bool stop = with_gil([&] {
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    return cancel_ && is_true_of(cancel_, nb::tuple());
  });
  next_look_ = rough_time() + kBetweenLooks;
  return stop;
}

bool Call::call_back(nb::handle function, const std::vector<std::string>& arguments) {
  return with_gil([&] { return is_true_of(function, nb::tuple(to_python(arguments))); });
}

bool Call::with_gil(const std::function<bool()>& work) {
  gil_->acquire();
  const std::unique_ptr<WithoutGil, void (*)(WithoutGil*)> until_done(
      gil_, [](WithoutGil* gil) { gil->release(); });
  try {
    return work();
  } catch (nb::python_error& error) {
    // It travels as the library's own error, so that traces say that the run was cut short.
    raised_.emplace(std::move(error));
    throw api::Cancelled("interrupted");
  }
}

}  // namespace pmpm::python
