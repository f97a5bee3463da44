#include "tests/oracles/machine.hpp"

#include <algorithm>
#include <utility>

namespace oracle {
namespace {

bool tests_something(const Place& place) {
  return !place.on.empty() || !place.off.empty() || !place.any_on.empty() || !place.any_off.empty();
}

bool is_mentioned(const Place& place) {
  return tests_something(place) || !place.set.empty() || !place.clear.empty();
}

bool goes_to_links(const Command& command) {
  return !command.types.empty() || is_mentioned(command.places[1]) ||
         is_mentioned(command.places[2]) || !command.up.empty() || !command.down.empty();
}

bool is_conditional(const Command& command) {
  return goes_to_links(command) || command.name || tests_something(command.places[0]);
}

bool satisfies(const MarkerNames& borne, const Place& place) {
  const auto bears = [&](int marker) { return borne.contains(marker); };
  return std::ranges::all_of(place.on, bears) && std::ranges::none_of(place.off, bears) &&
         (place.any_on.empty() || std::ranges::any_of(place.any_on, bears)) &&
         (place.any_off.empty() || !std::ranges::all_of(place.any_off, bears));
}

class Interpreter {
 public:
  Interpreter(const ElementNet& net, int argument, std::uint64_t max_commands)
      : net_(net), max_commands_(max_commands), bindings_{argument} {
    outcome.markers.resize(net.size());
  }

  bool exhausted() const { return outcome.commands > max_commands_; }

  // Whether a conditional command changed a bit.
  bool run(const std::vector<Statement>& statements) {
    bool changed = false;
    for (const Statement& statement : statements) {
      if (!breaking_ && !exhausted()) changed |= run(statement);
    }
    return changed;
  }

  Outcome outcome;

 private:
  bool run(const Statement& statement) {
    switch (statement.kind) {
      case Statement::Kind::kCommand:
        return obey(statement.command, broadcast(statement)) && is_conditional(statement.command);
      case Statement::Kind::kIf:
        return run(holds(statement) ? statement.body : statement.otherwise);
      case Statement::Kind::kBreak:
        breaking_ = true;
        return false;
      case Statement::Kind::kPrint:
        outcome.responders += outcome.printed.emplace_back(broadcast(statement)).size();
        return false;
      case Statement::Kind::kFor:
        return run_for(statement);
      default:
        return run_loop(statement);
    }
  }

  bool run_loop(const Statement& loop) {
    bool changed = false;
    for (int pass = 0; !exhausted(); ++pass) {
      if (loop.kind == Statement::Kind::kRepeat && pass == loop.count) break;
      if (loop.kind == Statement::Kind::kWhile && !holds(loop)) break;
      const bool pass_changed = run(loop.body);
      changed |= pass_changed;
      if (std::exchange(breaking_, false)) break;
      if (loop.kind == Statement::Kind::kLoop && !pass_changed) break;
    }
    return changed;
  }

  bool run_for(const Statement& loop) {
    bool changed = false;
    const std::vector<int> responders = broadcast(loop);
    outcome.responders += responders.size();
    for (const int responder : responders) {
      bindings_.push_back(responder);
      changed |= run(loop.body);
      bindings_.pop_back();
      if (!std::exchange(breaking_, false)) continue;
      ++outcome.fors_broken;
      break;
    }
    return changed;
  }

  std::vector<int> broadcast(const Statement& statement) {
    ++outcome.commands;
    return responders_to(statement.command);
  }
  bool holds(const Statement& test) { return broadcast(test).empty() == test.negated; }

  // The element, then a link's tail and head.
  std::vector<int> places_of(int element) const {
    if (element < net_.node_count) return {element};
    const ElementNet::Link& link = net_.links[element - net_.node_count];
    return {element, link.tail, link.head};
  }

  bool hears(const Command& command, int element) const {
    const bool is_link = element >= net_.node_count;
    if (command.name && bindings_[*command.name] != element) return false;
    if (!goes_to_links(command)) return !is_link || command.name || !is_conditional(command);
    return is_link && (command.types.empty() ||
                       command.types.contains(net_.links[element - net_.node_count].type));
  }

  std::vector<int> responders_to(const Command& command) const {
    std::vector<int> responders;
    for (int element = 0; element < net_.size(); ++element) {
      bool responds = hears(command, element);
      const std::vector<int> places = places_of(element);
      for (std::size_t i = 0; i < places.size(); ++i) {
        responds &= satisfies(outcome.markers[places[i]], command.places[i]);
      }
      if (responds) responders.push_back(element);
    }
    return responders;
  }

  bool obey(const Command& command, const std::vector<int>& responders) {
    const std::vector<MarkerNames> before = outcome.markers;
    std::vector<MarkerNames> gained(before.size());
    for (const int responder : responders) {
      const std::vector<int> places = places_of(responder);
      for (std::size_t i = 0; i < places.size(); ++i) {
        for (const int marker : command.places[i].clear) outcome.markers[places[i]].erase(marker);
        for (const int marker : command.places[i].set) gained[places[i]].insert(marker);
      }
      for (const int marker : command.up) {
        if (before[places[1]].contains(marker)) gained[places[2]].insert(marker);
      }
      for (const int marker : command.down) {
        if (before[places[2]].contains(marker)) gained[places[1]].insert(marker);
      }
    }
    for (std::size_t element = 0; element < gained.size(); ++element) {
      outcome.markers[element].merge(gained[element]);
    }
    return outcome.markers != before;
  }

  const ElementNet& net_;
  std::uint64_t max_commands_;
  std::vector<int> bindings_;
  bool breaking_ = false;
};

}  // namespace

std::optional<Outcome> interpret(const std::vector<Statement>& program, const ElementNet& net,
                                 int argument, std::uint64_t max_commands) {
  Interpreter interpreter(net, argument, max_commands);
  interpreter.run(program);
  if (interpreter.exhausted()) return std::nullopt;
  return interpreter.outcome;
}

}  // namespace oracle
