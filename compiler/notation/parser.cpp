#include "compiler/notation/parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "compiler/notation/token_cursor.hpp"
#include "support/arrows.hpp"
#include "support/spelling.hpp"

namespace pmpm::notation {
namespace {

using Statements = std::vector<Statement>;

constexpr std::array<std::string_view, 6> kStructureWords = {"loop",  "endloop", "for",
                                                             "begin", "end",     "procedure"};

constexpr std::string_view kKinds = "'node', 'marker', 'link-type' or 'number'";

// For words that other languages start a statement with.
struct Hint {
  std::string_view word;
  std::string_view help;
};
constexpr std::string_view kWhileHint = "write 'while [not] <conditions> do STATEMENT'";
constexpr std::string_view kUseHint =
    "write 'use upscan;' for a built-in program, or 'use \"mine.mp\";' for a file, outside any "
    "procedure";
constexpr Hint kHints[] = {
    {"while", kWhileHint},
    {"until", kWhileHint},
    {"endwhile", "a 'while' has no closing word; put several statements in 'begin ... end'"},
    {"repeat", "write 'repeat N do STATEMENT'"},
    {"print", "write 'print \"label\" <conditions>'"},
    {"include", kUseHint},
    {"import", kUseHint},
    {"use", kUseHint},
    {"else", "'else' follows the one statement after 'then'; put several in 'begin ... end'"},
    {"endif", "an 'if' has no closing word; put several statements in 'begin ... end'"},
};

class Parser {
 public:
  Parser(std::string_view text, std::size_t begin, Findings& findings)
      : in_(text, begin, findings), findings_(findings) {}

  File file() {
    File result;
    Procedure main{.name = {"main"}};
    while (!in_.at_end()) {
      if (in_.accept(";")) continue;
      if (at_opener("procedure")) {
        result.procedures.push_back(procedure());
      } else if (at_word_before_name("use")) {
        in_.take();
        result.uses.push_back({take_name()});
        if (in_.at("as") && in_.peek(1).kind == Token::Kind::kWord) {
          in_.take();
          result.uses.back().prefix = in_.take().text + '.';
        }
        if (!in_.accept(";") && !in_.at_end() && in_.peek().line == in_.previous().line) {
          in_.report_expected("';'",
                              "each 'use' names one program, and a file's name goes in quotes");
        }
      } else if (in_.at("link-type") && in_.peek(2).text == "includes") {
        inclusion();
      } else if (at_closer()) {
        const Token& stray = in_.take();
        in_.report(stray.span, stray.line, fmt::format("this '{}' closes nothing", stray.text));
      } else {
        if (main.name.span.length == 0) main.name.span = in_.peek().span;
        list_item(main.body, 0);
      }
    }
    result.has_loose_statements = main.name.span.length != 0;
    if (result.has_loose_statements) result.procedures.push_back(std::move(main));
    return result;
  }

 private:
  bool at_closer() const { return in_.at_keyword("end") || in_.at_keyword("endloop"); }
  bool at_list_end() const { return at_closer() || in_.at_keyword("procedure") || in_.at_end(); }
  bool at_word_before_name(std::string_view word) const {
    const Token::Kind next = in_.peek(1).kind;
    return in_.at(word) && (next == Token::Kind::kWord || next == Token::Kind::kString);
  }

  // A word that starts a statement here, and is no call.
  bool at_head(std::string_view word) const {
    return at_word_before_name(word) || (in_.at(word) && in_.at_word_before("<"));
  }

  // As in `while (on[A])`, which cannot be a call.
  bool at_bracketed_while() const { return in_.at("while") && in_.symbol_ahead(3, "["); }

  bool at_structure_word() const {
    return std::ranges::any_of(kStructureWords, [&](auto word) { return in_.at_keyword(word); });
  }

  // link-type A includes B, C
  void inclusion() {
    try {
      in_.take();
      const Name type = value("a link type");
      in_.take();
      do {
        Name included = value("a link type");
        included.quoted = true;  // so that no parameter is meant
        included_.emplace(canonical_link_type(type.text), std::move(included));
      } while (in_.accept(","));
    } catch (const SyntaxError&) {
      skip_statement();
    }
  }

  void add_included_types(std::vector<Name>& types) const {
    for (std::size_t i = 0, written = types.size(); i < written; ++i) {
      auto [next, end] = included_.equal_range(std::string(canonical_link_type(types[i].text)));
      for (; next != end; ++next) types.push_back(next->second);
    }
  }

  void skip_statement() {
    while (!in_.at_end() && !in_.accept(";") && !at_structure_word()) in_.take();
  }

  Procedure procedure() {
    Procedure result;
    result.names_axioms = std::ranges::any_of(
        included_, [](const auto& inclusion) { return is_axiom_type(inclusion.second.text); });
    take_opener("procedure");
    try {
      result.name = word("the procedure's name");
      in_.expect("(", "after the procedure's name");
      if (!in_.accept(")")) parameters(result.parameters);
      if (in_.accept("shares")) result.shared = shared_markers();
      in_.expect("=", "before the procedure's body");
    } catch (const SyntaxError&) {
      while (!in_.at_end() && !at_structure_word()) in_.take();
      if (at_list_end()) return result;
    }
    list_item(result.body, 0);
    return result;
  }

  std::vector<Name> shared_markers() {
    std::vector<Name> markers;
    in_.expect("[", "after 'shares'");
    if (in_.accept("]")) return markers;
    do {
      markers.push_back(word("a marker"));
    } while (in_.accept(","));
    in_.expect("]", "after the markers");
    return markers;
  }

  void parameters(std::vector<Declaration>& into) {
    do {
      std::vector<Name> names;
      do {
        names.push_back(word("a parameter's name"));
      } while (in_.accept(","));
      in_.expect(":", fmt::format("and then {}", kKinds));
      const auto* kind =
          std::ranges::find_if(Parameter::kKindNames, [&](auto name) { return in_.accept(name); });
      if (kind == Parameter::kKindNames.end()) {
        in_.fail_expected(kKinds, suggest(in_.peek().text, Parameter::kKindNames));
      }
      Declaration group{.kind = static_cast<Parameter::Kind>(kind - Parameter::kKindNames.begin())};
      if (Parameter{group.kind}.takes_value() && in_.accept("=")) {
        group.default_value = value("a default value");
      }
      for (Name& name : names) into.push_back({std::move(name), group.kind, group.default_value});
    } while (in_.accept(";") || in_.accept(","));
    in_.expect(")", "after the parameters");
  }

  // A statement with its separator; after an error, skips to where the next may start.
  void list_item(Statements& into, unsigned depth) {
    try {
      statement(into, depth);
      const Token& last = in_.previous();
      const bool closed = last.kind == Token::Kind::kWord;  // as `end` and `endloop` are
      if (closed || in_.accept(";") || at_list_end()) return;
      if (in_.at_keyword("else")) not_a_statement();
      if (in_.peek().line == last.line) in_.fail_expected("';' after the statement");
      // What starts the next line may be a misspelt `end`, which has a better error of its own.
      if (in_.at_word_before("[") || in_.at_word_before("(") || at_structure_word()) {
        in_.report({last.span.offset + last.span.length, 1}, last.line,
                   "expected ';' after the statement");
      } else if (in_.peek().kind != Token::Kind::kWord) {
        in_.fail_expected("';' after the statement");
      }
    } catch (const SyntaxError&) {
      skip_statement();
    }
  }

  void statement(Statements& into, unsigned depth) {
    const Token& first = in_.peek();
    if (depth > kDeepestNesting) {
      findings_.error(first.span,
                      fmt::format("statements are nested more than {} deep", kDeepestNesting));
      findings_.throw_if_errors();
    }
    Statement result{.span = first.span, .line = first.line};
    if (at_head("if")) {
      choice(result, depth);
    } else if (at_head("while") || at_head("repeat")) {
      loop_header(result);
      statement(result.body, depth + 1);
    } else if (at_head("print")) {
      print(result);
    } else if (at_head("local")) {
      local(result);
    } else if (in_.at_keyword("break")) {
      result.kind = Statement::Kind::kBreak;
      in_.take();
    } else if (at_opener("begin")) {
      return block(into, "begin", "end", depth);
    } else if (at_opener("loop")) {
      result.kind = Statement::Kind::kLoop;
      block(result.body, "loop", "endloop", depth);
    } else if (in_.at_keyword("for")) {
      for_header(result);
      statement(result.body, depth + 1);
    } else if (in_.at_word_before("(") && !at_bracketed_while()) {
      call(result);
    } else if (in_.at_word_before("[")) {
      command(result);
    } else {
      not_a_statement();
    }
    into.push_back(std::move(result));
  }

  [[noreturn]] void not_a_statement() {
    const Token& found = in_.peek();
    std::string help;
    const auto* hint = std::ranges::find(kHints, found.text, &Hint::word);
    if (hint != std::end(kHints) && found.kind == Token::Kind::kWord) {
      help = hint->help;
    } else if (find_keyword(found.text) != nullptr) {
      help = fmt::format("its arguments go in brackets: {}[...]", found.text);
    } else if (found.kind == Token::Kind::kWord && !at_structure_word()) {
      help = suggest(found.text, kStructureWords);
      if (help.empty()) help = "a call needs parentheses, even without arguments";
    }
    in_.fail_expected("a statement", help);
  }

  void block(Statements& into, std::string_view opener, std::string_view closer, unsigned depth) {
    const std::uint32_t line = take_opener(opener).line;
    while (!at_list_end() && !at_misspelt(closer)) {
      if (!in_.accept(";")) list_item(into, depth + 1);
    }
    if (in_.accept(closer)) return;
    const bool misspelt = !at_list_end();
    in_.report_expected(fmt::format("'{}' to close the '{}' of line {}", closer, opener, line),
                        misspelt ? fmt::format("did you mean '{}'?", closer) : "");
    if (misspelt) in_.take();
  }

  // Reading a misspelt keyword as what was meant keeps the blocks after it paired.
  bool at_opener(std::string_view word) const { return in_.at_keyword(word) || at_misspelt(word); }

  const Token& take_opener(std::string_view word) {
    if (!in_.at(word)) in_.report_expected("a statement", fmt::format("did you mean '{}'?", word));
    return in_.take();
  }

  bool at_misspelt(std::string_view word) const {
    const Token& next = in_.peek();
    return next.kind == Token::Kind::kWord && !in_.at_word_before("[") &&
           !in_.at_word_before("(") && !at_structure_word() &&
           suggest(next.text, kStructureWords) == suggest(word, kStructureWords);
  }

  void for_header(Statement& result) {
    const Token& first = in_.take();
    result.kind = Statement::Kind::kFor;
    result.arguments = {word("a variable after 'for'")};
    while (in_.accept(",")) result.arguments.push_back(word("another variable"));
    in_.expect("in", "after the variable");
    in_.expect("<", "before the conditions");
    clauses(result.clauses, false);
    in_.expect(">", "after the conditions");
    result.span = in_.span_from(first);
    in_.expect("do", "before the body");
  }

  // The brackets are optional.
  void conditions(Statement& result) {
    const bool bracketed = in_.accept("<");
    clauses(result.clauses, false);
    if (bracketed) in_.expect(">", "after the conditions");
  }

  void loop_header(Statement& result) {
    const Token& first = in_.take();
    if (first.text == "while") {
      result.kind = Statement::Kind::kWhile;
      result.negated = in_.accept("not");
      conditions(result);
    } else {
      result.kind = Statement::Kind::kRepeat;
      if (in_.at_word_before("[")) in_.fail_expected("a number", std::string(kWhileHint));
      result.arguments = {word("a number")};
    }
    result.span = in_.span_from(first);
    in_.expect("do", "before the body");
  }

  void print(Statement& result) {
    const Token& first = in_.take();
    result.kind = Statement::Kind::kPrint;
    if (in_.peek().kind == Token::Kind::kString) result.name = take_name();
    conditions(result);
    result.span = in_.span_from(first);
  }

  // It is the command that clears them.
  void local(Statement& result) {
    const Token& first = in_.take();
    result.kind = Statement::Kind::kLocal;
    Clause clear{find_keyword("clear")};
    do {
      clear.arguments.push_back(word("a marker"));
    } while (in_.accept(","));
    clear.span = result.span = in_.span_from(first);
    result.clauses = {std::move(clear)};
  }

  bool at_comparison() const {
    return in_.at_word_before("=") || in_.at_word_before("<") || in_.at_word_before(">");
  }

  // An `else` belongs to the nearest `if`.
  void choice(Statement& result, unsigned depth) {
    const Token& first = in_.take();
    result.negated = in_.accept("not");
    if (at_comparison()) {
      result.kind = Statement::Kind::kCompare;
      result.arguments = {take_name()};
      result.name = take_name();
      result.arguments.push_back(word("a number"));
    } else {
      result.kind = Statement::Kind::kIf;
      conditions(result);
    }
    result.span = in_.span_from(first);
    in_.expect("then", "after the conditions");
    statement(result.body, depth + 1);
    if (in_.at(";") && in_.peek(1).kind == Token::Kind::kWord && in_.peek(1).text == "else") {
      in_.take();
      // It may be the call of a procedure of that name.
      if (!in_.at_keyword("else")) return in_.put_back();
    }
    if (!in_.at_keyword("else")) return;
    in_.take();
    statement(result.otherwise, depth + 1);
  }

  void call(Statement& result) {
    const Token& first = in_.peek();
    result.kind = Statement::Kind::kCall;
    result.name = word("a procedure's name");
    in_.take();
    if (!in_.accept(")")) {
      do {
        result.arguments.push_back(value("an argument"));
      } while (in_.accept(","));
      if (!in_.accept(")")) in_.fail_expected("',' or ')'");
    }
    result.span = in_.span_from(first);
  }

  void command(Statement& result) {
    const Token& first = in_.peek();
    const Keyword* keyword = find_keyword(first.text);
    if (keyword == nullptr) {
      NearestWord nearest(first.text);
      for (const Keyword& known : kKeywords) nearest.consider(known.text);
      in_.fail_expected("a condition or an action", nearest.suggestion());
    }
    if (!keyword->is_action()) {
      clauses(result.clauses, false);
      const bool arrow = in_.peek().kind == Token::Kind::kArrow || in_.at("=");
      if (!in_.accept("=>")) in_.fail_expected("',' or '=>'", arrow ? "did you mean '=>'?" : "");
    }
    clauses(result.clauses, true);
    if (in_.at("=>")) in_.fail_expected("';'", "conditions go before '=>' and actions after it");
    result.span = in_.span_from(first);
  }

  void clauses(std::vector<Clause>& into, bool actions) {
    do {
      into.push_back(clause(actions));
    } while (in_.accept(","));
  }

  Clause clause(bool action) {
    const Token& first = in_.peek();
    const Keyword* keyword = first.kind == Token::Kind::kWord ? find_keyword(first.text) : nullptr;
    if (keyword == nullptr || keyword->is_action() != action) {
      NearestWord nearest(first.text);
      for (const Keyword& known : kKeywords) {
        if (known.is_action() == action) nearest.consider(known.text);
      }
      in_.fail_expected(action ? "an action" : "a condition",
                        keyword == nullptr ? nearest.suggestion()
                                           : "conditions go before '=>' and actions after it");
    }
    in_.take();
    in_.expect("[", fmt::format("after '{}'", keyword->text));
    Clause result{.keyword = keyword};
    const bool single = keyword->kind == Keyword::Kind::kName;
    do {
      result.arguments.push_back(argument(*keyword));
    } while (!single && in_.accept(","));
    if (!in_.accept("]")) in_.fail_expected(single ? "']' after the one name" : "',' or ']'");
    if (keyword->kind == Keyword::Kind::kLinkType) add_included_types(result.arguments);
    result.span = in_.span_from(first);
    return result;
  }

  Name argument(const Keyword& keyword) {
    if (keyword.takes_markers()) return word("a marker");
    if (keyword.kind == Keyword::Kind::kName) return word_or_string("a node");
    return value("a link type");
  }

  Name value(std::string_view what) {
    return in_.peek().kind == Token::Kind::kArrow ? take_name() : word_or_string(what);
  }

  Name word(std::string_view what) {
    if (in_.peek().kind != Token::Kind::kWord) in_.fail_expected(what);
    return take_name();
  }

  Name word_or_string(std::string_view what) {
    return in_.peek().kind == Token::Kind::kString ? take_name() : word(what);
  }

  Name take_name() {
    const Token& token = in_.take();
    return {token.text, token.span, token.kind == Token::Kind::kString};
  }

  static const Keyword* find_keyword(std::string_view text) {
    const auto* found = std::ranges::find(kKeywords, text, &Keyword::text);
    return found == kKeywords.end() ? nullptr : found;
  }

  TokenCursor in_;
  Findings& findings_;
  std::multimap<std::string, Name> included_;  // by the link type that includes them
};

}  // namespace

File parse(std::string_view text, std::size_t begin, Findings& findings) {
  return Parser(text, begin, findings).file();
}

}  // namespace pmpm::notation
