// What the names of a procedure stand for, in one expansion of it.
#pragma once

#include <map>
#include <optional>
#include <string_view>

#include "compiler/notation/lexer.hpp"
#include "compiler/notation/syntax.hpp"

namespace pmpm::notation {

// A name register or a marker, or else a name: of a quoted node or a global marker, which gets its
// number when a command first needs it, or of a link type or a number.
struct Meaning {
  const Name* name = nullptr;
  std::optional<unsigned> index;
};

struct Frame {
  const Procedure* procedure = nullptr;
  const Statement* call = nullptr;
  bool apart = false;   // see Program::apart
  unsigned locals = 0;  // its own and its callers'
  bool hides = false;   // the global markers that its procedure does not share are not its caller's
  std::map<std::pair<Parameter::Kind, std::string_view>, Meaning> meanings;

  Meaning meaning(Parameter::Kind kind, const Name& name) const {
    const auto found = name.quoted ? meanings.end() : meanings.find({kind, name.text});
    return found == meanings.end() ? Meaning{&name} : found->second;
  }
  unsigned number(const Name& name) const {
    return number_in(meaning(Parameter::Kind::kNumber, name).name->text).value_or(0);
  }
  // Whether a comparison takes its `then`.
  bool holds(const Statement& comparison) const {
    const unsigned left = number(comparison.arguments[0]);
    const unsigned right = number(comparison.arguments[1]);
    const std::string_view sign = left < right ? "<" : left > right ? ">" : "=";
    return (comparison.name.text == sign) != comparison.negated;
  }
};

}  // namespace pmpm::notation
