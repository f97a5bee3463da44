// A serial port at 3 Mbit/s, which this process has to itself.
#pragma once

#include <termios.h>

#include <chrono>
#include <string>
#include <string_view>

namespace pmpm::board {

class SerialPort {
 public:
  explicit SerialPort(std::string path);
  SerialPort(const SerialPort&) = delete;
  SerialPort& operator=(const SerialPort&) = delete;
  ~SerialPort();

  // Sends some of `outgoing`, and removes that from it. Returns what has come, as soon as any has
  // or `outgoing` has shrunk, and else after `wait`. Throws BadInput if the device is gone, with a
  // message that goes on from the board's name.
  std::string transfer(std::string& outgoing, std::chrono::milliseconds wait) const;

 private:
  void set_up();
  [[noreturn]] void refuse(const std::string& cause) const;

  std::string path_;
  int file_ = -1;
  termios earlier_{};
};

}  // namespace pmpm::board
