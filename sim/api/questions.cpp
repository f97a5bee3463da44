// What a Machine can be asked about its net.
#include "sim/api/names.hpp"
#include "sim/api/state.hpp"
#include "sim/reason/builtin.hpp"
#include "sim/reason/compare.hpp"
#include "sim/reason/knowledge/values.hpp"
#include "sim/reason/monotonic/contradictions.hpp"
#include "sim/reason/path_query.hpp"
#include "sim/reason/skeptical/theory.hpp"
#include "support/option_names.hpp"
#include "support/overloaded.hpp"
#include "support/utf8.hpp"

namespace pmpm::api {
namespace {

// What a semantics reports of both scans and queries.
void report_grounds(const Namer& names, const Verdict& verdict, Reasoning& result) {
  result.semantics = verdict.semantics;
  result.in_rounds = verdict.in_rounds;
  result.exceptions_contradict = verdict.exceptions_contradict;
  result.method =
      std::visit(Overloaded{[&](const MonotonicGrounds& grounds) {
                              const auto& [kind, scan] = std::tie(*grounds.kind, grounds.scan);
                              result.bound = Bound{scan.k, scan.bound, scan.within_bound(),
                                                   kind.per_level, kind.overhead};
                              if (!kind.complete)
                                result.caveat = "the published downscan can miss negative answers";
                              return Method::kBounded;
                            },
                            [&](const pmpm::QueryResult& query) {
                              result.depth = query.depth;
                              result.conflicts = names.each(query.conflicts);
                              result.cached = query.cached;
                              return Method::kSkeptical;
                            },
                            [&](const IdealGrounds& grounds) {
                              result.extension_count = grounds.answers.extensions.size();
                              return Method::kIdeal;
                            },
                            [&](const SkepticalScan& scan) {
                              result.depth = scan.depth;
                              result.conflicts = names.each(scan.conflicts);
                              return Method::kSkeptical;
                            },
                            [&](const NetlScan& scan) {
                              result.races = names.sorted(scan.races);
                              return Method::kNetl;
                            },
                            [&](const IntersectedScans& scans) {
                              if (const auto& sum = scans.bound)
                                result.bound = Bound{sum->k, sum->bound, sum->within_bound()};
                              return Method::kIntersected;
                            }},
                 verdict.grounds);
}

void report_scan(const Namer& names, const Verdict& verdict, ScanResult& result) {
  report_grounds(names, verdict, result);
  if (!result.upwards) result.depth.reset();
  result.complete = true;
  const auto list = [&](const Coloring& coloring) {
    result.true_nodes = names.sorted(coloring.true_nodes);
    result.false_nodes = names.sorted(coloring.false_nodes);
  };
  std::visit(Overloaded{[&](const MonotonicGrounds& grounds) {
                          result.variant = grounds.kind->variant;
                          result.complete = grounds.kind->complete;
                          list(grounds.scan.coloring);
                        },
                        [&](const NetlScan& scan) {
                          result.suspects = names.sorted(scan.suspects);
                          if (result.variant == "simple")
                            result.caveat =
                                "the simple scheme ignores UNCANCEL and UNEXCLUDE links";
                          list(scan.coloring);
                        },
                        [&](const IdealGrounds& grounds) {
                          list(grounds.answers.shared);
                          result.extensions.clear();
                          for (const auto& [coloring, judgement] : grounds.answers.extensions)
                            result.extensions.push_back({names.sorted(coloring.true_nodes),
                                                         names.sorted(coloring.false_nodes)});
                        },
                        [&](const auto& scan) { list(scan.coloring); }},
             verdict.grounds);
}

void report_query(const Namer& names, const pmpm::Net& net, const Question& question,
                  const Verdict& verdict, QueryResult& result) {
  report_grounds(names, verdict, result);
  result.answer = verdict.answer;
  if (const auto* monotonic = std::get_if<MonotonicGrounds>(&verdict.grounds)) {
    if (net.is_individual(question.y)) result.caveat = has_no_members(net, question.y);
    if (monotonic->evidence) result.proof = names(*monotonic->evidence, question.query.most_listed);
  } else if (const auto* query = std::get_if<pmpm::QueryResult>(&verdict.grounds)) {
    result.phase_cycles = {query->trim_cycles, query->parallel_cycles, query->serial_cycles};
  }
  if (question.query.explain) result.explanation = names.explanation(verdict);
  result.unread_axioms.clear();
  for (const auto& [node, axioms] : verdict.unread)
    result.unread_axioms.push_back({net.name(node), std::string(axioms)});
}

Workload workload_of_upscans(std::size_t count) {
  return {&builtin_program("query", "upscan"), static_cast<double>(count)};
}

Counts setup_of(const Report& report, const pmpm::Counts& own) {
  return {report.cost.commands - own.commands, report.cost.cycles - own.cycles};
}

Focus focus_of(Inquiry& inquiry) {
  return [&inquiry](Element x) { return inquiry.focus({&x, 1}); };
}

}  // namespace

ScanResult Machine::State::scan(Verb verb, const std::string& start, const ScanOptions& asked,
                                const Watch& watch) {
  ScanResult result;
  accept_options(asked, result);
  static const ScanOptions kExhaustive{.variant = "exhaustive"};
  const Naming subject = resolve_naming(settled(), start);
  std::vector<Naming> kinds;
  for (const std::string& kind : asked.and_kinds) kinds.push_back(resolve_naming(inner(), kind));
  result.upwards = verb == Verb::kUp;
  pmpm::Counts own;
  const auto workload = [&] {
    return Workload{&builtin_program(result.upwards ? "upscan" : "downscan")};
  };
  inquire(asked.context, watch, result, workload, Trial::kHarmless, [&](Inquiry& inquiry) {
    // The paper's downscan is only for legal nets, and this user has not asked for it.
    const bool exhaustive =
        !result.upwards && defaults_to_netl(inner(), {.scan = asked}) && !is_legal(watch);
    Question question{
        .verb = verb, .x = inquiry.node_for(subject), .scan = exhaustive ? kExhaustive : asked};
    for (const Naming& kind : kinds) question.also.push_back(inquiry.node_for(kind));
    const Namer names(inner(), editor ? nullptr : &name_ranks);
    result.start = inner().node_name(question.x);
    result.variant = question.scan.variant;
    result.and_kinds = names.each(question.also);
    report_scan(names, inquiry.ask(question), result);
    own = inquiry.own_counts;
  });
  result.setup = setup_of(result, own);
  warn_if_without_is_a(result);
  return result;
}

ScanResult Machine::upscan(const std::string& node, const ScanOptions& options,
                           const Watch& watch) {
  return state_->scan(Verb::kUp, node, options, watch);
}

ScanResult Machine::downscan(const std::string& kind, const ScanOptions& options,
                             const Watch& watch) {
  return state_->scan(Verb::kDown, kind, options, watch);
}

QueryResult Machine::query(const std::string& x, const std::string& y, const QueryOptions& options,
                           const Watch& watch) {
  QueryResult result;
  accept_options(options, result);
  const Naming from = resolve_naming(state_->settled(), x);
  const Naming to = resolve_naming(state_->inner(), y);
  result.cache_was_on = options.cache;
  pmpm::Counts own;
  const auto workload = [] { return Workload{&builtin_program("query")}; };
  state_->inquire(
      options.context, watch, result, workload, State::Trial::kHarmless, [&](Inquiry& inquiry) {
        const pmpm::Net& net = state_->inner();
        const Question question{.verb = Verb::kQuery,
                                .x = inquiry.node_for(from),
                                .y = inquiry.node_for(to),
                                .query = options};
        result.x = net.node_name(question.x);
        result.y = net.node_name(question.y);
        const bool caches = options.cache && state_->loaded;  // which a trial must not
        const Verdict verdict = inquiry.ask(question, caches ? &state_->cache : nullptr);
        report_query(Namer(net, inquiry.search), net, question, verdict, result);
        state_->offer_arguments(question.x, question.y, {&options, 1});
        own = inquiry.own_counts;
      });
  result.setup = setup_of(result, own);
  state_->warn_if_without_is_a(result);
  return result;
}

ValuesResult Machine::values(const std::string& x, const std::string& type,
                             const ValuesOptions& options, const Watch& watch) {
  ValuesResult result;
  accept_options(options, result);
  const std::string_view arrow = canonical_link_type(type);
  if (type.empty() || arrow_length(arrow) == arrow.size() || is_strength_type(type) ||
      type == kCancel) {
    throw bad_input(printable(fmt::format(
        "'{}' is no type of statement; upscan lists what a node is, and is not", type)));
  }
  if (options.inverse && options.explain) {
    throw bad_input(fmt::format("{} does not go with {}; ask for the values of one node",
                                option("explain"), option("inverse")));
  }
  const Naming subject = resolve_naming(state_->settled(), x);
  result.y = type;
  result.inverse = options.inverse;
  const auto workload = [] { return Workload{&builtin_program("query", "upscan")}; };
  state_->inquire(
      options.context, watch, result, workload, State::Trial::kHarmless, [&](Inquiry& inquiry) {
        const pmpm::Net& net = state_->inner();
        const Element node = inquiry.node_for(subject);
        const Inherited found = options.inverse ? find_holders(inquiry, node, type)
                                                : find_values(inquiry, node, type, options.explain);
        const Namer names(net);
        result.x = net.name(node);
        result.values = names.each(found.values);
        std::ranges::sort(result.values);
        result.links = names.links(found.statements);
        result.ambiguous = found.ambiguous;
        if (options.explain) result.explanation = names.each(found.provenances);
      });
  const pmpm::Net& net = state_->inner();
  if (!net.roles().contains(net.find_node(type).value_or(kNoElement)) &&
      !net.single_types().contains(type)) {
    warn_of_missing_type({}, net, type, true,
                         [&](const std::string& text) { result.warnings.push_back(text); });
  }
  return result;
}

CompareResult Machine::compare(const std::string& x, const std::string& y, const Watch& watch) {
  return compare_with(x, y, {}, watch);
}

CompareResult Machine::compare_with(const std::string& x, const std::string& y,
                                    const CompareOptions& options, const Watch& watch) {
  CompareResult result;
  accept_options(options, result);
  const Naming from = resolve_naming(state_->settled(), x);
  const Naming to = resolve_naming(state_->inner(), y);
  const auto workload = [] {
    return Workload{&builtin_program("query"), static_cast<double>(theory_names().size())};
  };
  state_->inquire(
      options.context, watch, result, workload, State::Trial::kHarmless, [&](Inquiry& inquiry) {
        const pmpm::Net& net = state_->inner();
        const std::array nodes = {inquiry.node_for(from), inquiry.node_for(to)};
        inquiry.focus(nodes);
        result.x = net.name(nodes[0]);
        result.y = net.name(nodes[1]);
        result.opinions.clear();
        std::vector<QueryOptions> answered;
        for (const pmpm::Opinion& one :
             compare_theories(inquiry.host, inquiry.search, nodes[0], nodes[1])) {
          result.opinions.push_back(
              {.semantics = one.theory,
               .answer = one.answer,
               .error = one.error,
               .cost = one.counts,
               .legal =
                   one.theory == "netl" ? std::optional(state_->is_legal(watch)) : std::nullopt,
               .parts_at = one.parts_at == kNoElement ? "" : net.name(one.parts_at),
               .because = one.because});
          if (one.answer) answered.push_back(options_of_theory(one.theory));
        }
        state_->offer_arguments(nodes[0], nodes[1], answered);
      });
  state_->warn_if_without_is_a(result);
  return result;
}

CompareResult compare(const Net& net, const std::string& x, const std::string& y,
                      const MachineOptions& options, const Watch& watch) {
  Machine machine = Machine::on_demand(net, options);
  CompareResult result = machine.compare(x, y, watch);
  std::ranges::move(machine.write_traces(), std::back_inserter(result.warnings));
  return result;
}

TheoryResult Machine::theory(const TheoryOptions& options, const Watch& watch) {
  TheoryResult result;
  accept_options(options, result);
  const auto workload = [&] { return workload_of_upscans(state_->inner().node_count()); };
  state_->inquire(
      options.context, watch, result, workload, State::Trial::kNone, [&](Inquiry& inquiry) {
        const pmpm::Net& net = state_->inner();
        // Their number grows with the square of the net's size.
        if (net.disjoint_pairs() != 0) {
          result.left_out =
              "each x -/-> y that holds only because x is disjoint with a kind above y; query and "
              "upscan give those";
        }
        // None is handed over before the last scan, so a cycle leaves no partial theory.
        const std::vector<pmpm::Link> statements =
            supported_statements(inquiry.host, inquiry.search, focus_of(inquiry));
        for (std::size_t i = 0; i < statements.size(); ++i) {
          inquiry.host.watcher().note_some("statements listed", i + 1, statements.size());
          Statement named = Namer(net)(statements[i]);
          options.each ? options.each(named) : result.statements.push_back(std::move(named));
        }
      });
  state_->warn_if_without_is_a(result);
  return result;
}

ExtensionResult Machine::extension(const ExtensionOptions& options, const Watch& watch) {
  std::optional<Naming> start;
  if (!options.start.empty()) start = resolve_naming(state_->settled(), options.start);
  ExtensionResult result;
  accept_options(options, result);
  std::uint64_t listed = 0;
  const auto workload = [&] {
    return workload_of_upscans(start ? 1 : state_->inner().node_count());
  };
  state_->inquire(
      options.context, watch, result, workload, State::Trial::kNone, [&](Inquiry& inquiry) {
        const pmpm::Net& net = state_->inner();
        const std::vector<Element> starts =
            start ? std::vector{inquiry.node_for(*start)} : nodes_by_name(net);
        const auto list = [&](const InheritancePath& path) {
          if (listed++ == options.limit) return false;
          Path named = Namer(net, inquiry.search)(path);
          options.each ? options.each(named) : result.paths.push_back(std::move(named));
          return true;
        };
        result.truncated =
            !for_each_permitted_path(inquiry.host, inquiry.search, starts, list, focus_of(inquiry));
      });
  state_->warn_if_without_is_a(result);
  return result;
}

CheckResult Machine::check(const CheckOptions& options, const Watch& watch) {
  CheckResult result;
  accept_options(options, result);
  result.net = state_->net;
  const auto workload = [&] {
    const bool by_netl = semantics_of_check(state_->inner(), options.semantics) == "netl";
    return Workload{&builtin_program(by_netl ? "query" : kContradictions)};
  };
  state_->inquire(
      options.context, watch, result, workload, State::Trial::kHarmless, [&](Inquiry& inquiry) {
        const Namer names(state_->inner());
        std::vector<pmpm::RoleFault> role_faults;
        const Faults faults = inquiry.check(options.semantics, role_faults);
        result.semantics = faults.semantics;
        result.has_findings = faults.semantics == "netl";
        result.contradictory = names.sorted(faults.contradictory);
        result.role_faults = names.each(role_faults);
        result.exceptions_contradict = faults.exceptions_contradict;
        result.cancel_links = faults.cancels.size();
        result.findings = names(faults.findings);
        result.passed =
            faults.contradictory.empty() && role_faults.empty() && faults.findings.legal();
      });
  state_->warn_if_without_is_a(result);
  return result;
}

std::string path_program(const std::string& expression, const PathOptions& options,
                         const std::function<Net()>& net, const std::string& encoding) {
  std::optional<Net> loaded;
  const std::function<const pmpm::Net&()> load_once = [&]() -> const pmpm::Net& {
    return Access::inner(loaded ? *loaded : loaded.emplace(net()));
  };
  const PathQuery path(expression, options.rule_files, encoding, net ? load_once : nullptr);
  return path.program().source->text;
}

PathResult Machine::path(const std::string& start, const std::string& expression,
                         const PathOptions& options, const Watch& watch) {
  const pmpm::Net& net = state_->settled();
  PathResult result;
  accept_options(options, result);
  const Warn warn = [&](const std::string& warning) { result.warnings.push_back(warning); };
  const PathQuery compiled(expression, options.rule_files, Access::state(state_->net).read.encoding,
                           [&]() -> const pmpm::Net& { return net; });
  const Naming subject = resolve_naming(net, start);
  compiled.check_names(net, warn);
  result.expression = expression;
  const auto workload = [&] { return Workload{.program = &compiled.program(), .certain = true}; };
  state_->inquire(options.context, watch, result, workload, State::Trial::kHarmless,
                  [&](Inquiry& inquiry) {
                    const Element node = inquiry.node_for(subject);
                    const std::vector<Element> passing = inquiry.focus({&node, 1});
                    std::vector<Element> reached = compiled.follow(inquiry.host, node);
                    for (const Element copy : passing) std::erase(reached, copy);
                    result.start = state_->inner().name(node);
                    result.nodes = Namer(state_->inner()).sorted(reached);
                  });
  return result;
}

}  // namespace pmpm::api
