#include "sim/machine/engine/board/serial_port.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <linux/serial.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cstring>

#include "support/error.hpp"
#include "support/utf8.hpp"

namespace pmpm::board {
namespace {

constexpr const char* kNoSerialPort = "it is not a serial port, such as /dev/ttyUSB0";
constexpr const char* kInUse = "it is in use, by another process or another machine of this one";

std::string why_it_cannot_be_opened(int error) {
  if (error == EBUSY) return kInUse;
  if (error == ENOENT) return "there is no such device; is the board plugged in?";
  return std::string(std::strerror(error)) +
         (error == EACCES ? "; on Debian, openfpgaloader gives it to the group plugdev" : "");
}

}  // namespace

SerialPort::SerialPort(std::string path) : path_(std::move(path)) {
  struct stat status {};
  if (stat(path_.c_str(), &status) == 0 && !S_ISCHR(status.st_mode)) refuse(kNoSerialPort);
  file_ = open(path_.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  if (file_ < 0) refuse(why_it_cannot_be_opened(errno));
  try {
    set_up();
  } catch (...) {
    close(file_);
    throw;
  }
}

void SerialPort::set_up() {
  if (tcgetattr(file_, &earlier_) != 0) refuse(kNoSerialPort);
  if (tcgetsid(file_) == getsid(0)) refuse("it is your own terminal");
  if (flock(file_, LOCK_EX | LOCK_NB) != 0) refuse(why_it_cannot_be_opened(EBUSY));

  termios wanted{};
  cfmakeraw(&wanted);
  wanted.c_cflag |= CLOCAL | CREAD;
  cfsetspeed(&wanted, B3000000);
  termios given{};
  if (tcsetattr(file_, TCSANOW, &wanted) != 0 || tcgetattr(file_, &given) != 0 ||
      cfgetospeed(&given) != B3000000) {
    tcsetattr(file_, TCSANOW, &earlier_);
    refuse("it cannot run at 3 Mbit/s");
  }
  // The lock keeps out other pmpms, and this keeps out programs that take no lock.
  ioctl(file_, TIOCEXCL);
  // By default, an FTDI chip holds a short reply back for 16 ms.
  if (serial_struct driver{}; ioctl(file_, TIOCGSERIAL, &driver) == 0) {
    driver.flags |= ASYNC_LOW_LATENCY;
    ioctl(file_, TIOCSSERIAL, &driver);
  }
  tcflush(file_, TCIOFLUSH);
}

SerialPort::~SerialPort() {
  // Otherwise close() would wait for a stuck port to send the rest.
  tcflush(file_, TCIOFLUSH);
  tcsetattr(file_, TCSANOW, &earlier_);
  ioctl(file_, TIOCNXCL);
  close(file_);
}

void SerialPort::refuse(const std::string& cause) const {
  throw bad_input(printable(fmt::format("cannot use '{}' as a board: {}", path_, cause)));
}

std::string SerialPort::transfer(std::string& outgoing, std::chrono::milliseconds wait) const {
  const auto insist_on = [](bool present) {
    if (!present) throw BadInput("was unplugged");
  };
  const auto count_of = [&](ssize_t count) {
    insist_on(count > 0 || (count < 0 && (errno == EAGAIN || errno == EINTR)));
    return static_cast<std::size_t>(std::max<ssize_t>(count, 0));
  };
  pollfd port{file_, static_cast<short>(outgoing.empty() ? POLLIN : POLLIN | POLLOUT), 0};
  if (poll(&port, 1, static_cast<int>(wait.count())) <= 0) return {};
  insist_on((port.revents & (POLLERR | POLLHUP | POLLNVAL)) == 0);
  if ((port.revents & POLLOUT) != 0) {
    outgoing.erase(0, count_of(write(file_, outgoing.data(), outgoing.size())));
  }
  if ((port.revents & POLLIN) == 0) return {};
  std::array<char, 4096> block{};
  return {block.data(), count_of(read(file_, block.data(), block.size()))};
}

}  // namespace pmpm::board
