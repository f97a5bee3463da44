#include "sim/reason/ask.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/reason/builtin.hpp"
#include "support/error.hpp"

namespace pmpm {
namespace {

Verdict ask_monotonic(Host& host, GraphSearch& search, const Question& question) {
  const Net& net = host.net();
  const Element x = question.nodes.front();
  const Element y = question.nodes.back();
  if (question.proof && net.is_individual(y)) {
    throw bad_input("there is no statement to prove or refute: " + has_no_members(net, y));
  }
  const ScanKind& kind = find_scan_kind(question.direction(), question.variant);
  MonotonicGrounds grounds{&kind, monotonic_scan(host, search, kind, x)};
  const Answer answer = grounds.scan.coloring.answer(y);
  if (question.explain || question.proof) {
    grounds.paths = paths_behind(net, search.taxonomy(), x, y, answer);
  }
  if (question.proof) {
    grounds.evidence =
        gather_evidence(net, search.taxonomy(), x, y, grounds.paths, question.whole_countermodel);
  }
  return {.answer = answer, .grounds = std::move(grounds)};
}

Verdict ask_skeptical(Host& host, GraphSearch& search, const Question& question) {
  const Element x = question.nodes.front();
  const Element y = question.nodes.back();
  const auto lanes = static_cast<unsigned>(question.lanes);
  if (!question.is_query()) {
    const bool up = question.direction() == Direction::kUp;
    return {.grounds = up ? skeptical_upscan(host, search, x, lanes)
                          : skeptical_downscan(host, search, x, lanes)};
  }
  SkepticalGrounds grounds{skeptical_query(host, search, x, y, lanes)};
  if (question.explain) {
    grounds.explanation = explain_skeptical(host.net(), search, x, y, grounds.query);
  }
  const Answer answer = grounds.query.answer;
  return {.answer = answer, .grounds = std::move(grounds)};
}

Verdict ask_netl(Host& host, GraphSearch& /*search*/, const Question& question) {
  NetlScan scan = netl_scan(host, question.direction(), question.nodes.front(), question.variant);
  const Answer answer = scan.coloring.answer(question.nodes.back());
  return {.answer = answer, .grounds = std::move(scan)};
}

Verdict ask_shortest_path(Host& host, GraphSearch& search, const Question& question) {
  if (question.direction() == Direction::kDown) {
    throw bad_input("--semantics shortest-path has no downscan: its paths are measured from below");
  }
  MonotonicGrounds grounds{&kShortestPathUpscan, monotonic_scan(host, search, kShortestPathUpscan,
                                                                question.nodes.front())};
  const Answer answer = grounds.scan.coloring.answer(question.nodes.back());
  return {.answer = answer, .grounds = std::move(grounds)};
}

struct Semantics {
  std::string_view name;
  Verdict (*ask)(Host&, GraphSearch&, const Question&);
};

constexpr Semantics kSemantics[] = {
    {"monotonic", ask_monotonic},
    {"skeptical", ask_skeptical},
    {"netl", ask_netl},
    {"shortest-path", ask_shortest_path},
};

std::string_view default_semantics(const Question& question) {
  if (question.variant == "simple" || question.variant == "suspicion") return "netl";
  return question.is_query() && !question.proof ? "skeptical" : "monotonic";
}

const Semantics& choose_semantics(const Question& question) {
  const std::string_view name = question.semantics.empty() ? default_semantics(question)
                                                           : std::string_view(question.semantics);
  const Semantics* semantics = std::ranges::find(kSemantics, name, &Semantics::name);
  if (semantics != std::end(kSemantics)) return *semantics;
  throw bad_input(fmt::format("--semantics takes one of {}, not '{}'",
                              fmt::join(semantics_names(), ", "), name));
}

void refuse_idle_options(const Question& question, std::string_view semantics) {
  const auto refuse_if = [](bool idle, const char* message) {
    if (idle) throw bad_input(message);
  };
  refuse_if(question.variant != "default" &&
                (question.is_query() || (semantics != "monotonic" && semantics != "netl")),
            "--variant is for scans, and not skeptical or shortest-path ones");
  refuse_if(!question.also.empty() && question.verb != "downscan", "--and is for a downscan");
  refuse_if(question.lanes != 1 && semantics != "skeptical",
            "--preemption-lanes needs --semantics skeptical");
  refuse_if(question.explain &&
                (!question.is_query() || (semantics != "monotonic" && semantics != "skeptical")),
            "--explain is for a monotonic or a skeptical query");
  refuse_if(question.proof && (!question.is_query() || semantics != "monotonic"),
            "--proof is for a query with --semantics monotonic");
}

Verdict intersect(Host& host, GraphSearch& search, const Semantics& semantics, Question question) {
  std::vector<Element> kinds = std::exchange(question.also, {});
  kinds.insert(kinds.begin(), question.nodes.front());
  for (const Element kind : kinds) {
    if (host.net().is_individual(kind))
      throw bad_input("--and takes kinds: " + has_no_members(host.net(), kind));
  }
  const Counts before = host.totals();
  IntersectedScans result;
  Intersection intersection(host);
  for (const Element kind : kinds) {
    question.nodes = {kind};
    if (semantics.ask == ask_skeptical) {
      skeptical_downscan(host, search, kind, static_cast<unsigned>(question.lanes), &intersection);
      intersection.end_scan();
      continue;
    }
    const Verdict verdict = semantics.ask(host, search, question);
    if (const auto* grounds = std::get_if<MonotonicGrounds>(&verdict.grounds)) {
      ScanResult& sum = result.bound ? *result.bound : result.bound.emplace();
      sum.k = std::max(sum.k, grounds->scan.k);
      sum.bound += grounds->scan.bound + Intersection::kMostCommands;
      intersection.take_markers(builtin_program(grounds->kind->program));
    } else {
      intersection.take_markers(*std::get<NetlScan>(verdict.grounds).program);
    }
    intersection.end_scan();
  }
  result.coloring = intersection.read();
  if (result.bound) result.bound->counts = host.totals() - before;
  return {.grounds = std::move(result)};
}

Verdict verdict_on(Host& host, GraphSearch& search, const Semantics& semantics,
                   const Question& question, TheoryCache* cache) {
  if (!question.also.empty()) return intersect(host, search, semantics, question);
  if (cache == nullptr || semantics.ask != ask_skeptical || !question.is_query() ||
      question.explain) {
    return semantics.ask(host, search, question);
  }
  SkepticalGrounds grounds{cache->query(host, search, question.nodes[0], question.nodes[1],
                                        static_cast<unsigned>(question.lanes))};
  const Answer answer = grounds.query.answer;
  return {.answer = answer, .grounds = std::move(grounds)};
}

}  // namespace

std::vector<std::string> semantics_names() {
  std::vector<std::string> names;
  for (const Semantics& semantics : kSemantics) names.emplace_back(semantics.name);
  return names;
}

Verdict ask(Host& host, GraphSearch& search, const Question& question, TheoryCache* cache) {
  if (question.lanes < 1 || question.lanes > kLanes) {
    throw bad_input(fmt::format("--preemption-lanes takes 1 to {}", kLanes));
  }
  const Semantics& semantics = choose_semantics(question);
  refuse_idle_options(question, semantics.name);
  Verdict verdict = verdict_on(host, search, semantics, question, cache);
  verdict.semantics = semantics.name;
  if (question.is_query() && verdict.answer == Answer::kNeither) {
    for (const Element node : std::set(question.nodes.begin(), question.nodes.end())) {
      for (const std::string_view what : host.net().unread(node))
        verdict.unread.push_back({node, what});
    }
  }
  return verdict;
}

}  // namespace pmpm
