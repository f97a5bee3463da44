// A SystemC simulation of one's own, so that engines can coexist.
#pragma once

#include <memory>
#include <mutex>

namespace sc_core {
class sc_simcontext;
}

namespace pmpm {

class Simulation {
 public:
  // While it lives, SystemC's calls go to that simulation, and other threads wait their turn.
  class Scope {
   public:
    explicit Scope(const Simulation& simulation);
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope();

   private:
    std::scoped_lock<std::recursive_mutex> turn_;
    sc_core::sc_simcontext* outer_;
  };

  Simulation();
  Simulation(const Simulation&) = delete;
  Simulation& operator=(const Simulation&) = delete;
  ~Simulation();

 private:
  std::unique_ptr<sc_core::sc_simcontext> context_;
};

}  // namespace pmpm
