// The board's RTL down to its pins, on a thread of its own behind a pseudo-terminal.
#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <string>
#include <thread>

#include "hw/model/model.hpp"

namespace pmpm::board {

// How the line between the pseudo-terminal and the pins behaves.
struct Line {
  double speed = 1;  // of the host's end, as a multiple of 3 Mbit/s
  // Returns what arrives in place of a byte. It is called on the board's thread.
  std::function<std::string(char byte, bool to_board)> carry = {};
};

class SimulatedBoard {
 public:
  explicit SimulatedBoard(std::unique_ptr<BoardModel> model, Line line = {});
  SimulatedBoard(const SimulatedBoard&) = delete;
  SimulatedBoard& operator=(const SimulatedBoard&) = delete;
  ~SimulatedBoard();

  const std::string& path() const { return path_; }
  unsigned leds() const { return leds_; }
  void press_reset() { resets_ = true; }
  void unplug() { plugged_in_ = false; }

 private:
  void simulate();
  std::string carried(std::string_view bytes, bool to_board) const;

  std::unique_ptr<BoardModel> model_;
  Line line_;
  std::string path_;
  int board_end_ = -1;
  int host_end_ = -1;  // held open, so that hosts can come and go
  std::atomic<unsigned> leds_ = 0;
  std::atomic<bool> resets_ = false;
  std::atomic<bool> plugged_in_ = true;
  std::thread thread_;
};

}  // namespace pmpm::board
