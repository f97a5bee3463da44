// What pulling gains, and how little it loses where it fails.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

class Pulling : public testing::Test {
 protected:
  struct Run {
    double cycles, walked = 0, pulled = 0, rows_written;
  };

  Pulling() { shell.run("pmpm generate kronecker --scale 11 -o graph.net"); }

  Run run(const std::string& words) const {
    const nlohmann::json result =
        shell.run("pmpm run " + words + " --machine banked --check --json").json();
    const nlohmann::json& statistics = result.at("statistics");
    Run sums{.cycles = result.at("cycles"),
             .rows_written = statistics.at("rams").at("visitor.rows").at("writes")};
    for (const nlohmann::json& bank : statistics.at("banks")) {
      sums.walked += bank.at("links_walked").get<double>();
      sums.pulled += bank.at("links_pulled").get<double>();
    }
    return sums;
  }

  Run search(const std::string& step, const std::string& rest = "graph.net") const {
    shell.write("search.mp",
                fmt::format(R"(name["1"] => set[T, Front]; loop link-type["->"]{} endloop)", step));
    return run("search.mp " + rest);
  }

  double links() const { return std::stod(shell.run("grep -c -e '->' graph.net").out); }

  Shell shell;
};

TEST_F(Pulling, SavesMostLinksHoweverASearchIsWritten) {
  const char* const by_levels =
      ", on-tail[Front], off-head[T] => set-head[Next]; clear[Front];"
      "on[Next] => set[Front, T], clear[Next]; if not <on[Front]> then break";
  for (const char* step : {" => pass-up[T]", " => pass-down[T]", ", on-tail[T] => set-head[T]",
                           ", on-head[T], off-tail[T] => set-tail[T]", by_levels}) {
    EXPECT_LT(search(step).walked, links() / 3) << step;
  }
  EXPECT_LT(search(" => pass-up[T], pass-down[T]").walked, 2 * links() / 3);
  EXPECT_LT(search(", on-tail[T], off-head[T] => set-head[T], set[Crossed]").walked, 0.9 * links());
}

TEST_F(Pulling, PaysOnAndOffTheChipAndCanBeLeftOut) {
  for (const std::string memory : {"on-chip", "ddr4"}) {
    const std::string machine = "graph.net --banks 2 --memory " + memory;
    const Run pushed = search(" => pass-up[T]", machine + " --set PullShare=0");
    EXPECT_EQ(pushed.pulled, 0);
    EXPECT_LT(search(" => pass-up[T]", machine).cycles, pushed.cycles / 3) << memory;
  }
}

TEST_F(Pulling, ALaneThatCannotSpreadIsPushedAndStopsNoOther) {
  shell.run("printf 'x -> y\\ny -> x\\n' >> graph.net");
  shell.write("two.mp", R"(name["1"] => set[T]; name["x"] => set[Alone];
                           loop link-type["->"] => pass-up[T, Alone] endloop)");
  EXPECT_LT(run("two.mp graph.net").walked, links() / 3);
}

// Each run is checked against the other engine.
TEST_F(Pulling, LeavesUndoneNothingThatAPushWouldDo) {
  EXPECT_EQ(search(", on-tail[T] => set-head[T], set-tail[Done]").pulled, 0);
  // Of each z's two links, the later is in no list.
  shell.run(R"((seq 400 | sed 's/.*/& -> z&/'; grep -e '->' graph.net | head -n 32400;
                seq 400 | sed 's/.*/1& -> z&/') > crowded.net)");
  const std::string crowded = "crowded.net --banks 2 --set ListEntries=32768";
  EXPECT_GT(search(", on-tail[T], off-head[T] => set-head[T], set[Crossed]", crowded).walked, 0);

  // One lane is freed in just the pass in which the other is pulled.
  shell.run("echo 'x -> y' >> graph.net");
  double pulled = 0;
  for (int passes = 1; passes < 5; ++passes) {
    shell.write("barred.mp",
                fmt::format(R"(name["1"] => set[T]; name["x"] => set[U]; name["y"] => set[Bar, T];
        repeat 2 do begin repeat {} do link-type["->"], off-head[Bar] => pass-up[T, U]; clear[Bar] end)",
                            passes));
    pulled += run("barred.mp graph.net").pulled;
  }
  EXPECT_GT(pulled, 0);
}

TEST_F(Pulling, IsGivenUpWhereMostOfTheNetIsOutOfReach) {
  const double reached = links();
  shell.run(
      "sed -n -E 's/^([0-9]+) -> /a\\1 -> a/p' graph.net > a; tr a b < a > b; cat a b >> "
      "graph.net");
  const Run tried = search(" => pass-up[T]");
  EXPECT_GT(tried.pulled, 0);
  EXPECT_LT(tried.walked, 1.75 * reached);
}

TEST_F(Pulling, IsNeverTriedOnAGridOrATree) {
  shell.run("pmpm generate grid --scale 10 -o grid.net");
  shell.run("for i in $(seq 2 2000); do echo \"$i -> $((i / 40 + 1))\"; done > tree.net");
  EXPECT_EQ(search(" => pass-up[T]", "grid.net").pulled, 0);
  EXPECT_EQ(search(" => pass-down[T]", "tree.net").pulled, 0);
}

TEST_F(Pulling, ARowIsWrittenOnlyWhenItChanges) {
  const Run searched = search(" => pass-up[T]");
  const nlohmann::json answer = shell.run("pmpm run search.mp graph.net --json").json();
  EXPECT_EQ(searched.rows_written, answer.at("markers").at("T").size());
}

}  // namespace
}  // namespace pmpm
