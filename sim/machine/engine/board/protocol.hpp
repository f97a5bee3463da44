// The bytes between the host and a board, as hw/fpga/README.md and pmpm_board_pkg.sv define
// them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "hw/port.hpp"
#include "sim/machine/engine/banked/design.hpp"

namespace pmpm::board {

enum class Kind : std::uint8_t { kOpen = 1, kWork, kDone = 0x81, kDamaged, kStranger };

struct Frame {
  Kind kind = Kind::kDamaged;
  std::uint16_t tag = 0;
  std::string payload;

  bool operator==(const Frame&) const = default;
};

inline constexpr std::size_t kLongestPayload = 4088;

std::string encode(const Frame& frame);
// Too short to be a frame, so a board that is listening answers kDamaged, with this tag.
std::string prod(std::uint8_t tag);  // below 128

class FrameReader {
 public:
  // Returns the frames that these bytes complete. One with a wrong checksum is left empty.
  std::vector<std::optional<Frame>> take(std::string_view bytes);

 private:
  std::string pending_;
  bool escaped_ = false;
};

// A run goes on for up to `steps`, or until the host is needed.
enum class Manner { kOnce, kRun, kRunAndReport, kBitmaps };
std::string pack(const PortRequest& request, Manner manner = Manner::kOnce,
                 std::uint16_t steps = 0);

struct Status {
  PortStatus port;  // with the board's addresses, and the low 32 bits of each count
  bool lists_full = false;
  MarkerSet in_use = 0;
  std::uint32_t stalls = 0;  // outside runs, since the board was opened
};

struct Bitmap {
  std::uint32_t node = 0;
  std::uint64_t bits = 0;
};

struct Reply {
  std::vector<Bitmap> bitmaps;
  std::vector<Status> statuses;  // at least one
};

// Each throws BadInput, with a message that goes on from the board's name.
ParameterValues read_parameters(std::string_view payload);
Reply read_reply(std::string_view payload, unsigned loop_depth);

}  // namespace pmpm::board
