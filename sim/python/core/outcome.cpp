#include "sim/python/core/outcome.hpp"

namespace pmpm::python {
namespace {

template <typename Result>
const Result& result_of(const Outcome& outcome) {
  if (const auto* result = std::get_if<Result>(&outcome.result)) return *result;
  throw nb::type_error("this is another kind of result");
}

// As with --json, a caveat is a warning.
nb::list warnings_of(const Outcome& outcome) {
  std::vector<std::string> all;
  std::visit(
      [&](const auto& result) {
        if constexpr (std::derived_from<std::decay_t<decltype(result)>, api::Result>) {
          all = result.warnings;
          if (!result.caveat.empty()) all.push_back(result.caveat);
        }
      },
      outcome.result);
  return to_python(all);
}

api::Net changed_net(const Outcome& outcome) {
  return std::visit(
      [](const auto& result) -> api::Net {
        if constexpr (requires { result.net; }) return result.net;
        throw nb::type_error("this result has no net");
      },
      outcome.result);
}

// None if only a machine can draw it, as its start may be a copy that the net does not name.
nb::object draw_outcome(const Outcome& outcome, nb::handle markers) {
  if (!outcome.setup) throw nb::type_error("this result has no markers");
  std::vector<api::Bearers> marked;
  api::DrawOptions options{.shown = list_from(markers, "markers", text_from)};
  if (const auto* scan = std::get_if<api::ScanResult>(&outcome.result)) {
    if (scan->start.find('@') != std::string::npos) return nb::none();
    marked = {{"T", scan->true_nodes}, {"F", scan->false_nodes}};
    options.program = api::Program::builtin("upscan");  // for its link types
    options.arguments = {scan->start};
  } else if (const auto* path = std::get_if<api::PathResult>(&outcome.result)) {
    if (path->start.find('@') != std::string::npos) return nb::none();
    marked = {{"Start", {path->start}}, {"Reached", path->nodes}};
  } else {
    options.program = outcome.program;
    marked = result_of<api::RunResult>(outcome).markers;
    options.arguments = result_of<api::RunResult>(outcome).arguments;
  }
  return to_python(Call().run(
      [&](const api::Watch&) { return draw(outcome.setup->net_then(), marked, options); }));
}

// The machine is deterministic, so a new one repeats the run. Any machine sets the same markers.
nb::list run_again(const Outcome& outcome, nb::dict keywords, bool same_machine) {
  if (!outcome.again) throw nb::type_error("this result cannot be run again");
  Call call(std::move(keywords));
  api::MachineOptions options = outcome.setup->options;
  if (!options.device.empty()) {
    // A board has no probe, but the simulated RTL with its parameters takes the same cycles.
    std::visit(
        [&](const auto& result) {
          if constexpr (requires { result.settings; }) options = result.settings->machine;
        },
        outcome.result);
    options.device.clear();
    options.engine = "rtl";
  }
  if (!same_machine) options = {.max_passes = options.max_passes};
  options.trace = call.options<api::TraceOptions>();
  if (options.trace.raw) options.engine = "rtl";
  const api::Cost wanted = std::visit(
      [](const auto& result) {
        if constexpr (requires { result.cost; }) return result.cost;
        return api::Cost();
      },
      outcome.result);
  return to_python(call.run([&](const api::Watch& watch) {
    const auto record = [&](int runs) {
      api::Machine machine = api::Machine::on_demand(outcome.setup->net_then(), options);
      for (int run = 0; run < runs; ++run) outcome.again(machine, watch);
      return std::pair(machine.last_cost(), machine.write_traces());
    };
    auto [cost, warnings] = record(1);
    if (same_machine && cost.commands != wanted.commands) {
      // The result drew on an earlier call, such as one that filled the cache. So must this run.
      if (options.trace.cycles.empty())
        options.trace.cycles = std::to_string(cost.cycles + 1) + ":";
      std::tie(cost, warnings) = record(2);
    }
    if (same_machine && cost.cycles != wanted.cycles) {
      warnings.push_back("the recorded run took " + std::to_string(cost.cycles) +
                         " cycles and not " + std::to_string(wanted.cycles) +
                         ", because a new machine lacks what earlier calls had left");
    }
    return warnings;
  }));
}

}  // namespace

api::Net Setup::net_then() const {
  if (changes == 0) return net;
  api::Machine machine(net);
  const std::scoped_lock lock(history->mutex);
  for (const auto& [adds, lines] : std::span(history->changes).first(changes))
    adds ? machine.add(lines, {.force = true}) : machine.remove(lines);
  return machine.net();
}

void bind_outcome(nb::module_& module) {
  nb::class_<Outcome>(module, "Outcome")
      .def("json",
           [](const Outcome& self) {
             return to_python(
                 std::visit([](const auto& result) { return to_json(result); }, self.result));
           })
      .def("warnings", warnings_of)
      .def("scan",
           [](const Outcome& self) {
             const auto& scan = result_of<api::ScanResult>(self);
             return nb::make_tuple(to_python(scan.true_nodes), to_python(scan.false_nodes),
                                   warnings_of(self));
           })
      .def("proof_text",
           [](const Outcome& self) {
             const auto& proof = result_of<api::QueryResult>(self).proof;
             return proof ? to_python(proof->text) : nb::none();
           })
      .def("net", changed_net)
      .def("draw", draw_outcome)
      .def("run_again", run_again);
}

}  // namespace pmpm::python
