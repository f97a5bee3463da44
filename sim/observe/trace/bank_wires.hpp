// The banked machine's part of a waveform: the command's stage, and what each bank is doing.
#pragma once

#include <vector>

#include "hw/banks.hpp"
#include "sim/observe/trace/layout.hpp"
#include "sim/observe/trace/recording.hpp"
#include "sim/observe/trace/wire.hpp"

namespace pmpm {

class BankWires {
 public:
  // Declares the signals, and adds their groups to the layout. The stage joins its first group.
  BankWires(const Recording& recording, WaveSink& sink, Layout& layout);

  // `stalls`: the controller is held in this clock.
  void show(const BankClock& clock, bool stalls);

 private:
  struct Bank {
    Wire state, receiving, queue, stalled;
  };

  Wire stage_;
  std::vector<Bank> banks_;
};

}  // namespace pmpm
