// The library's results, as JSON, are what the commands print.
#include "tests/api/helpers.hpp"

namespace pmpm::api {
namespace {

TEST(LibraryJson, IsThatOfEachCommand) {
  const Shell shell;
  const auto printed = [&](const std::string& verb, const std::string& net, Names words) {
    words.insert(words.begin(), {verb, example_path(net), "--json"});
    if (verb != "info") words.insert(words.end(), {"--engine", "fast"});
    const std::string out = shell.pmpm(words).out;
    return out.substr(0, out.size() - 1);
  };
  const Net clyde = example_net("clyde");
  const Net nautilus = example_net("nautilus");
  const Net gamma = example_net("gamma11");

  EXPECT_EQ(to_json(Machine(clyde).upscan("clyde")), printed("upscan", "clyde", {"clyde"}));
  EXPECT_EQ(to_json(Machine(clyde).query("clyde", "gray.thing", {.explain = true})),
            printed("query", "clyde", {"clyde", "gray.thing", "--explain"}));
  EXPECT_EQ(to_json(Machine(clyde).theory()), printed("theory", "clyde", {}));
  EXPECT_EQ(to_json(Machine(clyde).extension({.start = "clyde"})),
            printed("extension", "clyde", {"clyde"}));
  EXPECT_EQ(to_json(Machine(clyde).check()), printed("check", "clyde", {}));
  EXPECT_EQ(to_json(Machine(nautilus).check()), printed("check", "nautilus", {}));
  EXPECT_EQ(to_json(Machine(nautilus).path("cephalopod", "cancel")),
            printed("path", "nautilus", {"cephalopod", "cancel"}));
  EXPECT_EQ(to_json(compare(clyde, "clyde", "gray.thing")),
            printed("compare", "clyde", {"clyde", "gray.thing"}));
  EXPECT_EQ(to_json(edit(nautilus, {.add = "octopus -> mollusc"})),
            printed("edit", "nautilus", {"--add", "octopus -> mollusc"}));
  EXPECT_EQ(to_json(repair(nautilus, {.prefer = "inherit"})),
            printed("repair", "nautilus", {"--prefer", "inherit", "-o", "out.net"}));
  EXPECT_EQ(to_json(condition(gamma)), printed("condition", "gamma11", {"-o", "out.net"}));
  EXPECT_EQ(to_json(shorten(gamma, {.passes = 1})),
            printed("shorten", "gamma11", {"--passes", "1", "-o", "out.net"}));
  EXPECT_EQ(to_json(info(clyde)), printed("info", "clyde", {}));
}

}  // namespace
}  // namespace pmpm::api
