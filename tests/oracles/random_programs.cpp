// Seeded programs that use the whole notation, and nets with links that point at links.
#include <random>
#include <tuple>

#include "tests/oracles/machine.hpp"

namespace oracle {
namespace {

const std::array<std::string, 4> kTypes = {"->", "->", "-/->", "has"};

class ProgramDice {
 public:
  explicit ProgramDice(std::uint32_t seed) : bits_(seed) {}

  int below(int limit) { return static_cast<int>(bits_() % limit); }
  bool one_in(int odds) { return below(odds) == 0; }

 private:
  std::mt19937 bits_;
};

class ProgramWriter {
 public:
  ProgramWriter(std::uint32_t seed, Reach reach)
      : dice_(seed), marker_count_(2 + dice_.below(4)), reach_(reach) {}

  std::vector<Statement> program() {
    // Something to propagate.
    Statement seed{.command = {.name = 0}};
    seed.command.places[0].set = some_markers();
    std::vector<Statement> statements = block(0, 1, 4 + dice_.below(6), false);
    statements.insert(statements.begin(), seed);
    // Markers are numbered as they are met, so idle ones move the others through the whole word.
    Statement idle;
    for (int left = 1 + dice_.below(32 - marker_count_); left > 0; --left)
      idle.command.places[0].clear.insert(100 + left);
    statements.insert(statements.begin(), idle);
    return statements;
  }

 private:
  std::vector<Statement> block(int depth, int variables, int length, bool in_loop) {
    std::vector<Statement> statements(length);
    for (Statement& one : statements) one = statement(depth, variables, in_loop);
    return statements;
  }

  Statement statement(int depth, int variables, bool in_loop) {
    using enum Statement::Kind;
    const auto body = [&](int least, int most, int inner_variables, bool looping) {
      return block(depth + 1, inner_variables, least + dice_.below(most - least + 1), looping);
    };
    if (in_loop && dice_.one_in(12)) return {kBreak};
    if (in_loop && dice_.one_in(12)) {
      return {kIf, condition(variables), {{kBreak}}, {}, dice_.one_in(2)};
    }
    if (dice_.one_in(12)) return {kPrint, condition(variables)};
    if (reach_ == Reach::kSpreading && depth == 0 && dice_.one_in(2))
      return {kLoop, {}, body(1, 2, variables, true)};
    switch (depth < 3 ? dice_.below(11) : 11) {
      case 0:
      case 1:
        return {kLoop, {}, body(1, 3, variables, true)};
      case 2:
        return {kFor, condition(variables), body(0, 3, variables + 1, true)};
      case 3:
        return {kIf, condition(variables), body(0, 2, variables, in_loop),
                body(0, 2, variables, in_loop), dice_.one_in(3)};
      case 4:
        return {.kind = kRepeat, .body = body(0, 3, variables, true), .count = dice_.below(4)};
      case 5:
        return while_loop(variables, body(0, 3, variables, true));
      default:
        return {kCommand, command(variables)};
    }
  }

  // Most of them end, by clearing what their test needs, an element at a time or all at once.
  Statement while_loop(int variables, std::vector<Statement> body) {
    using enum Statement::Kind;
    if (dice_.one_in(4))
      return {kWhile, condition(variables), std::move(body), {}, dice_.one_in(3)};
    Command test;
    Command clearing;
    test.places[0].on = clearing.places[0].clear = {dice_.below(marker_count_)};
    if (dice_.one_in(3)) {
      body.push_back({kCommand, clearing});
    } else {
      clearing.name = variables;
      body.push_back({kFor, test, {{kCommand, clearing}, {kBreak}}});
    }
    return {kWhile, test, std::move(body)};
  }

  MarkerNames some_markers() {
    MarkerNames markers = {dice_.below(marker_count_)};
    while (markers.size() < 4 && dice_.one_in(3)) markers.insert(dice_.below(marker_count_));
    return markers;
  }

  void add_test(Place& place) {
    const std::array tests = {&place.on, &place.on, &place.off, &place.any_on, &place.any_off};
    *tests[dice_.below(tests.size())] = some_markers();
  }

  Command condition(int variables) {
    if (reach_ == Reach::kLocal) return local_condition(variables, 0);
    Command command;
    if (dice_.one_in(4)) command.name = variables - 1 - dice_.below(variables) / 2;
    if (dice_.one_in(3)) {
      if (!command.name || dice_.one_in(3)) add_test(command.places[0]);
      return command;
    }
    if (!dice_.one_in(4)) command.types = {kTypes[dice_.below(4)], kTypes[dice_.below(4)]};
    do {
      add_test(command.places[dice_.one_in(6) ? 0 : 1 + dice_.below(2)]);
    } while (dice_.one_in(2));
    return command;
  }

  // The shape that real programs are made of: a marker crosses to an end that lacks it.
  Command propagation() {
    Command command{.types = {kTypes[dice_.below(4)]}};
    const int from = 1 + dice_.below(2);
    const MarkerNames marker = {dice_.below(marker_count_)};
    command.places[from].on = dice_.one_in(3) ? some_markers() : marker;
    command.places[3 - from] = {.off = marker, .set = marker};
    return command;
  }

  Command search_step() {
    Command command = propagation();
    const bool goes_up = !command.places[1].on.empty();
    Place& far = command.places[goes_up ? 2 : 1];
    if (dice_.one_in(2)) {
      command = {};
      (goes_up ? command.up : command.down) = some_markers();
    } else if (dice_.one_in(4)) {
      (dice_.one_in(2) ? far.set : far.off) = some_markers();
    }
    command.types = {"->", kTypes[dice_.below(4)]};
    if (dice_.one_in(4)) command.places[0].set = {dice_.below(marker_count_)};
    if (dice_.one_in(6)) add_test(command.places[dice_.below(3)]);
    if (dice_.one_in(8)) (dice_.one_in(2) ? command.up : command.down) = some_markers();
    if (dice_.one_in(16)) command.places[1 + dice_.below(2)].set = some_markers();
    if (dice_.one_in(16)) command.places[dice_.below(3)].clear = some_markers();
    return command;
  }

  Command local_condition(int variables, int place) {
    Command command;
    if (place != 0) command.types = {kTypes[dice_.below(3)], kTypes[dice_.below(4)]};
    if (place == 0 && dice_.one_in(3)) {
      command.name = dice_.below(variables);
    } else {
      (dice_.one_in(3) ? command.places[place].any_on : command.places[place].on) = some_markers();
    }
    while (dice_.one_in(2)) add_test(command.places[place == 0 ? 0 : 1 + dice_.below(2)]);
    return command;
  }

  Command local_command(int variables) {
    Command command;
    if (dice_.one_in(12)) {
      command.places[0].clear = some_markers();
    } else if (dice_.one_in(8)) {
      (dice_.one_in(3) ? command.down : command.up) = some_markers();
    } else {
      const int place = dice_.one_in(8) ? 2 : dice_.below(2);
      command = local_condition(variables, place);
      do {
        Place& target = command.places[place == 0 ? 0 : 1 + dice_.below(2)];
        if (place != 0 && dice_.one_in(6)) {
          (dice_.one_in(2) ? command.up : command.down) = some_markers();
        } else {
          (dice_.one_in(4) ? target.clear : target.set) = some_markers();
        }
      } while (dice_.one_in(8));
    }
    return command;
  }

  Command command(int variables) {
    if (reach_ == Reach::kSpreading && !dice_.one_in(5)) return search_step();
    if (dice_.one_in(4)) return propagation();
    if (reach_ == Reach::kLocal) return local_command(variables);
    Command command = dice_.one_in(6) ? Command{} : condition(variables);
    const bool at_ends = !command.types.empty() || dice_.one_in(4);
    do {
      Place& place = command.places[at_ends ? dice_.below(3) : 0];
      if (at_ends && dice_.one_in(4)) {
        (dice_.one_in(2) ? command.up : command.down) = some_markers();
      } else {
        (dice_.one_in(3) ? place.clear : place.set) = some_markers();
      }
    } while (dice_.one_in(3));
    return command;
  }

  ProgramDice dice_;
  int marker_count_;
  Reach reach_;
};

}  // namespace

ElementNet random_element_net(std::uint32_t seed, int max_nodes) {
  ProgramDice dice(seed);
  ElementNet net{.node_count = 2 + dice.below(max_nodes - 1)};
  std::set<std::tuple<int, int, std::string>> seen;
  for (int tries = 1 + dice.below(2 * net.node_count); tries > 0; --tries) {
    const std::string& type = kTypes[dice.below(4)];
    const int ends = type == "has" ? net.size() : net.node_count;
    const ElementNet::Link link{dice.below(ends), dice.below(ends), type};
    if (seen.emplace(link.tail, link.head, type).second) net.links.push_back(link);
  }
  return net;
}

ElementNet dense_element_net(std::uint32_t seed, int nodes, int links) {
  ProgramDice dice(seed);
  ElementNet net{.node_count = nodes};
  const int clusters = 1 + static_cast<int>(seed % 2);
  const bool both_ways = seed % 3 != 0, has_links_at_links = seed % 5 == 4;
  std::set<std::tuple<int, int, std::string>> seen;
  const auto add = [&](int tail, int head, const std::string& type) {
    if (seen.emplace(tail, head, type).second) net.links.push_back({tail, head, type});
  };
  while (std::ssize(net.links) < links) {
    const int cluster = dice.below(clusters), size = nodes / clusters;
    const int tail = cluster * size + dice.below(1 + dice.below(size));
    const int head = cluster * size + dice.below(size);
    const std::string& type = kTypes[dice.one_in(4) ? dice.below(4) : 0];
    add(tail, type == "has" && has_links_at_links ? dice.below(net.size()) : head, type);
    if (both_ways) add(head, tail, type);
  }
  return net;
}

std::vector<Statement> random_program(std::uint32_t seed, Reach reach) {
  return ProgramWriter(seed, reach).program();
}

}  // namespace oracle
