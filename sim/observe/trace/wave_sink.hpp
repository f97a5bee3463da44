// A waveform file, VCD or FST, as the few calls that both need.
#pragma once

#include <cstdint>
#include <memory>
#include <ostream>
#include <string>

namespace pmpm {

// All scopes and signals come first. Time is in nanoseconds, and only moves forward.
class WaveSink {
 public:
  using Signal = std::uint32_t;

  virtual ~WaveSink() = default;

  virtual void enter_scope(const std::string& name) = 0;
  virtual void leave_scope() = 0;
  virtual Signal declare(const std::string& name, unsigned bits) = 0;

  virtual void advance_to(std::uint64_t time) = 0;
  // A '0' or '1' for each bit, the highest first.
  virtual void change(Signal signal, const std::string& bits) = 0;
  virtual void finish() = 0;
};

std::unique_ptr<WaveSink> make_vcd_sink(std::ostream& out);
// A viewer unpacks one block at a time. A new one begins after so many bytes of changes.
std::unique_ptr<WaveSink> make_fst_sink(std::ostream& out, std::size_t block_bytes = 64 << 20);

// How viewers name a signal: a vector carries its range.
inline std::string with_range(const std::string& name, unsigned bits, const std::string& gap) {
  return bits == 1 ? name : name + gap + "[" + std::to_string(bits - 1) + ":0]";
}

}  // namespace pmpm
