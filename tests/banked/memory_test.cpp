// The memory off the chip: its timings, its file, and what a run reports of it.
#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "sim/machine/host/memory_file.hpp"
#include "tests/support/rig.hpp"
#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

// With hbm2's timings, in which these are the next row of a bank, and the next bank of a channel.
constexpr std::uint64_t kNextChannel = 2048, kNextBank = 8 * kNextChannel,
                        kNextRow = 16 * kNextBank;

// The nanosecond at which each has its data, if all are asked for at `start`.
std::vector<std::uint64_t> finishing_times(const std::vector<std::uint64_t>& addresses,
                                           std::uint64_t start = 0) {
  Dram dram(read_memory("hbm2", {}));
  for (std::size_t i = 0; i < addresses.size(); ++i) dram.submit(addresses[i], i);
  std::vector<Dram::Access> served;
  for (Picoseconds now = 1000 * start; served.size() < addresses.size(); now += 4000)
    dram.advance(now, now + 4000, served);
  std::vector<std::uint64_t> times(addresses.size());
  for (const Dram::Access& access : served) times[access.tag] = access.done / 1000 - start;
  return times;
}

TEST(DramTimings, AreThoseOfTheCommandsThatEachAccessNeeds) {
  constexpr int kFirst = 14 + 14 + 2;  // tRCD, tCL and the burst
  EXPECT_THAT(finishing_times({0, 64, 128}), ElementsAre(kFirst, kFirst + 2, kFirst + 4));
  EXPECT_THAT(finishing_times({0, kNextChannel}), ElementsAre(kFirst, kFirst));
  // tRAS and tRP come between two rows of a bank, and a later access to the open row goes first.
  EXPECT_THAT(finishing_times({0, kNextRow, 64}),
              ElementsAre(kFirst, 34 + 14 + kFirst, kFirst + 2));
  // Activations are tRRD apart, and four to a tFAW.
  EXPECT_THAT(finishing_times({0, kNextBank, 2 * kNextBank, 3 * kNextBank, 4 * kNextBank}),
              ElementsAre(kFirst, kFirst + 4, kFirst + 8, kFirst + 12, kFirst + 30));
  // A refresh began 100 ns before, and takes 260.
  EXPECT_THAT(finishing_times({0}, 2 * 3900 + 100), ElementsAre(160 + kFirst));
}

class MemoryFile : public testing::Test {
 protected:
  MemorySpec read(const std::string& text) const {
    shell.write("my.csv", text);
    return read_memory(shell.path("my.csv"), {});
  }

  Shell shell;
};

TEST_F(MemoryFile, IsReadAsPeopleWriteIt) {
  for (const char* text :
       {"preset,hbm2\ntCL,20.5\n", "\xEF\xBB\xBFName;Value\r\nTCL;20,5\r\nPreset;HBM2\r\n",
        "# mine\npreset = hbm2\n\ntCL = 20.5", "preset hbm2\ntCL\t20.5\n",
        "value,name,source\nhbm2,preset\n20.5,tCL,page 7\n"}) {
    const MemorySpec memory = read(text);
    EXPECT_EQ(memory.cl, 20.5) << text;
    EXPECT_EQ(memory.channels, 8) << text;
  }
}

TEST_F(MemoryFile, IsRefusedWithItsLineAndTheCause) {
  for (const auto& [text, cause] : {std::pair{"preset,ddr4\ntRDC,3\n", "my.csv:2:1"},
                                    {"preset,ddr4\ntRDC,3\n", "'tRCD'"},
                                    {"preset,ddr4\ntCL,14,16\n", "a name and its value"},
                                    {"preset,ddr4\ntCL,fast\n", "tCL takes a number"},
                                    {"preset,ddr4\nchannels,1.5\n", "whole number"},
                                    {"preset,ddr4\nrow_bytes,100\n", "multiple of 64"},
                                    {"preset,ddr4\ntCL,1\ntCL,2\n", "a value already"},
                                    {"preset,ddr5\n", "ddr4 or hbm2"},
                                    {"preset,ddr4\ntREFI,7.8\n", "between refreshes"},
                                    {"tCL,14\n", "lacks chip_mhz"},
                                    {"", "lacks chip_mhz"}}) {
    EXPECT_THAT(error_from(Failure::kBadInput, [&, written = text] { read(written); }),
                HasSubstr(cause));
  }
}

class OffChip : public testing::Test {
 protected:
  OffChip() { shell.run("pmpm generate kronecker --scale 10 -o graph.net"); }

  nlohmann::json search(const std::string& flags) const {
    return shell.run("pmpm run bfs graph.net 1 --machine banked --json " + flags).json();
  }

  void expect_trace_has_the_accesses(const nlohmann::json& memory) const {
    std::map<std::string, std::uint64_t> bytes;
    std::uint64_t latest = 0, cycle = 0;
    std::istringstream lines(shell.read("accesses"));
    for (std::string address, kind; lines >> address >> kind >> cycle; latest = cycle) {
      ASSERT_EQ(std::stoull(address, nullptr, 16) % 64, 0);
      ASSERT_GE(cycle, latest);
      bytes[kind] += 64;
    }
    EXPECT_EQ(nlohmann::json(bytes), nlohmann::json({{"READ", memory.at("bytes_read")},
                                                     {"WRITE", memory.at("bytes_written")}}));
  }

  Shell shell;
};

TEST_F(OffChip, ChangesTheCyclesAndTheCostsButNoAnswer) {
  const nlohmann::json on_chip = search("");
  const nlohmann::json hbm2 = search("--memory hbm2 --check --memory-trace accesses");
  shell.write("slow.csv", "preset,ddr4\ncontroller_ns,2000\n");
  const nlohmann::json slow = search("--memory slow.csv --check");
  for (const char* key : {"markers", "commands"}) {
    EXPECT_EQ(hbm2.at(key), on_chip.at(key));
    EXPECT_EQ(slow.at(key), on_chip.at(key));
  }
  EXPECT_EQ(on_chip["settings"].at("memory"), "on-chip");
  EXPECT_FALSE(on_chip["statistics"].contains("memory"));
  EXPECT_LE(on_chip["statistics"].at("ram_bits"), (360U + 16) << 21);
  EXPECT_LE(hbm2["statistics"].at("ram_bits"), (210U + 16) << 21);
  EXPECT_LT(hbm2.at("cycles"), 1.25 * on_chip.at("cycles").get<double>());

  const nlohmann::json& memory = hbm2["statistics"].at("memory");
  expect_trace_has_the_accesses(memory);
  const double bytes = memory.at("bytes_read"), misses = memory.at("row_misses");
  EXPECT_EQ(memory.at("row_hits").get<double>() + misses, bytes / 64);
  EXPECT_NEAR(memory.at("energy_pj"), 804 * bytes / 64 + 828 * misses, 1);
  // 256 GB/s are 1,024 bytes in a clock.
  EXPECT_NEAR(memory.at("bandwidth_used"), bytes / 1024 / hbm2["cycles"].get<double>(), 1e-6);
  EXPECT_GT(slow["statistics"].at("memory").at("latency"), 500);

  // The advice wins back at least half of the loss.
  EXPECT_EQ(slow["statistics"].at("bottleneck"), "memory");
  const double lost = slow["statistics"].at("causes").at("memory").get<double>() / 8;
  EXPECT_GT(slow["cycles"].get<double>() - hbm2["cycles"].get<double>(), lost / 2);
  EXPECT_THAT(
      shell.run("pmpm run bfs graph.net 1 --machine banked --memory slow.csv --profile").out,
      AllOf(HasSubstr("The memory: "), HasSubstr("Bottleneck: the memory")));

  // The `if` stops early, and leaves reads in flight for the next run to find.
  shell.write("twice.mp", R"(name["1"] => set[T]; loop link-type["->"] => pass-up[T] endloop;
                             if <link-type["->"], on-tail[T]> then clear[T])");
  shell.write("requests", "run twice.mp\nrun twice.mp\nrun twice.mp\n");
  std::istringstream replies(
      shell.run("pmpm batch graph.net --machine banked --memory ddr4 --json <requests").out);
  std::vector<std::uint64_t> cycles;
  for (std::string line; std::getline(replies, line);)
    cycles.push_back(nlohmann::json::parse(line).at("cycles"));
  ASSERT_EQ(cycles.size(), 3);
  EXPECT_THAT(cycles, testing::Each(cycles[0]));
}

TEST_F(OffChip, RefusesOptionsThatDoNotGoTogether) {
  for (const auto& [flags, cause] :
       {std::pair{"--memory hbm2", "needs --machine banked"},
        {"--machine banked --memory hbm3", "there is no file 'hbm3'"},
        {"--machine banked --memory-trace t", "needs a memory off the chip"},
        {"--device simulated --memory ddr4", "keeps its lists on the chip"}}) {
    const Finished refused = shell.run(fmt::format("CXX=none pmpm run bfs graph.net 1 {}", flags));
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.err, HasSubstr(cause));
  }
}

}  // namespace
}  // namespace pmpm
