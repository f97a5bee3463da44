// pmpm theory, pmpm extension, and --explain on a skeptical query.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/oracles/random_nets.hpp"
#include "tests/oracles/skeptical.hpp"
#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

class Explanations : public testing::Test {
 protected:
  // 2^60 paths lead from d0 to d60.
  std::string diamonds(std::string links = {}) const {
    for (int i = 0; i < 60; ++i) {
      links += fmt::format("d{0} -> l{0}\nd{0} -> r{0}\nl{0} -> d{1}\nr{0} -> d{1}\n", i, i + 1);
    }
    return shell.write("diamonds.net", links);
  }

  std::string explained(const std::string& net, const std::string& x, const std::string& y) const {
    return shell.pmpm({"query", net, x, y, "--explain"}).out;
  }

  Shell shell;
  std::string clyde = in_project("programs/nets/clyde.net");
};

TEST_F(Explanations, TheoryIsWhatThePermittedPathsSupport) {
  for (std::uint32_t seed = 0; seed < 20; ++seed) {
    const oracle::SmallNet net = oracle::random_acyclic_net(seed);
    std::vector<nlohmann::json> expected;
    for (int x = 0; x < net.node_count; ++x) {
      const oracle::PermittedPaths paths(net, x);
      for (int y = 0; y < net.node_count; ++y) {
        const auto expect = [&](const char* arrow) {
          expected.push_back(
              {{"tail", oracle::node_name(x)}, {"arrow", arrow}, {"head", oracle::node_name(y)}});
        };
        if (paths.supports_positive(y)) expect("->");
        if (paths.supports_negative(y)) expect("-/->");
      }
    }
    const auto theory = shell.pmpm({"theory", shell.write("n.net", net.text()), "--json"}).json();
    auto statements = theory.at("statements").get<std::vector<nlohmann::json>>();
    std::sort(statements.begin(), statements.end());
    std::sort(expected.begin(), expected.end());
    EXPECT_EQ(statements, expected) << net.text();
  }
}

TEST_F(Explanations, ExtensionListsThePathsOfTheAppendix) {
  EXPECT_THAT(shell.pmpm({"extension", clyde, "clyde"}).out,
              StartsWith("clyde -> elephant\nclyde -> royal.elephant\n"
                         "clyde -> royal.elephant -> elephant\n"
                         "clyde -> royal.elephant -/-> gray.thing\n4 permitted paths.\n"));
  EXPECT_EQ(shell.pmpm({"extension", clyde, "--json"}).json().at("paths").size(), 7);
  EXPECT_EQ(shell.pmpm({"extension", clyde, "gray.thing", "--json"}).json().at("paths").size(), 0);
}

TEST_F(Explanations, ExtensionIsTruncatedOnlyIfPathsRemain) {
  EXPECT_EQ(shell.pmpm({"extension", clyde, "--limit=7", "--json"}).json().at("truncated"), false);
  EXPECT_EQ(shell.pmpm({"extension", clyde, "--limit=6", "--json"}).json().at("truncated"), true);
  EXPECT_THAT(shell.pmpm({"extension", diamonds(), "d0"}).out, HasSubstr("limit of 10000 paths"));
}

TEST_F(Explanations, ExtensionStreams) {
  diamonds();
  EXPECT_EQ(shell.run("pmpm extension diamonds.net d0 --all | head -n 1").out, "d0 -> l0\n");
  EXPECT_EQ(shell.run("pmpm extension diamonds.net d0 --all --json | head -c 42").out,
            R"({"paths":[{"nodes":["d0","l0"],"last":"->")");
}

TEST_F(Explanations, ExtensionReportsTheRunAsOtherCommandsDo) {
  const auto keys = [&](const std::string& command) {
    const auto json = shell.pmpm({command, clyde, "--json", "--profile", "--check"}).json();
    std::set<std::string> found;
    for (const auto& item : json.items()) found.insert(item.key());
    for (const char* own : {"statements", "paths", "truncated"}) found.erase(own);
    return found;
  };
  EXPECT_EQ(keys("extension"), keys("theory"));
}

TEST_F(Explanations, ACycleStopsOnlyWhatItBearsOn) {
  const std::string net = shell.write("n.net", "a -> b\nx -> b\nx -> p\np -> q\nq -> p\n");
  const Finished theory = shell.pmpm({"theory", net});
  EXPECT_EQ(theory.status, 2);
  EXPECT_EQ(theory.out, "");
  const Finished extension = shell.pmpm({"extension", net, "--json"});
  EXPECT_EQ(extension.status, 2);
  EXPECT_THAT(nlohmann::json::parse(extension.out).at("error").get<std::string>(),
              HasSubstr("cycle"));
  EXPECT_THAT(explained(net, "x", "b"), HasSubstr("Permitted path: x -> b"));
}

TEST_F(Explanations, TheoryInJsonIsWholeOrAbsent) {
  const std::string cyclic = shell.write("n.net", "a -> b\np -> q\nq -> p\n");
  const Finished refused = shell.pmpm({"theory", cyclic, "--json"});
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.out, testing::Not(HasSubstr("statements")));
  EXPECT_THAT(shell.pmpm({"theory", shell.write("n.net", ".kind a\n"), "--json"}).out,
              StartsWith(R"({"statements":[],"engine":)"));
}

TEST_F(Explanations, CountTheBlockedNodesThatTheyDoNotShow) {
  shell.run("pmpm generate diamonds --depth 30 -o stack.net");
  const std::string query = "pmpm query stack.net bottom top --explain";
  EXPECT_EQ(shell.run(query + " | grep -c 'breaks off'").out, "20\n");
  EXPECT_THAT(shell.run(query).out, HasSubstr("and 9 more (--all lists them)"));
  EXPECT_EQ(shell.run(query + " --all | grep -c 'breaks off'").out, "29\n");
  EXPECT_EQ(shell.run(query + " --json").json().at("explanation").at("blocked").size(), 29);
}

TEST_F(Explanations, SayWhyInWords) {
  EXPECT_THAT(explained(clyde, "clyde", "gray.thing"),
              HasSubstr("since royal.elephant is more specific than elephant"));
  EXPECT_THAT(explained(clyde, "gray.thing", "elephant"), HasSubstr("no argument either way"));
  const std::string net = shell.write("n.net", "x -> q\nx -> r\nq -> p\nr -/-> p\np -> y\n");
  EXPECT_THAT(explained(net, "x", "y"),
              testing::AllOf(HasSubstr("breaks off at p"), HasSubstr("by x -> r -/-> p")));
}

TEST_F(Explanations, DoNotEnumeratePaths) {
  const std::string net = diamonds("d60 -> y\nd1 -/-> y\n");
  const auto explanation =
      shell.pmpm({"query", net, "d0", "y", "--explain", "--json"}).json().at("explanation");
  EXPECT_EQ(explanation.at("paths").at(0).at("last"), "-/->");
  ASSERT_EQ(explanation.at("rivals").size(), 1);
  EXPECT_EQ(explanation["rivals"][0].at("through").size(), 121);
  EXPECT_THAT(explained(net, "d0", "d60"), HasSubstr("l59 -> d60\nNo argument opposes it."));
}

}  // namespace
}  // namespace pmpm
