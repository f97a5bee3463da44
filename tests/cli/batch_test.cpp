#include <fmt/format.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

class Batch : public testing::Test {
 protected:
  static std::vector<nlohmann::json> rows_of(const Finished& run) {
    EXPECT_EQ(run.status, 0) << run.err;
    std::vector<nlohmann::json> rows;
    std::istringstream lines(run.out);
    for (std::string line; std::getline(lines, line);) rows.push_back(nlohmann::json::parse(line));
    return rows;
  }

  Shell shell;
  std::string net = shell.write("n.net", "\"Dr. X\" -> a\na -> b\nb -> c\na -/-> c\n");
};

TEST_F(Batch, AnswersLikeTheSingleCommands) {
  const std::vector<std::string> requests = {"upscan \"Dr. X\"", "downscan c --variant published",
                                             "query \"Dr. X\" c", "upscan a --variant=phased"};
  const auto rows =
      rows_of(shell.run("pmpm batch n.net", fmt::format("{}", fmt::join(requests, "\r\n"))));
  ASSERT_EQ(rows.size(), requests.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::size_t gap = requests[i].find(' ');
    nlohmann::json single =
        shell
            .run(fmt::format("pmpm {} n.net{} --json --engine fast", requests[i].substr(0, gap),
                             requests[i].substr(gap)))
            .json();
    single.erase("load_cycles");
    single.erase("read_back_cycles");
    single["line"] = i + 1;
    EXPECT_EQ(rows[i], single);
  }
}

TEST_F(Batch, GoesOnAfterABadLine) {
  const auto rows = rows_of(shell.run(
      "pmpm batch n.net -",
      "# note\n\nupscan zz\nquery a\nfly a\nupscan \"a\nupscan a --x\n\xFF\nquery a b\n"));
  ASSERT_EQ(rows.size(), 7);
  for (int i = 0; i < 6; ++i)
    EXPECT_TRUE(rows[i].contains("error") && rows[i]["line"] == i + 3) << i;
  EXPECT_EQ(rows[6]["answer"], "yes");
}

TEST_F(Batch, KeepsTheOrderOnAnyNumberOfThreads) {
  std::string requests;
  for (int i = 0; i < 2500; ++i) requests += "upscan a\nquery a c\ndownscan b\n";
  shell.write("many", requests);
  const std::string alone = shell.run("pmpm batch n.net many --jobs 1").out;
  EXPECT_EQ(std::ranges::count(alone, '\n'), 7500);
  EXPECT_TRUE(shell.run("pmpm batch n.net --jobs 5", requests).out == alone);
}

// The second request is sent only once the first has been answered.
TEST_F(Batch, AnswersEachLineAsItComes) {
  const Finished run = shell.run(
      "mkfifo answers; exec 3>&1; { echo query a b; exec 4<answers; read first <&4; echo query b "
      "a; "
      "read second <&4; echo \"$first\" >&3; echo \"$second\" >&3; } | timeout 20 pmpm batch n.net "
      ">answers");
  EXPECT_EQ(rows_of(run).at(1)["answer"], "neither");
}

}  // namespace
}  // namespace pmpm
