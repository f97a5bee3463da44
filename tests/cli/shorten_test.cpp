// pmpm check and pmpm shorten.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

TEST(CheckCommand, FailsOnlyIfStrictAndInconsistent) {
  const Shell shell;
  shell.write("bad.net", "a -> p\na -> q\np -/-> q\nb -> p\n");
  shell.write("good.net", "a -> p\np -/-> q\n");
  const nlohmann::json bad = shell.pmpm({"check", "bad.net", "--json", "--check"}).json();
  EXPECT_EQ(bad.at("consistent"), false);
  EXPECT_EQ(bad.at("contradictory"), nlohmann::json::array({"a"}));
  EXPECT_EQ(shell.pmpm({"check", "bad.net", "--strict"}).status, 4);
  EXPECT_EQ(shell.pmpm({"check", "good.net", "--strict", "--json"}).json().at("consistent"), true);
}

TEST(ShortenCommand, ReportsTheCyclesThatScansOfItsOutputTake) {
  const Shell shell;
  shell.write("in.net", "a -> b\nb -> c\nc -> d\n");
  const nlohmann::json report =
      shell.run("pmpm shorten in.net --passes 1 --out out.net --json --check").json();
  EXPECT_EQ(report.at("links_added"), 3);
  for (const auto& [file, key] :
       {std::pair("in.net", "cycles_before"), {"out.net", "cycles_after"}}) {
    int cycles = 0;
    for (const char* node : {"a", "b", "c", "d"}) {
      cycles += shell.pmpm({"upscan", file, node, "--json"}).json().at("cycles").get<int>();
    }
    EXPECT_EQ(report.at("scans").at("upscan").at(key), cycles);
  }
}

TEST(ShortenCommand, LeavesMobyInDoubt) {
  const Shell shell;
  const std::string moby = in_project("programs/nets/moby.net");
  EXPECT_EQ(shell.pmpm({"shorten", moby, "--passes", "2", "--out", "out.net"}).status, 0);
  const auto breathes = [&](const std::string& net) {
    return shell.pmpm({"query", net, "moby", "air.breather", "--json"}).json().at("answer");
  };
  EXPECT_EQ(breathes(moby), "neither");
  EXPECT_EQ(breathes("out.net"), "neither");
}

TEST(ShortenCommand, JoinsACycleAtAHubAndRefusesTooManyLinksAtOnce) {
  const Shell shell;
  shell.run("seq 0 299 | awk '{ print $1, \"->\", ($1 + 1) % 300 }' > cycle.net");
  EXPECT_LE(shell.run("pmpm shorten cycle.net --passes 2 -o out.net --json").json()["links_added"],
            600);
  EXPECT_LE(shell.run("pmpm upscan out.net 17 --json").json()["commands"], 4 * 2 + 6);
  shell.run("pmpm generate chain --depth 20000 -o chain.net");
#ifdef __SANITIZE_ADDRESS__
  const std::string limit;  // the sanitizer needs all of the address space
#else
  const std::string limit = "ulimit -v 300000; ";
#endif
  EXPECT_EQ(shell.run(limit + "pmpm shorten chain.net --passes 1 -o out.net").err,
            "error: that takes over 20000000 links; allow more passes\n");
}

TEST(ShortenCommand, RefusesBadRequestsAndKeepsItsInput) {
  const Shell shell;
  const std::string text = "a -> b\nb -> c\n";
  shell.write("in.net", text);
  for (const std::string flags : {"--passes 1 --out ./in.net", "--passes 0 --out out.net",
                                  "--out out.net", "--passes 1", "--passes 1 --out out.owl"}) {
    EXPECT_EQ(shell.run("pmpm shorten in.net " + flags).status, 2) << flags;
  }
  EXPECT_EQ(shell.read("in.net"), text);
  EXPECT_FALSE(std::filesystem::exists(shell.path("out.net")));
}

}  // namespace
}  // namespace pmpm
