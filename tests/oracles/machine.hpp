// The machine and its notation as docs/reference/notation.md defines them, by walking a syntax
// tree.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace oracle {

using MarkerNames = std::set<int>;  // marker i is written Mi

// Elements are numbered nodes first. A link's ends are nodes or earlier links.
struct ElementNet {
  struct Link {
    int tail;
    int head;
    std::string type;
  };

  int node_count = 0;
  std::vector<Link> links;

  int size() const { return node_count + static_cast<int>(links.size()); }
  std::string name(int element) const;
  std::string text() const;
};

// What a command asks of, and does to, one of the element itself, its tail and its head.
struct Place {
  MarkerNames on, off, any_on, any_off, set, clear;
};

struct Command {
  std::optional<int> name;  // 0 is the program's argument; each enclosing `for` adds one
  std::set<std::string> types;
  std::array<Place, 3> places;
  MarkerNames up, down;
};

struct Statement {
  enum class Kind { kCommand, kLoop, kFor, kIf, kWhile, kRepeat, kBreak, kPrint };

  Kind kind = Kind::kCommand;
  Command command;  // of any other statement, its condition
  std::vector<Statement> body;
  std::vector<Statement> otherwise;
  bool negated = false;
  int count = 0;  // of a `repeat`
};

// A procedure with one node parameter.
std::string program_text(const std::vector<Statement>& program);

struct Outcome {
  std::vector<MarkerNames> markers;  // by element
  std::uint64_t commands = 0;
  std::uint64_t responders = 0;  // that were read out
  std::uint64_t fors_broken = 0;
  std::vector<std::vector<int>> printed;
};

// Nothing, if the program needs more commands than that.
std::optional<Outcome> interpret(const std::vector<Statement>& program, const ElementNet& net,
                                 int argument, std::uint64_t max_commands);

ElementNet random_element_net(std::uint32_t seed, int max_nodes = 12);
// Its first nodes have the most links. Some seeds give links one way only, or in two clusters.
ElementNet dense_element_net(std::uint32_t seed, int nodes, int links);
// In a local program, every condition needs a marked or a named node, and no link is marked. In a
// spreading one, most commands are steps of a search, some with a twist.
enum class Reach { kAnywhere, kLocal, kSpreading };
std::vector<Statement> random_program(std::uint32_t seed, Reach reach = Reach::kAnywhere);

}  // namespace oracle
