#include "sim/reason/rules/run_rules.hpp"

#include <algorithm>

#include "sim/reason/rules/socratic.hpp"

namespace pmpm::rules {

std::vector<QueryOutcome> run_rules(KnowledgeBase& base, Questioning questioning) {
  const FactStore& store = base.store();
  const auto name = [&](Element element) { return store.net().name(element); };
  std::vector<QueryOutcome> outcomes;
  for (const Statement& statement : base.file().statements) {
    if (statement.kind != Statement::Kind::kQuery) {
      base.tell(statement);
      continue;
    }
    QueryOutcome outcome{&statement};
    const Counts before = store.host().totals();
    if (questioning == Questioning::kSocratic) {
      for (const Fact& question : preliminary_queries(base, statement)) {
        base.query(question);
        outcome.preliminary.push_back(store.spell(question));
      }
    }
    outcome.answers = base.query(statement);
    outcome.counts = store.host().totals() - before;
    std::ranges::sort(outcome.answers, [&](const Bindings& a, const Bindings& b) {
      return std::ranges::lexicographical_compare(a, b, {}, name, name);
    });
    outcomes.push_back(std::move(outcome));
  }
  return outcomes;
}

}  // namespace pmpm::rules
