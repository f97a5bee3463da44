#include "sim/reason/compare.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "sim/reason/skeptical/cycles.hpp"

namespace pmpm {
namespace {

constexpr std::string_view kOnPath = "on-path";
constexpr std::size_t kEnoughToLookAt = 20;
constexpr std::uint64_t kMostCommands = 200'000;

// The node nearest to x, on a chain of links to y, that x is under only one of the two. Or else y.
Element parting_of(GraphSearch& search, Element x, Element y, const Coloring& one,
                   const Coloring& other) {
  const std::vector<Element> above_x = search.nodes_from(x);
  std::unordered_set<std::uint32_t> unseen;
  for (const Element node : above_x) unseen.insert(node.address);
  std::vector<Element> way;
  const auto step_back = [&](Element head, LinkType sign) {
    for (const Element tail : search.taxonomy().tails(head, sign)) {
      if (unseen.erase(tail.address) != 0) way.push_back(tail);
    }
  };
  for (const LinkType sign : {kPositive, kNegative}) step_back(y, sign);
  for (std::size_t next = 0; next < way.size();) step_back(way[next++], kPositive);
  const auto found = std::ranges::find_if(above_x, [&](Element node) {
    return node != x && !unseen.contains(node.address) &&
           affirms(one.answer(node)) != affirms(other.answer(node));
  });
  return found == above_x.end() ? y : *found;
}

std::string reason_for_ideal(const Net& net, const Verdict& ideal, const Verdict& skeptical) {
  const std::optional<IdealExplanation>& why = std::get<IdealGrounds>(ideal.grounds).explanation;
  if (!why || !skeptical.explanation) return "it takes each side of a tie in turn";
  if (why->floating) {
    return "a floating conclusion: every extension has it, each by another argument";
  }
  if (ideal.answer != Answer::kNeither) return "every argument against it fails in every extension";
  for (const BlockedNode& blocked : skeptical.explanation->blocked.items) {
    if (blocked.answer != Answer::kNeither) continue;
    return fmt::format(
        "a zombie path: the skeptic cuts an argument off at {}, but an extension keeps it",
        net.shown(blocked.onward.nodes.front()));
  }
  return "an extension takes a side in a tie, and that leads to another answer";
}

std::string reason_for(const std::string& theory, const Net& net, const Verdict& verdict,
                       const Verdict& skeptical, bool same_node) {
  if (same_node) return "it counts a node as being itself";
  if (theory == "ideal") return reason_for_ideal(net, verdict, skeptical);
  if (theory == kOnPath)
    return "a way leads round the more specific default, which therefore preempts nothing";
  if (theory == "monotonic")
    return "it takes every link as strict, so that none is defeated and each holds backwards too";
  if (verdict.explanation && verdict.explanation->disjoint)
    return "disjoint kinds defeat none of its arguments, and only add a \"no\"";
  if (theory == "netl") return "it weighs no arguments: an exception wins unless it is lifted";
  return "it takes the shortest argument, not the most specific one, and both in a tie";
}

// Fills in the answer or the error, and the counts.
std::optional<Verdict> consult(Host& host, GraphSearch& search, const Question& question,
                               Opinion& opinion) {
  // These two may need far more commands than the others, and more extensions, markers or
  // instructions than there are.
  const bool is_costly = opinion.theory == kOnPath || opinion.theory == "ideal";
  const Counts before = host.totals();
  const auto lift_limit = [](Host* limited) { limited->most_commands = UINT64_MAX; };
  const std::unique_ptr<Host, decltype(lift_limit)> limited(&host, lift_limit);
  if (is_costly) host.most_commands = before.commands + kMostCommands;
  std::optional<Verdict> verdict;
  try {
    verdict = ask(host, search, question);
    opinion.answer = verdict->answer;
  } catch (const CycleRefused& refusal) {
    opinion.error = refusal.what();
  } catch (const LimitReached& limit) {
    if (!is_costly) throw;
    opinion.error =
        host.totals().commands < host.most_commands
            ? limit.what()
            : fmt::format("stopped after {} commands; a query of its own has no such limit",
                          kMostCommands);
  }
  opinion.counts = host.totals() - before;
  return verdict;
}

}  // namespace

std::vector<std::string> theory_names() {
  std::vector<std::string> names = semantics_names();
  names.emplace(std::ranges::find(names, "ideal"), kOnPath);
  return names;
}

api::QueryOptions options_of_theory(const std::string& theory) {
  if (theory == kOnPath) return {.semantics = "skeptical", .preemption = theory};
  return {.semantics = theory};
}

std::vector<Opinion> compare_theories(Host& host, GraphSearch& search, Element x, Element y) {
  std::vector<Opinion> opinions;
  std::map<std::string, Verdict> verdicts;
  for (const std::string& theory : theory_names()) {
    api::QueryOptions options = options_of_theory(theory);
    options.explain = theory != "monotonic" && theory != kOnPath;
    options.most_listed = kEnoughToLookAt;
    Opinion& opinion = opinions.emplace_back(Opinion{theory});
    if (std::optional<Verdict> verdict =
            consult(host, search, {Verb::kQuery, x, y, {}, options}, opinion))
      verdicts.emplace(theory, std::move(*verdict));
  }
  const auto skeptical = verdicts.find("skeptical");
  for (Opinion& opinion : opinions) {
    if (skeptical == verdicts.end() || !opinion.answer ||
        opinion.answer == skeptical->second.answer)
      continue;
    Verdict& verdict = verdicts.at(opinion.theory);
    opinion.parts_at = parting_of(search, x, y, verdict.coloring(), skeptical->second.coloring());
    opinion.because = reason_for(opinion.theory, host.net(), verdict, skeptical->second, x == y);
  }
  return opinions;
}

}  // namespace pmpm
