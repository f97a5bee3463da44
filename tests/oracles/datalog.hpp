// The least model of a Datalog program, by trying every substitution until nothing is new.
#pragma once

#include <set>
#include <string>
#include <vector>

namespace pmpm::datalog {

// A relation, then its terms. A term that starts with '?' is a variable.
using Atom = std::vector<std::string>;

struct Clause {
  Atom head;
  std::vector<Atom> body;
};

std::set<Atom> least_model(std::set<Atom> facts, const std::vector<Clause>& clauses,
                           const std::vector<std::string>& constants);

}  // namespace pmpm::datalog
