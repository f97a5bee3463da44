// The manual's ways round: its links, and its lists of pages and commands.
#include <gmock/gmock.h>

#include <regex>
#include <sstream>

#include "tests/support/shell.hpp"

namespace pmpm {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pair;

// The first group of each match, a line at a time.
std::vector<std::string> captures(const std::string& text, const std::string& pattern) {
  const std::regex wanted(pattern);
  std::vector<std::string> found;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    found.insert(found.end(), std::sregex_token_iterator(line.begin(), line.end(), wanted, 1), {});
  }
  return found;
}

std::vector<std::string> anchors_of(const std::filesystem::path& page) {
  std::vector<std::string> anchors = captures(read_file(page), "^#+ (.*)");
  for (std::string& anchor : anchors) {
    anchor = std::regex_replace(anchor, std::regex(R"([^\w -])"), "");
    for (char& c : anchor) c = c == ' ' ? '-' : static_cast<char>(std::tolower(c));
  }
  return anchors;
}

std::vector<std::filesystem::path> pages_of_docs() {
  std::vector<std::filesystem::path> pages;
  for (const auto& file : std::filesystem::recursive_directory_iterator(in_project("docs"))) {
    if (file.path().extension() == ".md") pages.push_back(file);
  }
  return pages;
}

TEST(Manual, EveryLinkLeadsToAFileAndAHeading) {
  std::vector<std::filesystem::path> pages = pages_of_docs();
  for (const char* page : {"README.md", "CHANGELOG.md", "compiler/IMAGES.md", "hw/fpga/README.md"})
    pages.emplace_back(in_project(page));
  int followed = 0;
  for (const std::filesystem::path& page : pages) {
    for (const std::string& link : captures(read_file(page), R"(\]\(([\w./#-]+)\))")) {
      SCOPED_TRACE(page.filename().string() + " links to " + link);
      const std::size_t hash = link.find('#');
      const auto target = hash == 0 ? page : page.parent_path() / link.substr(0, hash);
      EXPECT_TRUE(std::filesystem::exists(target));
      if (hash != std::string::npos) {
        EXPECT_THAT(anchors_of(target), Contains(link.substr(hash + 1)));
      }
      ++followed;
    }
  }
  EXPECT_GT(followed, 0);
}

TEST(Manual, TheReadmeListsEveryPage) {
  const auto listed = captures(read_file(in_project("README.md")), R"(\(docs/\w+/([\w-]+\.md))");
  for (const std::filesystem::path& page : pages_of_docs()) {
    EXPECT_THAT(listed, Contains(page.filename().string()));
  }
}

TEST(Manual, StaysShort) {
  std::vector<std::filesystem::path> pages = pages_of_docs();
  pages.emplace_back(in_project("README.md"));
  std::size_t words = 0;
  for (const std::filesystem::path& page : pages)
    words += captures(read_file(page), R"((\S+))").size();
  EXPECT_LE(pages.size(), 35);
  EXPECT_LE(words, 50'000);
}

TEST(Help, GroupsTheCommandsWithRunningFirst) {
  std::vector<std::pair<std::string, std::vector<std::string>>> groups;
  for (const std::string& row : captures(Shell().run("pmpm --help").out, R"(^(.*:$|  [a-z]+))")) {
    if (row.ends_with(':')) {
      groups.push_back({row, {}});
    } else {
      groups.at(groups.size() - 1).second.push_back(row.substr(2));
    }
  }
  EXPECT_THAT(groups, ElementsAre(Pair("Options:", ElementsAre()),
                                  Pair("Run, watch and measure marker programs:",
                                       ElementsAre("run", "debug", "bench", "compile", "rtl")),
                                  Pair("Ask about a net:", Contains("query")),
                                  Pair("Check and change a net:", Contains("condition")),
                                  Pair("Get, describe and convert nets:", Contains("info"))));
}

TEST(Help, EveryCommandIsInTheManual) {
  const std::string page = read_file(in_project("docs/reference/command-line.md"));
  const auto commands = captures(Shell().run("pmpm --help").out, "^  ([a-z]+)");
  EXPECT_THAT(commands, Contains("run"));
  for (const std::string& command : commands) EXPECT_THAT(page, HasSubstr('`' + command + '`'));
}

}  // namespace
}  // namespace pmpm
