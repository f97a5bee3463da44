// A Verilated pmpm_ulx3s as a BoardModel.
#pragma once

#include "hw/model/verilated_top.hpp"

namespace pmpm {

template <typename Top>
class VerilatedBoard final : public BoardModel {
 public:
  Outputs clock(bool reset, bool serial) override {
    Top& top = verilated_.top();
    top.reset_i = reset ? 1 : 0;
    top.serial_i = serial ? 1 : 0;
    for (const CData level : {0, 1}) {
      top.clk_i = level;
      top.eval();
    }
    return {top.serial_o != 0, top.leds_o};
  }

 private:
  VerilatedTop<Top> verilated_;
};

}  // namespace pmpm
