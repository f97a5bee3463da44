#include "tests/oracles/datalog.hpp"

#include <algorithm>

namespace pmpm::datalog {
namespace {

std::vector<Clause> ground_instances(std::vector<Clause> open,
                                     const std::vector<std::string>& constants) {
  std::vector<Clause> ground;
  while (!open.empty()) {
    const Clause clause = open.back();
    open.pop_back();
    std::string variable;
    for (const Atom& atom : clause.body) {
      for (const std::string& term : atom) {
        if (term.starts_with('?')) variable = term;
      }
    }
    if (variable.empty()) {
      ground.push_back(clause);
      continue;
    }
    for (const std::string& constant : constants) {
      Clause& instance = open.emplace_back(clause);
      std::ranges::replace(instance.head, variable, constant);
      for (Atom& atom : instance.body) std::ranges::replace(atom, variable, constant);
    }
  }
  return ground;
}

}  // namespace

std::set<Atom> least_model(std::set<Atom> facts, const std::vector<Clause>& clauses,
                           const std::vector<std::string>& constants) {
  const std::vector<Clause> ground = ground_instances(clauses, constants);
  const auto holds = [&](const Atom& atom) { return facts.contains(atom); };
  for (bool grew = true; grew;) {
    grew = false;
    for (const Clause& clause : ground) {
      if (std::ranges::all_of(clause.body, holds)) grew |= facts.insert(clause.head).second;
    }
  }
  return facts;
}

}  // namespace pmpm::datalog
