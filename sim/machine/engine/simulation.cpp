// All that pmpm knows of the inside of SystemC. The standard allows a process one simulation,
// elaborated once, and has no way to begin another. Accellera's kernel keeps its simulation behind
// a global pointer, which is switched here. Tried with 2.3.4 and 3.0.1.
#include "sim/machine/engine/simulation.hpp"

#include <systemc>

// The library's own main refers to this. A program that has a real one overrides it.
extern "C" __attribute__((weak)) int sc_main(int /*argc*/, char* /*argv*/[]) { return 1; }

namespace pmpm {
namespace {

std::recursive_mutex kernel_mutex;

}  // namespace

// The outer simulation is created here if need be: the kernel cannot exit without one.
Simulation::Scope::Scope(const Simulation& simulation)
    : turn_(kernel_mutex), outer_(sc_core::sc_get_curr_simcontext()) {
  sc_core::sc_curr_simcontext = simulation.context_.get();
}

Simulation::Scope::~Scope() { sc_core::sc_curr_simcontext = outer_; }

Simulation::Simulation() {
  const std::scoped_lock turn(kernel_mutex);
  context_ = std::make_unique<sc_core::sc_simcontext>();
}

Simulation::~Simulation() {
  const Scope scope(*this);
  context_.reset();
}

}  // namespace pmpm
