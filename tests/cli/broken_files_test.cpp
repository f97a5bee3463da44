// Damaged images, a full disk and a closed pipe, as a user meets them.
#include <gmock/gmock.h>

#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

void expect_clean_error(const Shell& shell, const std::string& line, const std::string& cause) {
  const Finished finished = shell.run(line);
  EXPECT_EQ(finished.status, 2) << line << '\n' << finished.err;
  EXPECT_THAT(finished.err, testing::HasSubstr(cause)) << line;
}

TEST(BrokenFiles, TruncatedAndForeignImagesAreNamed) {
  const Shell shell;
  const std::string run = "pmpm run bad.img n.net nixon --engine fast";
  ASSERT_EQ(
      shell.run("pmpm examples nixon >n.net && pmpm compile upscan -o bad.img && " + run).status,
      0);
  const std::string image = shell.read("bad.img");
  for (const std::size_t size :
       {std::size_t{3}, std::size_t{12}, image.size() / 2, image.size() - 2}) {
    shell.write("bad.img", image.substr(0, size));
    expect_clean_error(shell, run, "bad.img");
  }
  expect_clean_error(shell, "gzip <n.net >bad.img && " + run, "bad.img");
  expect_clean_error(shell, "head -c 4096 /bin/sh >bad.img && " + run, "bad.img");
}

TEST(BrokenFiles, AFullDiskIsReported) {
  const Shell shell;
  ASSERT_EQ(shell.run("pmpm examples nixon >n.net").status, 0);
  for (const char* line :
       {"pmpm --help >/dev/full", "pmpm examples >/dev/full", "pmpm generate chain -o /dev/full",
        "pmpm compile upscan -o /dev/full"}) {
    expect_clean_error(shell, line, "No space left");
  }
  for (const std::string trace : {"t.vcd", "t.tsv", "t.html"}) {
    std::filesystem::create_symlink("/dev/full", shell.path(trace));
    expect_clean_error(shell, "pmpm query n.net nixon pacifist --engine fast --trace " + trace,
                       "cannot write " + trace);
  }
}

TEST(BrokenFiles, AClosedPipeIsReported) {
  const Finished finished =
      Shell().run("{ pmpm generate chain --depth 50000; echo status $? >&2; } | head -1");
  EXPECT_THAT(finished.err, testing::HasSubstr("cannot write to standard output: Broken pipe"));
  EXPECT_THAT(finished.err, testing::EndsWith("status 2\n"));
}

}  // namespace
}  // namespace pmpm
