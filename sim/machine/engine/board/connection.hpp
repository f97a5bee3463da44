// A board at the end of a serial line, on which each frame's work is done exactly once.
#pragma once

#include <memory>

#include "pmpm/statistics.hpp"
#include "sim/machine/engine/board/protocol.hpp"
#include "sim/machine/engine/board/serial_port.hpp"
#include "sim/machine/engine/board/simulated_board.hpp"
#include "support/watcher.hpp"

namespace pmpm::board {

inline constexpr std::string_view kSimulated = "simulated";

class Connection {
 public:
  // The device is a serial port, or kSimulated. That one is compiled on first use, from the user's
  // RTL if a folder is given.
  static std::unique_ptr<Connection> open(const std::string& device, const std::string& rtl,
                                          Watcher watcher);
  // Resets the machine, and asks for its parameters. `patience` is how long the board may be
  // silent.
  Connection(const std::string& path, std::chrono::milliseconds patience,
             std::unique_ptr<SimulatedBoard> simulated = {});

  const Design& design() const { return design_; }
  const api::Traffic& traffic() const { return traffic_; }
  // Once it has failed, it fails in the same way for good.
  Reply exchange(std::string requests);

 private:
  template <typename Work>
  auto naming_the_board(const Work& work);
  std::string round_trip(Kind kind, std::string payload);

  std::string name_;
  std::chrono::milliseconds patience_;
  std::unique_ptr<SimulatedBoard> simulated_;
  SerialPort port_;
  FrameReader reader_;
  std::uint16_t tag_;
  std::uint8_t prod_tag_ = 0;
  api::Traffic traffic_;
  std::string failure_;
  Design design_;
};

}  // namespace pmpm::board
