// A signal of a waveform that holds a number or a text.
#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "sim/observe/trace/wave_sink.hpp"

namespace pmpm {

// Writes only when its value changes.
class Wire {
 public:
  Wire() = default;
  Wire(WaveSink& sink, const std::string& name, unsigned bits)
      : sink_(&sink), signal_(sink.declare(name, bits)), bits_(bits) {}

  void set(std::uint64_t number) {
    if (number_ != number) sink_->change(signal_, fmt::format("{:0{}b}", number, bits_));
    number_ = number;
  }

  // ASCII, as viewers show it: padded with blanks on the right.
  void set_text(std::string_view text) {
    if (text_ == text) return;
    text_ = text;
    std::string spelt;
    for (std::size_t i = 0; i < bits_ / 8; ++i) {
      spelt += fmt::format("{:08b}", static_cast<unsigned char>(i < text.size() ? text[i] : ' '));
    }
    sink_->change(signal_, spelt);
  }

 private:
  WaveSink* sink_ = nullptr;
  WaveSink::Signal signal_ = 0;
  unsigned bits_ = 1;
  std::optional<std::uint64_t> number_;
  std::optional<std::string> text_;
};

}  // namespace pmpm
