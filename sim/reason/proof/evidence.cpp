#include "sim/reason/proof/evidence.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <limits>

#include "sim/reason/proof/latex.hpp"
#include "support/option_names.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

// All that differs between text and LaTeX.
struct Typography {
  std::string (*name)(std::string_view);
  std::array<std::string_view, 2> arrows;  // by sign
  std::string_view turnstile;
  std::string_view prime;
  std::string_view comma;
  // Formats for a paragraph, and for a row with a label, a body and a reason.
  std::string_view paragraph;
  std::string_view row;
};

constexpr Typography kPlainTypography{printable, {"->", "-/->"},  "|-", "'", ", ",
                                      "\n{}\n",  "  {:<4} {}{}\n"};
constexpr Typography kLatexTypography{latex_name,
                                      {"$\\rightarrow$", "$\\nrightarrow$"},
                                      "$\\vdash$",
                                      "$'$",
                                      ",\n",
                                      "\n\\medskip\\noindent {}\\par\\smallskip\n",
                                      "\\row{{{}}}{{{}}}{{{}}}\n"};

constexpr std::string_view kLatexPreamble = R"(\documentclass{article}
\usepackage{amssymb}
\usepackage[margin=25mm]{geometry}
\newcommand{\row}[3]{\noindent\hangindent=4em\makebox[4em][r]{#1\quad}#2\hfill\mbox{#3}\par}
\raggedright
)";

class EvidenceWriter {
 public:
  EvidenceWriter(const Net& net, const Typography& style, std::size_t most_kinds)
      : net_(net), style_(style), most_kinds_(most_kinds), prefix_(witness_prefix(net)) {}

  std::string write(const Evidence& evidence) {
    for (const Proof& proof : evidence.proofs) write_proof(proof);
    if (!evidence.refuted.empty()) write_countermodel(evidence.countermodel, evidence.refuted);
    return std::move(out_);
  }

 private:
  void paragraph(const std::string& text) {
    out_ += fmt::format(fmt::runtime(style_.paragraph), text);
  }
  void row(const std::string& label, const std::string& body, const std::string& reason = {}) {
    out_ += fmt::format(fmt::runtime(style_.row), label, body, reason);
  }

  std::string term(Element node, bool witness = false) const {
    return style_.name((witness ? prefix_ : "") + net_.shown(node));
  }
  std::string member(Element node) const { return term(node, !net_.is_individual(node)); }

  std::string formula(const Formula& formula) const {
    return fmt::format("{} {} {}", term(formula.link.tail, formula.about_witness),
                       style_.arrows.at(formula.link.type), term(formula.link.head));
  }

  std::string sequent(const ProofStep& step) const {
    std::vector<std::string> left;
    if (step.links > 0) {
      left.push_back(step.links == 1 ? "L1" : fmt::format("L1..L{}", step.links));
    }
    for (const Formula& assumed : step.assumed) left.push_back(formula(assumed));
    return fmt::format("{}{}{} {}", fmt::join(left, ", "), left.empty() ? "" : " ",
                       style_.turnstile, formula(step.conclusion));
  }

  std::string reason(const ProofStep& step) const {
    if (step.rule == Rule::kAxiom) return "axiom";
    const std::string_view name = to_string(step.rule);
    const std::string_view arrow = style_.arrows.at(name.find('/') == name.npos ? 0 : 1);
    if (step.premises.size() == 1) {
      return fmt::format("{} {} on {}", style_.turnstile, arrow, step.premises[0] + 1);
    }
    return fmt::format("{} {}{} on {}, {}", arrow, style_.turnstile,
                       name.ends_with('\'') ? style_.prime : "", step.premises[0] + 1,
                       step.premises[1] + 1);
  }

  void write_proof(const Proof& proof) {
    const Formula& proved = proof.steps.back().conclusion;
    std::string title = "Proof of " + formula(proved);
    if (proof.steps.front().conclusion.about_witness) {
      title += fmt::format(", where {} is a new individual", member(proved.link.tail));
    }
    paragraph(title + ':');
    for (std::size_t i = 0; i < proof.links.size(); ++i) {
      row(fmt::format("L{}", i + 1), formula({proof.links[i]}), "   (in the net)");
    }
    for (std::size_t i = 0; i < proof.steps.size(); ++i) {
      const ProofStep& step = proof.steps[i];
      row(fmt::format("{}.", i + 1), sequent(step), fmt::format("   ({})", reason(step)));
    }
  }

  // A long list takes several rows, as TeX holds a whole paragraph in memory.
  void write_kinds(const std::string& label, std::span<const Element> kinds) {
    constexpr std::size_t kPerRow = 100;
    const std::size_t shown = std::min(kinds.size(), most_kinds_);
    for (std::size_t first = 0; first < shown; first += kPerRow) {
      std::vector<std::string> names;
      for (const Element kind : kinds.subspan(first, std::min(kPerRow, shown - first))) {
        names.push_back(term(kind));
      }
      row("", fmt::format("{}: {}", label, fmt::join(names, style_.comma)));
    }
    if (shown < kinds.size()) {
      row("",
          fmt::format("and {} more{}", kinds.size() - shown, worded(" (--all lists them)", "")));
    }
  }

  void write_countermodel(const Countermodel& model, std::span<const Link> refuted) {
    std::vector<std::string> statements;
    for (const Link& link : refuted) statements.push_back(formula({link}));
    paragraph(fmt::format("Countermodel to {}, in which every link of the net holds:",
                          fmt::join(statements, " and to ")));
    for (const Countermodel::Member& one : model.domain) {
      const std::string name = member(one.node);
      const bool blank = one.values.true_nodes.empty() && one.values.false_nodes.empty();
      if (blank) row("", name + " has no T and no F");
      write_kinds(name + " has T for", one.values.true_nodes);
      write_kinds(name + " has F for", one.values.false_nodes);
    }
    if (model.merged) {
      row("", "One more member stands for every other individual, with T and F for every kind.");
    }
    out_ += '\n';
    for (const Link& link : refuted) {
      const std::string premise =
          net_.is_individual(link.tail) ? "" : fmt::format("T for {} but ", term(link.tail));
      row("", fmt::format("{} fails: {} has {}no {} for {}.", formula({link}), member(link.tail),
                          premise, link.type == kPositive ? 'T' : 'F', term(link.head)));
    }
  }

  const Net& net_;
  const Typography& style_;
  std::size_t most_kinds_;
  std::string prefix_;
  std::string out_;
};

constexpr std::size_t kEveryKind = std::numeric_limits<std::size_t>::max();

}  // namespace

std::string evidence_text(const Net& net, const Evidence& evidence, std::size_t most_kinds) {
  std::string text =
      EvidenceWriter(net, kPlainTypography, most_kinds == 0 ? kEveryKind : most_kinds)
          .write(evidence);
  text.pop_back();
  return text;
}

std::string evidence_latex(const Net& net, const Evidence& evidence) {
  return fmt::format("{}{}\\begin{{document}}\n{}\\end{{document}}\n", kLatexPreamble,
                     kLatexNameCommands,
                     EvidenceWriter(net, kLatexTypography, kEveryKind).write(evidence));
}

}  // namespace pmpm
