// pmpm examples, against the files of programs/.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

TEST(Examples, CopiesOutAllOfPrograms) {
  const Shell shell;
  EXPECT_EQ(shell.run("pmpm examples --out a/b").status, 0);
  const Finished compared = shell.run("diff -r a/b " + shell_quoted(in_project("programs")));
  EXPECT_EQ(compared.status, 0) << compared.out;

  const nlohmann::json again = shell.run("pmpm examples --out a/b --json").json();
  EXPECT_TRUE(again["written"].empty());
  EXPECT_EQ(again["unchanged"].size(), shell.run("pmpm examples --json").json()["examples"].size());
}

TEST(Examples, ListsEachWithItsFirstComment) {
  EXPECT_THAT(Shell().run("pmpm examples").out,
              testing::ContainsRegex("\nnets/nixon.net +The Nixon diamond"));
}

TEST(Examples, PrintsOneByAnyOfItsNames) {
  const Shell shell;
  const std::string text = read_file(in_project("programs/nets/nixon.net"));
  for (const char* name : {"nixon", "nixon.net", "nets/nixon", "programs/nets/nixon.net"}) {
    EXPECT_EQ(shell.pmpm({"examples", name}).out, text) << name;
  }
  EXPECT_EQ(shell.run("pmpm examples nixon --json").json()["examples"][0]["text"], text);

  const Finished misspelt = shell.run("pmpm examples nixom");
  EXPECT_EQ(misspelt.status, 2);
  EXPECT_THAT(misspelt.err, testing::HasSubstr("did you mean 'nixon'"));
}

TEST(Examples, CopiesNothingIfAFileDiffers) {
  const Shell shell;
  shell.write("upscan.mp", "mine");
  const Finished refused = shell.run("pmpm examples --out .");
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, testing::HasSubstr("upscan.mp"));
  EXPECT_EQ(shell.read("upscan.mp"), "mine");
  EXPECT_EQ(shell.run("ls").out, "upscan.mp\n");
  EXPECT_THAT(shell.run("pmpm examples --out upscan.mp").err, testing::HasSubstr("cannot make"));
}

}  // namespace
}  // namespace pmpm
