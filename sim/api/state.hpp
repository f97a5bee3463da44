// What stands behind the public classes, whose headers can name nothing of the simulator's.
#pragma once

#include <fmt/format.h>

#include <atomic>
#include <mutex>
#include <optional>

#include "compiler/compile.hpp"
#include "pmpm/pmpm.hpp"
#include "sim/api/loaded.hpp"
#include "sim/api/name_ranks.hpp"
#include "sim/net/formats/reading.hpp"
#include "sim/net/lookup.hpp"
#include "sim/reason/knowledge/contexts.hpp"
#include "sim/reason/knowledge/inquiry.hpp"

namespace pmpm::api {

// Under netl, on a machine of its own whose cycles are no part of any result.
bool is_legal_apart(const pmpm::Net& net, const Watch& watch);

struct Net::State {
  // Is built when a machine first needs it, and then serves them all.
  const Taxonomy& taxonomy() const;
  bool is_legal(const Watch& watch) const;  // which is checked only once
  // For the result of a question about is-a. Only the first is warned.
  void warn_if_without_is_a(const pmpm::Net& now, Report& result) const;

  pmpm::Net net;
  ReadReport report;
  std::optional<std::string> text;  // the user's own
  std::string file;
  ReadOptions read;

  mutable std::mutex mutex;
  mutable std::optional<Taxonomy> indexed;
  mutable std::optional<bool> legal;
  mutable std::atomic<bool> asked_about_is_a = false;
};

struct Program::State {
  explicit State(Compilation compilation);
  const pmpm::Program& for_net(const pmpm::Net& net) const {
    return with_axioms != nullptr && net.has_strict_links() ? *with_axioms : program;
  }

  pmpm::Program program;
  std::string opened_as;                       // its path, or its built-in name
  const pmpm::Program* with_axioms = nullptr;  // what runs instead on a net that has any
  std::vector<std::string> markers;
  std::vector<std::string> warnings;
};

// A program with its markers named as the arguments say, and the nodes among those.
struct Binding {
  std::shared_ptr<const pmpm::Program> program;
  std::vector<Element> nodes;
  std::vector<std::string> warnings;  // about the link types among the arguments

  Workload workload() const;
};

struct detail::Access {
  static const pmpm::Net& inner(const Net& net) { return net.state_->net; }
  static const Taxonomy& taxonomy(const Net& net) { return net.state_->taxonomy(); }
  static const Net::State& state(const Net& net) { return *net.state_; }
  static Machine::State& state(Machine& machine) { return *machine.state_; }
  static const ReadReport& report(const Net& net) { return net.state_->report; }
  static Net publish(pmpm::Net net, ReadReport report = {.format = "net"},
                     std::optional<std::string> text = {}, std::string file = {},
                     ReadOptions read = {});
  static const pmpm::Program& inner(const Program& program) { return program.state_->program; }
  static const std::string& opened_as(const Program& program) { return program.state_->opened_as; }
  static Binding bind(const Program& program, const pmpm::Net& net,
                      std::span<const std::string> arguments);
  static std::vector<std::string> warnings_for(const Program& program, const pmpm::Net& net);
};
using detail::Access;

// Checks a call's options, and notes those that `settings` lists.
template <typename Options>
void accept_options(const Options& options, Report& report) {
  for_each_option(options,
                  [&]<typename Value>(const Option& option, const Value& value, bool given) {
                    kCheckOption(option, value, given);
                    if (!option.is_recorded(given)) return;
                    Texts& texts = report.options[std::string(option.name)];
                    if constexpr (std::integral<Value>) {
                      texts = {fmt::to_string(value)};
                    } else {
                      texts = {value};
                    }
                  });
}

struct Machine::State {
  // Whether `auto` may rehearse a question's work on another machine.
  enum class Trial { kNone, kHarmless };

  State(Net shared, MachineOptions chosen) : net(std::move(shared)), options(std::move(chosen)) {}

  const pmpm::Net& inner() const { return own_net ? *own_net : Access::inner(net); }
  // Between calls: without what the latest has added for a while, or added and then failed.
  const pmpm::Net& settled();
  GraphSearch& search();
  // In a machine that has been built. From the first call on, it has a net of its own.
  Contexts& editing();
  // Builds the machine if need be, as for one query.
  Loaded& built(const Watch& watch = {});
  // Refuses a call that comes from a callback of another.
  void insist_on_idle() const;
  // The machine is busy while the result lives.
  std::unique_ptr<bool, void (*)(bool*)> begin_call() {
    insist_on_idle();
    return {&(busy = true), [](bool* flag) { *flag = false; }};
  }

  // One call's work, which replaces the markers of the last. `describe` gives the workload, and is
  // called only if the machine has still to be built.
  template <typename Describe, typename Work>
  void perform(const Watch& watch, Report& report, const Describe& describe, const Work& work) {
    const auto call = begin_call();
    Loaded& machine = loaded ? *loaded : build(describe(), watch);
    if (marked_by) markers_were_replaced = true;
    marked_by = nullptr;
    before = machine.host().totals();
    machine.attempt(watch, [&] { work(machine.host()); });
    machine.fill_in(report, machine.host().totals() - before);
  }

  // The same for a question, whose work is given an Inquiry.
  template <typename Describe, typename Work>
  void inquire(const std::string& context, const Watch& watch, Report& report,
               const Describe& describe, Trial trial, const Work& work) {
    const Element where = context.empty() ? kNoElement : resolve_node(settled(), context);
    const bool needs_editor = editor || inner().has_limited_links() || !inner().roles().empty();
    const auto in = [&](Host& host) {
      if (needs_editor) editing().enter(where);
      Inquiry inquiry(host, search(), needs_editor ? &*editor : nullptr);
      work(inquiry);
    };
    const auto workload = [&] {
      Workload described = describe();
      if (trial == Trial::kHarmless && !needs_editor) described.trial = in;
      if (!inner().roles().empty()) described.runs *= inner().node_count();
      return described;
    };
    perform(watch, report, workload, in);
  }
  // For a question about the -> links.
  void warn_if_without_is_a(Report& report) const {
    Access::state(net).warn_if_without_is_a(inner(), report);
  }
  bool is_legal(const Watch& watch);  // under netl, in the present context

  // For a drawing, if the query that has just been asked stays the last run.
  void offer_arguments(Element x, Element y, std::span<const QueryOptions> theories);
  ScanResult scan(Verb verb, const std::string& start, const ScanOptions& asked,
                  const Watch& watch);
  void run(const Binding& binding, Markers markers, const Watch& watch, Report& report,
           const std::function<void(const Printed&)>& print, const std::function<void()>& then);
  Binding bind(const Program& program, std::span<const std::string> arguments, Markers markers);
  Counts run_unread(const Program& program, std::span<const std::string> arguments, Markers markers,
                    const Watch& watch);
  Counts mark(const Program& program, const Texts& arguments, std::span<const std::string> more,
              const Watch& watch);
  std::vector<std::string> bearers(const std::string& marker, bool links);
  ChangeResult change(const Watch& watch, const std::function<void()>& work,
                      const std::function<void()>& finish);
  Loaded& build(Workload workload, const Watch& watch);
  pmpm::Counts totals() const { return loaded ? loaded->host().totals() : pmpm::Counts(); }

  Net net;  // as it was loaded
  MachineOptions options;
  std::optional<pmpm::Net> own_net;
  std::optional<Net> published = net;              // as it now stands, if that has been asked for
  std::shared_ptr<const pmpm::Program> marked_by;  // the run whose markers the machine holds
  bool markers_were_replaced = false;
  std::optional<Loaded> loaded;
  std::optional<NetEditor> editor;
  std::optional<Contexts> contexts;
  std::optional<std::pair<std::uint64_t, bool>> legality;  // at a version of the editor
  pmpm::Counts before;
  bool busy = false;
  TheoryCache cache;
  NameRanks name_ranks;
  std::optional<GraphSearch> graph_search;
  std::vector<std::string> run_warnings;
};

}  // namespace pmpm::api
