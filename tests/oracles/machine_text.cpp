// The oracle's nets and programs as a user would type them.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "tests/oracles/machine.hpp"

namespace oracle {
namespace {

void add(std::vector<std::string>& terms, const std::string& word, const MarkerNames& markers) {
  if (!markers.empty()) terms.push_back(fmt::format("{}[M{}]", word, fmt::join(markers, ", M")));
}

const std::array<std::string, 3> kSuffixes = {"", "-tail", "-head"};

std::string conditions(const Command& command) {
  std::vector<std::string> terms;
  if (command.name) terms.push_back(fmt::format("name[v{}]", *command.name));
  if (!command.types.empty()) {
    terms.push_back(fmt::format("link-type[\"{}\"]", fmt::join(command.types, "\", \"")));
  }
  for (std::size_t i = 0; i < kSuffixes.size(); ++i) {
    add(terms, "on" + kSuffixes[i], command.places[i].on);
    add(terms, "off" + kSuffixes[i], command.places[i].off);
    add(terms, "any-on" + kSuffixes[i], command.places[i].any_on);
    add(terms, "any-off" + kSuffixes[i], command.places[i].any_off);
  }
  return fmt::format("{}", fmt::join(terms, ", "));
}

std::string command_text(const Command& command) {
  std::vector<std::string> actions;
  for (std::size_t i = 0; i < kSuffixes.size(); ++i) {
    add(actions, "set" + kSuffixes[i], command.places[i].set);
    add(actions, "clear" + kSuffixes[i], command.places[i].clear);
  }
  add(actions, "pass-up", command.up);
  add(actions, "pass-down", command.down);
  const std::string left = conditions(command);
  return fmt::format("{}{}{}", left, left.empty() ? "" : " => ", fmt::join(actions, ", "));
}

std::string block_text(const std::vector<Statement>& statements, int variables) {
  std::string text;
  for (const Statement& statement : statements) {
    const std::string test =
        fmt::format("{}<{}>", statement.negated ? "not " : "", conditions(statement.command));
    if (statement.kind == Statement::Kind::kCommand) {
      text += command_text(statement.command) + ";\n";
    } else if (statement.kind == Statement::Kind::kLoop) {
      text += "loop\n" + block_text(statement.body, variables) + "endloop\n";
    } else if (statement.kind == Statement::Kind::kIf) {
      text += fmt::format("if {} then begin\n{}end else begin\n{}end\n", test,
                          block_text(statement.body, variables),
                          block_text(statement.otherwise, variables));
    } else if (statement.kind == Statement::Kind::kWhile) {
      text +=
          fmt::format("while {} do begin\n{}end\n", test, block_text(statement.body, variables));
    } else if (statement.kind == Statement::Kind::kRepeat) {
      text += fmt::format("repeat {} do begin\n{}end\n", statement.count,
                          block_text(statement.body, variables));
    } else if (statement.kind == Statement::Kind::kBreak) {
      text += "break;\n";
    } else if (statement.kind == Statement::Kind::kPrint) {
      text += fmt::format("print \"p\" {};\n", test);
    } else {
      text += fmt::format("for v{} in <{}> do begin\n{}end\n", variables,
                          conditions(statement.command), block_text(statement.body, variables + 1));
    }
  }
  return text;
}

}  // namespace

std::string ElementNet::name(int element) const {
  return element < node_count ? fmt::format("n{}", element)
                              : fmt::format("l{}", element - node_count);
}

std::string ElementNet::text() const {
  std::string lines;
  for (int node = 0; node < node_count; ++node) lines += fmt::format(".kind {}\n", name(node));
  int element = node_count;
  for (const Link& link : links) {
    lines +=
        fmt::format("{}: {} {} {}\n", name(element++), name(link.tail), link.type, name(link.head));
  }
  return lines;
}

std::string program_text(const std::vector<Statement>& program) {
  return "procedure random(v0: node) = begin\n" + block_text(program, 1) + "end\n";
}

}  // namespace oracle
