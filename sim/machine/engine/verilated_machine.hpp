// A Verilated top module, and a way to its public signals.
#pragma once

#include <fmt/core.h>
#include <verilated_syms.h>

#include <chrono>
#include <memory>

#include "sim/machine/engine/clocked_engine.hpp"
#include "support/error.hpp"

namespace pmpm {

// With a context of its own, so that the names of its scopes clash with no other instance's.
class VerilatedMachine {
 public:
  template <typename Top>
  VerilatedMachine(std::type_identity<Top> /*model*/, Pins& pins) {
    context_.threads(1);
    Verilated::threadContextp(&context_);
    auto top = std::make_unique<Top>("machine");
    pins.bind(*top);
    top_ = std::move(top);
    // Another thread may be the one that destroys this.
    Verilated::threadContextp(Verilated::defaultContextp());
  }
  VerilatedMachine(const VerilatedMachine&) = delete;
  VerilatedMachine& operator=(const VerilatedMachine&) = delete;
  ~VerilatedMachine() {
#if VM_COVERAGE
    const auto now = std::chrono::steady_clock::now().time_since_epoch().count();
    context_.coveragep()->write(fmt::format("{}.dat", now).c_str());
#endif
    Verilated::threadContextp(&context_);
    top_.reset();
    Verilated::threadContextp(Verilated::defaultContextp());
  }

  // A path leads from the top module, with dots.
  template <typename Word>
  const Word* variable(const std::string& path, const char* name) const {
    const VerilatedVar* found = scope(path).varFind(name);
    if (found == nullptr || found->entSize() != sizeof(Word)) {
      throw internal_fault(fmt::format("the RTL has no {}.{} of that width", path, name));
    }
    return static_cast<const Word*>(found->datap());
  }

  std::vector<RawSignal> signals_in(std::span<const std::string> paths) const {
    std::vector<RawSignal> signals;
    for (const std::string& path : paths) {
      for (const auto& named : *scope(path).varsp()) {
        const VerilatedVar& found = named.second;
        const auto* value = static_cast<const unsigned char*>(found.datap());
        const auto bits = static_cast<unsigned>(found.packed().elements());
        const std::string name = path + '.' + named.first;
        if (found.udims() == 0) signals.push_back({name, bits, value});
        for (int i = 0; found.udims() == 1 && i < found.elements(1); ++i) {
          signals.push_back({fmt::format("{}[{}]", name, i), bits, value + i * found.entSize()});
        }
      }
    }
    return signals;
  }

 private:
  const VerilatedScope& scope(const std::string& path) const {
    const VerilatedScope* found = context_.scopeFind(("machine." + path).c_str());
    if (found == nullptr) throw internal_fault("the RTL has no " + path);
    return *found;
  }

  VerilatedContext context_;
  std::unique_ptr<sc_core::sc_module> top_;
};

}  // namespace pmpm
