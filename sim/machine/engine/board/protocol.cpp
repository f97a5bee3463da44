#include "sim/machine/engine/board/protocol.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <utility>

#include "support/error.hpp"

namespace pmpm::board {
namespace {

// A new counter makes a status record longer.
constexpr unsigned kVersion =
    std::ranges::max(api::kCounters, {}, &api::Counter::port_version).port_version;
constexpr char kEnd = '\xC0', kEscape = '\xDB', kEscapedEnd = '\xDC', kEscapedEscape = '\xDD';
constexpr std::size_t kHeaderBytes = 3, kChecksumBytes = 4;
enum Record { kParametersRecord = 1, kStatusRecord, kBitmapRecord };

void append_bytes(std::string& bytes, std::uint64_t value, std::size_t count) {
  for (; count > 0; --count, value >>= 8) bytes += static_cast<char>(value);
}

std::string checksum_bytes(std::string_view bytes) {
  std::string checksum;
  append_bytes(checksum, crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()),
               kChecksumBytes);
  return checksum;
}

std::optional<Frame> checked_frame(std::string_view bytes) {
  if (bytes.size() < kHeaderBytes + kChecksumBytes) return std::nullopt;
  const std::string_view body = bytes.substr(0, bytes.size() - kChecksumBytes);
  if (!bytes.ends_with(checksum_bytes(body))) return std::nullopt;
  const auto byte = [&](std::size_t i) { return static_cast<std::uint8_t>(body[i]); };
  return Frame{static_cast<Kind>(byte(0)), static_cast<std::uint16_t>(byte(1) | byte(2) << 8),
               std::string(body.substr(kHeaderBytes))};
}

[[noreturn]] void refuse_nonsense() { throw BadInput("sent a reply that makes no sense"); }

// Reads packed groups of 8 bytes as words of 32 bits.
class Unpacker {
 public:
  explicit Unpacker(std::string_view packed) : rest_(packed) {}

  bool ended() const { return rest_.empty(); }
  std::uint64_t group() {
    std::uint64_t value = 0;
    const unsigned mask = byte();
    for (unsigned i = 0; i < 8; ++i) {
      if ((mask >> i & 1) != 0) value |= std::uint64_t{byte()} << 8 * i;
    }
    return value;
  }
  std::uint32_t word() {
    if (std::exchange(half_read_, !half_read_)) return static_cast<std::uint32_t>(group_ >> 32);
    return static_cast<std::uint32_t>(group_ = group());
  }
  void end_record() { half_read_ = false; }

 private:
  std::uint8_t byte() {
    if (ended()) refuse_nonsense();
    const auto first = static_cast<std::uint8_t>(rest_.front());
    rest_.remove_prefix(1);
    return first;
  }

  std::string_view rest_;
  std::uint64_t group_ = 0;
  bool half_read_ = false;
};

Status read_status(std::uint32_t first, Unpacker& in, unsigned loop_depth) {
  Status status;
  PortStatus& port = status.port;
  const auto flag = [&](unsigned bit) { return (first >> bit & 1) != 0; };
  port.phase = static_cast<Phase>(first >> 8 & 7);
  port.changed = flag(11);
  port.bound = flag(12);
  port.responder_last = flag(13);
  status.lists_full = flag(14);
  port.pc = first >> 16;
  port.responder = {~in.word()};
  port.responder_markers = in.word();
  status.in_use = in.word();
  status.stalls = in.word();
  port.counts.commands = in.word();
  port.counts.cycles = in.word();
  for (const api::Counter& counter : std::span(api::kCounters).subspan(1)) {
    port.counts.*counter.cycles = in.word();
  }
  for (unsigned level = 0; level < loop_depth; ++level) port.repeats.at(level) = in.word();
  if (port.phase > Phase::kWaitArray) refuse_nonsense();
  return status;
}

}  // namespace

std::string encode(const Frame& frame) {
  std::string body(1, static_cast<char>(frame.kind));
  append_bytes(body, frame.tag, 2);
  body += frame.payload;
  std::string bytes(1, kEnd);
  for (const char byte : body + checksum_bytes(body)) {
    if (byte == kEnd || byte == kEscape) bytes += kEscape;
    bytes += byte == kEnd ? kEscapedEnd : byte == kEscape ? kEscapedEscape : byte;
  }
  return bytes + kEnd;
}

std::string prod(std::uint8_t tag) { return {0, static_cast<char>(tag), 0, kEnd}; }

std::vector<std::optional<Frame>> FrameReader::take(std::string_view bytes) {
  std::vector<std::optional<Frame>> frames;
  for (const char byte : bytes) {
    const bool escaped = std::exchange(escaped_, byte == kEscape);
    if (byte == kEnd) {
      if (!pending_.empty()) frames.push_back(checked_frame(std::exchange(pending_, {})));
    } else if (byte != kEscape && pending_.size() < 2 * kLongestPayload) {
      pending_ += !escaped ? byte : byte == kEscapedEnd ? kEnd : kEscape;
    }
  }
  return frames;
}

std::string pack(const PortRequest& request, Manner manner, std::uint16_t steps) {
  const auto pair = [](std::uint64_t low, std::uint64_t high) { return low | high << 32; };
  const std::uint32_t first = static_cast<std::uint32_t>(request.op) |
                              static_cast<std::uint32_t>(manner) << 4 | std::uint32_t{steps} << 16;
  std::string packed;
  for (std::uint64_t group : {pair(first, request.address), pair(request.data[0], request.data[1]),
                              pair(request.data[2], request.data[3])}) {
    const std::size_t mask = packed.size();
    packed += '\0';
    for (unsigned i = 0; i < 8; ++i, group >>= 8) {
      if ((group & 0xFF) == 0) continue;
      packed[mask] = static_cast<char>(packed[mask] | 1 << i);
      packed += static_cast<char>(group);
    }
  }
  return packed;
}

ParameterValues read_parameters(std::string_view payload) {
  Unpacker in(payload);
  const std::uint32_t first = in.word();
  if ((first & 0xFF) != kParametersRecord) refuse_nonsense();
  if (first >> 8 != kVersion) {
    throw BadInput(fmt::format(
        "speaks version {} of the protocol, and this pmpm version {}; build and load its bitstream",
        first >> 8, kVersion));
  }
  ParameterValues values;
  for (const char* name : {"Banks", "Rows", "ListEntries", "HubRows", "QueueDepth", "WalkQueue",
                           "DigitBits", "HistoryBits", "Classes", "Markers", "Lanes", "LinkTypes",
                           "ProgramWords", "NameRegisters", "LoopDepth"}) {
    values[name] = in.word();
  }
  values["CounterBits"] = 32;  // as in a record
  if (!in.ended()) {
    for (const char* name : {"LinkMarkers", "PullShare", "CounterBits"}) values[name] = in.word();
  }
  if (!in.ended()) refuse_nonsense();
  return values;
}

Reply read_reply(std::string_view payload, unsigned loop_depth) {
  Reply reply;
  for (Unpacker in(payload); !in.ended(); in.end_record()) {
    const std::uint32_t first = in.word();
    if ((first & 0xFF) == kStatusRecord) {
      reply.statuses.push_back(read_status(first, in, loop_depth));
    } else if (first == kBitmapRecord) {
      reply.bitmaps.push_back({in.word(), in.group()});
    } else {
      refuse_nonsense();
    }
  }
  if (reply.statuses.empty()) refuse_nonsense();
  return reply;
}

}  // namespace pmpm::board
