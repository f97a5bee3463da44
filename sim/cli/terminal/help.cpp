#include "sim/cli/terminal/help.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <utility>
#include <vector>

namespace pmpm {
namespace {

// Rows under headings, which keep the order in which they first came.
class HelpTables {
 public:
  void add(const std::string& heading, const std::string& term, const std::string& meaning) {
    constexpr std::size_t kTermWidth = 26;
    auto table = std::ranges::find(tables_, heading, &Table::first);
    if (table == tables_.end()) table = tables_.emplace(table, heading, "");
    table->second += term.size() < kTermWidth
                         ? fmt::format("  {:{}}{}\n", term, kTermWidth, meaning)
                         : fmt::format("  {}\n  {:{}}{}\n", term, "", kTermWidth, meaning);
  }

  std::string text() const {
    std::string all;
    for (const auto& [heading, rows] : tables_) all += fmt::format("\n{}:\n{}", heading, rows);
    return all;
  }

 private:
  using Table = std::pair<std::string, std::string>;
  std::vector<Table> tables_;
};

}  // namespace

std::string help_text(const CLI::App& app, const std::string& name) {
  const auto commands = app.get_subcommands({});
  std::string usage = commands.empty() ? name : name + " COMMAND";
  HelpTables arguments, options;
  for (const CLI::Option* option : app.get_options()) {
    if (option->get_group().empty()) continue;
    if (option->nonpositional()) {
      std::string term = option->get_name(false, true);
      if (option->get_type_size() != 0) term += ' ' + option->get_type_name();
      const bool built_in = option == app.get_help_ptr() || option == app.get_version_ptr();
      options.add(built_in ? kGeneralOptions : option->get_group(), term,
                  option->get_description());
    } else {
      const std::string term = option->get_name(true);
      usage += option->get_required() ? ' ' + term : " [" + term + ']';
      arguments.add("Arguments", term, option->get_description());
    }
  }
  for (const CLI::App* command : commands) {
    options.add(command->get_group(), command->get_name(), command->get_description());
  }
  return fmt::format("{}\nUsage: {} [OPTION...]\n{}{}\n{}\n", app.get_description(), usage,
                     arguments.text(), options.text(), app.get_footer());
}

}  // namespace pmpm
