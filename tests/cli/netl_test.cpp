// check, repair, edit and compare, from the command line.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

class NetlCli : public testing::Test {
 protected:
  Shell shell;
  std::string text =
      "# Figure 5\nA -> B\nB -> C   # one way\nB -> D\nC -> E\nD -> E\nE -> F\nF -> G\nD cancel "
      "F\n";
  std::string net = shell.write("five.net", text);
};

TEST_F(NetlCli, AnIllegalNetIsAnAnswer) {
  const nlohmann::json check = shell.run("pmpm check five.net --json").json();
  EXPECT_EQ(check["legal"], false);
  EXPECT_EQ(check["merge_points"],
            nlohmann::json::parse(R"j([{"node":"B","cancel":"(D cancel F)","side":"below"}])j"));
  EXPECT_EQ(shell.run("pmpm check five.net --strict").status, 4);
}

TEST_F(NetlCli, RepairKeepsTheUsersText) {
  EXPECT_EQ(shell.run("pmpm repair five.net --out yes.net --prefer inherit").status, 0);
  EXPECT_EQ(shell.read("yes.net"),
            text.substr(0, text.rfind('D')) +
                "c1: D cancel F\n\n# Added by pmpm repair.\nB uncancel c1\n");
  EXPECT_EQ(shell.run("pmpm repair five.net --out no.net --prefer cancel --json").json()["added"],
            nlohmann::json({"B cancel F"}));
  EXPECT_EQ(shell.run("pmpm check yes.net --strict && pmpm check no.net --strict --check").status,
            0);
  EXPECT_EQ(shell.run("pmpm query yes.net A G --semantics netl --json").json()["answer"], "yes");

  EXPECT_EQ(shell.run("pmpm repair five.net --out five.net --prefer cancel").status, 2);
  EXPECT_THAT(shell.run("pmpm repair five.net --out yes.net").err, testing::HasSubstr("Is B a F?"));
  EXPECT_EQ(shell.read("five.net"), text);
  EXPECT_THAT(shell.read("yes.net"), testing::HasSubstr("uncancel"));
}

TEST_F(NetlCli, EditRechecksAndWrites) {
  const nlohmann::json edit =
      shell.run("pmpm edit five.net --remove 'B -> C' --out less.net --json").json();
  EXPECT_EQ(edit["legal"], true);
  EXPECT_EQ(edit["rechecked"].size(), 1);
  EXPECT_THAT(shell.read("less.net"), testing::HasSubstr("# removed: B -> C   # one way\n"));
  EXPECT_EQ(shell.run("pmpm edit less.net --add 'A -> E' --json").json()["merge_points"][0]["node"],
            "A");
  EXPECT_EQ(shell.run("pmpm edit five.net --remove 'A -> G'").status, 2);
}

TEST_F(NetlCli, CompareReadsEachKindOfExceptionAsTheOther) {
  const nlohmann::json nixon =
      shell.pmpm({"compare", in_project("programs/nets/nixon.net"), "nixon", "pacifist", "--json"})
          .json();
  EXPECT_EQ(nixon["monotonic"]["answer"], "both");
  EXPECT_EQ(nixon["skeptical"]["answer"], "neither");
  EXPECT_EQ(nixon["netl"]["answer"], "no");
  EXPECT_EQ(shell.run("pmpm compare five.net D F --json").json()["skeptical"]["answer"], "no");
}

}  // namespace
}  // namespace pmpm
