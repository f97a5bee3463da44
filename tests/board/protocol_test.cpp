// Frames and records, as bytes.
#include "tests/board/boards.hpp"

namespace pmpm::board {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;

// The checksum is what Python's zlib.crc32 gives for the bytes 02 34 12 C0 DB.
TEST(Frames, AreSlipWithACrc32) {
  const Frame frame{Kind::kWork, 0x1234, "\xC0\xDB"};
  const std::string bytes = "\xC0\x02\x34\x12\xDB\xDC\xDB\xDD\x87\x60\xF2\x06\xC0";
  EXPECT_EQ(encode(frame), bytes);
  FrameReader reader;
  EXPECT_THAT(reader.take(bytes.substr(0, 5)), ElementsAre());
  EXPECT_THAT(reader.take(bytes.substr(5) + bytes), ElementsAre(frame, frame));
}

TEST(Frames, NoLostByteOrFlippedBitMakesAnotherFrame) {
  const Frame frame{Kind::kDone, 0xC0DB, "\0\0some \xC0 bytes\xDB"s};
  const std::string bytes = encode(frame);
  unsigned noticed = 0;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    for (unsigned bit = 0; bit <= 8; ++bit) {
      std::string spoilt = bytes;
      spoilt[at] = static_cast<char>(spoilt[at] ^ 1 << bit);
      if (bit == 8) spoilt.erase(at, 1);
      const auto frames = FrameReader().take(spoilt + bytes);
      for (const auto& read : frames) EXPECT_EQ(read.value_or(frame), frame);
      EXPECT_EQ(frames.back(), frame);
      noticed += frames.front() ? 0 : 1;
    }
  }
  EXPECT_GT(noticed, 8 * bytes.size());
}

TEST(Requests, LeaveOutTheirZeroBytes) {
  EXPECT_EQ(pack({Op::kAddElement, 0x80000005, {0x0100, 7}}), "\x91\x0A\x05\x80\x12\x01\x07\0"s);
  EXPECT_EQ(pack({Op::kBind}, Manner::kRunAndReport, 0x300), "\x09\x21\x03\0\0"s);
}

TEST(Replies, ThatMakeNoSenseAreRefused) {
  std::vector<std::uint32_t> words(16);
  words[0] = 2 | 1 << 8 | 5 << 16;
  const std::string status = record_of(words);
  EXPECT_EQ(read_reply(status, 2).statuses.at(0).port.pc, 5);
  words[0] |= 7 << 8;
  for (const std::string& payload : {""s, status.substr(0, status.size() - 1), status + "\x01\x09",
                                     record_of({3, 0, 0, 0}), record_of(words)}) {
    EXPECT_THAT(error_from(Failure::kBadInput, [&] { read_reply(payload, 2); }),
                HasSubstr("no sense"));
  }
}

}  // namespace
}  // namespace pmpm::board
