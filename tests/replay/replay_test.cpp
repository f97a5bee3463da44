// What goes into a replay page. test_replay.py works the page in browsers.
#include "sim/observe/replay/replay.hpp"

#include <fmt/format.h>

#include <sstream>

#include "sim/observe/replay/captions.hpp"
#include "sim/observe/replay/excerpt.hpp"
#include "tests/replay/support.hpp"
#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

using testing::HasSubstr;

constexpr const char* kDescend = R"(procedure descend(y: node) = begin
  name[y] => set[Down];
  loop link-type["->"] => pass-down[Down] endloop
end)";

TEST(Replay, GivesAlikeMarkersTheInitialsOfTheirLastWords) {
  const std::vector<std::string> names = {"OverX", "OverY", "Seen", "Settled", "lca:Way12", "T"};
  EXPECT_THAT(replay::initials_of(names), testing::ElementsAre("OX", "OY", "Se", "St", "W2", "T"));
}

TEST(Replay, CutsLongNamesOnlyAsFarAsTheyStayApart) {
  Net net;
  for (const char* name : {"short", "ééééééééééé-end", "head-1-middle-tail", "head-2-middle-tail",
                           "some-1-long-name", "some…g-name"})
    net.add_node(name);
  EXPECT_THAT(replay::captions_of(net, replay::all_elements(net), 10),
              testing::ElementsAre("short", "éééé…éé-end", "head-1-middle-tail",
                                   "head-2-middle-tail", "some-1-long-name", "some…g-name"));
}

TEST(Replay, LetsNoTextEndItsScript) {
  RecordedRig rig("a -> b");
  rig.recorder.recording().cut_short = "</script>";
  std::ostringstream page;
  write_replay(rig.net, rig.recorder.recording(), page);
  EXPECT_THAT(page.str(), HasSubstr(R"("Cut short: \u003c/script>")"));
}

TEST(Replay, StaysUnderTenMegabytesWhenNamesAreLong) {
  std::string text;
  for (int node = 0; node < 2000; ++node)
    text += fmt::format("\"{}{}\" -> top\n", std::string(900, '<'), node);
  RecordedRig rig(text);
  rig.run(program_of(kDescend), {"top"});
  std::ostringstream page;
  write_replay(rig.net, rig.recorder.recording(), page);
  EXPECT_LT(page.str().size(), 10'000'000);
  EXPECT_NE(page.str().find("of 2001 nodes"), std::string::npos);
}

TEST(Replay, IsWrittenByTheTraceOption) {
  const Shell shell;
  const Finished query = shell.pmpm(
      {"query", in_project("programs/nets/nixon.net"), "nixon", "pacifist", "--trace", "run.html"});
  ASSERT_EQ(query.status, 0) << query.err;
  EXPECT_THAT(shell.read("run.html"), testing::StartsWith("<!DOCTYPE html>"));
  EXPECT_THAT(shell.read("run.html"), HasSubstr(R"("republican")"));
}

}  // namespace
}  // namespace pmpm
