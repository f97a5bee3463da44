#include "sim/reason/skeptical/query.hpp"

#include <fmt/core.h>

#include <array>

#include "sim/reason/builtin.hpp"

namespace pmpm {
namespace {

// Tells the parts of the query apart by the addresses that the controller shows.
class QueryObserver final : public Observer {
 public:
  QueryObserver(const Program& program, QueryResult& result) : result_(result) {
    const unsigned select_pc = program.for_loops.front().select_pc;
    for (const Loop& loop : program.loops) {
      if (loop.first_pc <= select_pc && select_pc <= loop.last_pc) main_loop_ = loop.first_pc;
    }
  }

  void on_clock(const ClockEvent& event) override {
    ++(event.serial             ? result_.serial_cycles
       : event.pc >= main_loop_ ? result_.parallel_cycles
                                : result_.trim_cycles);
    if (event.phase == Phase::kReadOut) result_.conflicts.push_back({event.element});
    // The last pass finds no node of its degree.
    if (event.phase == Phase::kBroadcast && event.pc == main_loop_) result_.depth = event.pass - 1;
  }

 private:
  QueryResult& result_;
  unsigned main_loop_ = 0;
};

}  // namespace

QueryResult skeptical_query(Host& host, GraphSearch& search, Element x, Element y) {
  const Net& net = host.net();
  if (const std::vector<Link> cycle = search.cycle_in_query(x, y); !cycle.empty()) {
    throw bad_input(fmt::format(
        "the query from {} to {} runs into the cycle {}; skeptical inheritance is defined only "
        "where links of either sign form no cycle",
        net.shown(x), net.shown(y), describe_cycle(net, cycle)));
  }
  const Program& program = builtin_program("query");
  QueryResult result;
  QueryObserver observer(program, result);
  result.counts = host.run(program, std::array{x, y}, Markers::kClear, &observer);
  const Coloring coloring = read_coloring(host, program, Direction::kUp, x);
  result.answer = coloring.answer(y);
  for (Conflict& conflict : result.conflicts) conflict.outcome = coloring.answer(conflict.node);
  return result;
}

}  // namespace pmpm
