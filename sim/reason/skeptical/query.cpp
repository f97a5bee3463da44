#include "sim/reason/skeptical/query.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "sim/reason/skeptical/lanes.hpp"
#include "sim/reason/skeptical/ontology.hpp"
#include "support/error.hpp"

namespace pmpm {
namespace {

// Tells the parts of the query apart by the addresses that the controller shows.
class QueryObserver final : public Observer {
 public:
  QueryObserver(const Program& program, QueryResult& result) : program_(program), result_(result) {
    for (const ForLoop& loop : program.for_loops) landmarks_[loop.end_pc] = true;
    // The last loop that settles nodes is about x.
    for (const Loop& loop : program.loops) {
      const ForLoop* const check = check_in(loop);
      if (check == nullptr) continue;
      landmarks_[loop.first_pc] = landmarks_[loop.last_pc + 1] = true;
      main_loop_ = loop.first_pc;
      check_ = check->select_pc;
    }
  }

  const AddressSet* landmarks() const override { return &landmarks_; }

  void on_clock(const ClockEvent& event) override {
    const auto settles = [&](const Loop& loop) {
      return loop.contains(event.pc) && check_in(loop) != nullptr;
    };
    (event.serial                                   ? result_.serial_cycles
     : std::ranges::any_of(program_.loops, settles) ? result_.parallel_cycles
                                                    : result_.trim_cycles) += event.cycles;
    if (event.phase == Phase::kReadOut && event.pc == check_) {
      result_.conflicts.push_back({event.element});
    }
    // The last pass finds no node of its degree.
    if (event.phase == Phase::kBroadcast && event.pc == main_loop_) result_.depth = event.pass - 1;
  }

 private:
  // A loop that settles nodes is one with a `for` in it.
  const ForLoop* check_in(const Loop& loop) const {
    for (const ForLoop& check : program_.for_loops) {
      if (loop.contains(check.select_pc)) return &check;
    }
    return nullptr;
  }

  const Program& program_;
  QueryResult& result_;
  AddressSet landmarks_;
  unsigned main_loop_ = 0;
  unsigned check_ = 0;
};

// Looking a program up would be a twentieth of a query.
const Program& query_program(unsigned lanes) {
  if (lanes != 1) return skeptical_program("query", lanes);
  static const Program& serial = skeptical_program("query", 1);
  return serial;
}

}  // namespace

void refuse_cycle(const Net& net, std::span<const Link> cycle, const std::string& question) {
  if (cycle.empty()) return;
  const bool all_positive = std::ranges::count(cycle, kNegative, &Link::type) == 0;
  throw bad_input(fmt::format(
      "{} runs into the cycle {}; skeptical inheritance is defined only where links of either sign "
      "form no cycle\nhelp: {}; or remove a link; or use --semantics monotonic, which allows "
      "cycles",
      question, describe_cycle(net, cycle),
      all_positive
          ? "if these are one kind, say so with '.equivalent A B', in the net or a --with file"
          : "if 'A -/-> B' has no exceptions, write '.disjoint A B' in its place"));
}

QueryResult run_by_degree(Host& host, const Program& program, std::span<const Element> arguments) {
  QueryResult result;
  QueryObserver observer(program, result);
  result.counts = host.run(program, arguments, Markers::kClear, &observer);
  result.coloring = read_coloring(host, program, Direction::kUp, arguments.front());
  for (Conflict& conflict : result.conflicts)
    conflict.outcome = result.coloring.answer(conflict.node);
  return result;
}

void refuse_cycles_of_query(const Net& net, GraphSearch& search, Element x, Element y) {
  if (net.has_axioms()) return refuse_cycles_of_ontology_query(net, search, x, y);
  if (const std::vector<Link> cycle = search.among_kinds().cycle_in_query(x, y); !cycle.empty()) {
    refuse_cycle(net, cycle, fmt::format("the query from {} to {}", net.shown(x), net.shown(y)));
  }
}

QueryResult skeptical_query(Host& host, GraphSearch& search, Element x, Element y, unsigned lanes) {
  if (host.net().has_axioms()) return ontology_query(host, search, x, y, lanes);
  refuse_cycles_of_query(host.net(), search, x, y);
  QueryResult result = run_by_degree(host, query_program(lanes), std::array{x, y});
  result.answer = result.coloring.answer(y);
  return result;
}

std::pair<Answer, Counts> skeptical_answer(Host& host, GraphSearch& search, Element x, Element y,
                                           unsigned lanes) {
  if (host.net().has_axioms()) {
    const QueryResult result = ontology_query(host, search, x, y, lanes);
    return {result.answer, result.counts};
  }
  refuse_cycles_of_query(host.net(), search, x, y);
  const Program& program = query_program(lanes);
  const Counts counts = host.run(program, std::array{x, y});
  return {read_coloring(host, program, Direction::kUp, x).answer(y), counts};
}

}  // namespace pmpm
