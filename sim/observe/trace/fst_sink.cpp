// GTKWave's compressed format. Its own writer is packaged only inside other programs, so this
// follows GTKWave's block_format.txt and Tim Hutt's "FST Format Specification".
#include <zlib.h>

#include <memory>
#include <new>
#include <numbers>
#include <string_view>
#include <vector>

#include "sim/observe/trace/wave_sink.hpp"

namespace pmpm {
namespace {

enum class FstBlock : char { kHeader = 0, kChanges = 1, kGeometry = 3, kHierarchy = 4 };

// The format's kinds of value, appended to a string.
struct FstBytes : std::string {
  void add_word(std::uint64_t value) {
    for (int shift = 56; shift >= 0; shift -= 8) push_back(static_cast<char>(value >> shift));
  }
  void add_varint(std::uint64_t value) {
    for (; value >= 0x80; value >>= 7) push_back(static_cast<char>(value | 0x80));
    push_back(static_cast<char>(value));
  }
  // Eight to a byte, from its top.
  void add_bits(std::string_view bits) {
    for (std::size_t first = 0; first < bits.size(); first += 8) {
      unsigned byte = 0;
      for (std::size_t i = first; i < first + 8; ++i) {
        byte = byte << 1 | (i < bits.size() && bits[i] == '1' ? 1U : 0U);
      }
      push_back(static_cast<char>(byte));
    }
  }
  void add_block(FstBlock type, std::string_view body) {
    push_back(static_cast<char>(type));
    add_word(sizeof(std::uint64_t) + body.size());
    append(body);
  }
};

constexpr int kZlibStream = MAX_WBITS;
constexpr int kGzipStream = MAX_WBITS + 16;

std::string deflated(std::string_view plain, int kind_of_stream) {
  constexpr int kLevel = 4;
  constexpr int kMemoryLevel = 8;
  z_stream stream{};
  if (deflateInit2(&stream, kLevel, Z_DEFLATED, kind_of_stream, kMemoryLevel, Z_DEFAULT_STRATEGY) !=
      Z_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<z_stream, int (*)(z_stream*)> ended(&stream, deflateEnd);
  std::string packed(deflateBound(&stream, plain.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(plain.data()));
  stream.avail_in = static_cast<uInt>(plain.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  return packed;
}

// A reader takes bytes that have kept their length as not compressed.
std::string deflated_if_shorter(const std::string& plain) {
  constexpr std::size_t kTooShortToGain = 32;
  if (plain.size() <= kTooShortToGain) return plain;
  std::string packed = deflated(plain, kZlibStream);
  if (packed.size() < plain.size()) return packed;
  return plain;
}

// The header comes first but counts the blocks, so they wait in memory, compressed.
class FstSink final : public WaveSink {
 public:
  FstSink(std::ostream& out, std::size_t block_bytes) : out_(out), block_bytes_(block_bytes) {}

  void enter_scope(const std::string& name) override {
    constexpr char kScope = '\xFE', kModule = 0;
    hierarchy_.append({kScope, kModule}).append(name).append(2, '\0');  // and no module's name
    ++scopes_;
  }
  void leave_scope() override { hierarchy_.push_back('\xFF'); }
  Signal declare(const std::string& name, unsigned bits) override {
    constexpr char kWire = 16, kNoDirection = 0;
    hierarchy_.append({kWire, kNoDirection}).append(with_range(name, bits, " ")).push_back('\0');
    hierarchy_.add_varint(bits);
    hierarchy_.add_varint(0);  // it is no other signal's alias
    widths_.add_varint(bits);
    waves_.push_back({.first_bit = values_.size()});
    values_.append(bits, 'x');
    return static_cast<Signal>(waves_.size() - 1);
  }

  void advance_to(std::uint64_t time) override {
    if (times_in_block_ == 0) {
      start_ = time_ = time;
      open_block();
    }
    if (time == time_) return;
    if (bytes_in_block_ >= block_bytes_) {
      close_block();
      open_block();
    }
    time_steps_.add_varint(time - time_);
    ++times_in_block_;
    time_ = time;
  }

  void change(Signal signal, const std::string& bits) override {
    Wave& wave = waves_[signal];
    const std::size_t before = wave.changes.size();
    const std::uint64_t times_passed = times_in_block_ - 1 - wave.latest_time;
    wave.latest_time = times_in_block_ - 1;
    if (bits.size() == 1) {
      wave.changes.add_varint(times_passed << 2 | (bits[0] == '1' ? 2U : 0U));
    } else {
      wave.changes.add_varint(times_passed << 1);
      wave.changes.add_bits(bits);
    }
    bytes_in_block_ += wave.changes.size() - before;
    values_.replace(wave.first_bit, bits.size(), bits);
  }

  void finish() override {
    close_block();
    FstBytes geometry;
    geometry.add_word(widths_.size());
    geometry.add_word(waves_.size());
    blocks_.add_block(FstBlock::kGeometry, geometry + deflated_if_shorter(widths_));
    FstBytes hierarchy;
    hierarchy.add_word(hierarchy_.size());
    blocks_.add_block(FstBlock::kHierarchy, hierarchy + deflated(hierarchy_, kGzipStream));
    out_ << header() << blocks_;
  }

 private:
  // One signal's part of the open block.
  struct Wave {
    std::size_t first_bit = 0;      // in values_
    std::uint64_t latest_time = 0;  // as a place in the block's table of times
    FstBytes changes;
  };

  // A block begins where the last one ended, with every signal's value.
  void open_block() {
    block_start_ = time_;
    first_values_ = deflated_if_shorter(values_);
    time_steps_.clear();
    time_steps_.add_varint(time_);
    times_in_block_ = 1;
    bytes_in_block_ = 0;
  }

  void close_block() {
    FstBytes body;
    for (const std::uint64_t word : {block_start_, time_, bytes_in_block_}) body.add_word(word);
    for (const std::size_t size : {values_.size(), first_values_.size(), waves_.size()}) {
      body.add_varint(size);
    }
    body += first_values_;
    move_changes_to(body);
    const std::string times = deflated_if_shorter(time_steps_);
    body += times;
    body.add_word(time_steps_.size());
    body.add_word(times.size());
    body.add_word(times_in_block_);
    blocks_.add_block(FstBlock::kChanges, body);
    ++change_blocks_;
  }

  // Each signal's changes, then an index. There an odd number is the distance from one signal's
  // changes to the next's, and an even one counts signals that have none.
  void move_changes_to(FstBytes& body) {
    body.add_varint(waves_.size());
    std::size_t previous = body.size();
    body.push_back('Z');  // for zlib
    FstBytes index;
    std::uint64_t still = 0;
    for (Wave& wave : waves_) {
      if (wave.changes.empty()) {
        ++still;
        continue;
      }
      if (still != 0) index.add_varint(still << 1);
      still = 0;
      index.add_varint((body.size() - previous) << 1 | 1);
      previous = body.size();
      const std::string packed = deflated_if_shorter(wave.changes);
      body.add_varint(packed.size() < wave.changes.size() ? wave.changes.size() : 0);
      body += packed;
      wave.changes.clear();
      wave.latest_time = 0;
    }
    if (still != 0) index.add_varint(still << 1);
    body += index;
    body.add_word(index.size());
  }

  std::string header() const {
    constexpr double kShowsByteOrder = std::numbers::e;
    constexpr signed char kNanoseconds = -9;
    constexpr std::size_t kSize = 321;
    FstBytes body;
    body.add_word(start_);
    body.add_word(time_);
    body.append(reinterpret_cast<const char*>(&kShowsByteOrder), sizeof kShowsByteOrder);
    body.add_word(block_bytes_);
    body.add_word(scopes_);
    body.add_word(waves_.size());  // the names
    body.add_word(waves_.size());  // and the signals behind them
    body.add_word(change_blocks_);
    body.push_back(static_cast<char>(kNanoseconds));
    body += "pmpm";
    body.resize(kSize);  // no date, Verilog, and no offset of time
    FstBytes block;
    block.add_block(FstBlock::kHeader, body);
    return block;
  }

  std::ostream& out_;
  std::size_t block_bytes_;
  FstBytes hierarchy_, widths_, blocks_;
  std::uint64_t scopes_ = 0, change_blocks_ = 0;
  std::uint64_t start_ = 0, time_ = 0;
  std::string values_;  // a character for each bit of each signal

  // The open block.
  std::vector<Wave> waves_;
  std::string first_values_;
  FstBytes time_steps_;
  std::uint64_t block_start_ = 0, times_in_block_ = 0, bytes_in_block_ = 0;
};

}  // namespace

std::unique_ptr<WaveSink> make_fst_sink(std::ostream& out, std::size_t block_bytes) {
  return std::make_unique<FstSink>(out, block_bytes);
}

}  // namespace pmpm
