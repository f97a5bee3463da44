// The settings in a run's JSON are enough to repeat it.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

using nlohmann::json;

TEST(Settings, RepeatTheRunOnEitherMachine) {
  const Shell shell;
  shell.run("pmpm generate tree --depth 4 -o 'a tree.net'");
  for (const char* flags : {"", "--machine banked --banks 4 --placement random"}) {
    const json first =
        shell
            .run(fmt::format("pmpm run lca 'a tree.net' bottom top --json --array-latency 2 "
                             "--host-latency 7 {}",
                             flags))
            .json();
    const json& settings = first.at("settings");
    EXPECT_THAT(shell.run("pmpm --version").out,
                testing::HasSubstr(settings.at("version").get<std::string>()));
    std::vector<std::string> words = {"run", settings.at("program"), settings.at("net").at("file")};
    for (const json& argument : settings.at("arguments")) words.push_back(argument);
    words.insert(words.end(), {"--json", "--machine", settings.at("machine"), "--array-latency",
                               settings.at("array_latency").dump(), "--host-latency",
                               settings.at("host_latency").dump()});
    if (settings["machine"] == "banked") {
      words.insert(words.end(), {"--placement", settings.at("placement")});
      for (const auto& parameter : settings.at("parameters").items()) {
        words.insert(words.end(), {"--set", parameter.key() + '=' + parameter.value().dump()});
      }
    }
    EXPECT_EQ(shell.pmpm(words).json(), first);
  }
}

TEST(Settings, HaveTheOptionsThatTheAnswerDoesNotShow) {
  const Shell shell;
  shell.write("a.net", "a -> b");
  const auto options = [&](const std::string& words) {
    return shell.run("pmpm " + words + " --json").json().at("settings").at("options").dump();
  };
  EXPECT_EQ(options("query a.net a b"), "{}");
  EXPECT_EQ(options("query a.net a b --preemption-lanes 2"), R"({"preemption_lanes":["2"]})");
  EXPECT_EQ(options("edit a.net --add 'b -> c'"), R"({"add":["b -> c"]})");
}

}  // namespace
}  // namespace pmpm
