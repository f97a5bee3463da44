#include "sim/api/names.hpp"

#include "sim/net/graph/kinds.hpp"
#include "sim/reason/editing/lines.hpp"
#include "support/arrows.hpp"

namespace pmpm::api {

std::vector<std::string> Namer::sorted(std::span<const Element> nodes) const {
  if (nodes.empty()) return {};
  return ranks_ != nullptr ? ranks_->sorted(net_, nodes) : sorted_names(net_, nodes);
}

std::vector<Statement> Namer::statements(std::span<const Element> links) const {
  std::vector<Statement> named;
  for (const Element link : links) named.push_back(statement(link));
  return named;
}

Statement Namer::statement(Element link) const {
  Statement named = (*this)(net_.link(link));
  if (net_.is_one_way(link)) named.arrow = kStrictArrow;
  return named;
}

Statement Namer::operator()(const pmpm::Link& link) const {
  return {net_.name(link.tail), std::string(net_.type_name(link.type)), net_.name(link.head)};
}

Link Namer::link(Element element) const {
  auto [tail, type, head] = statement(element);
  return {std::move(tail), std::move(type), std::move(head), std::string(net_.link_label(element))};
}

std::vector<Link> Namer::links(std::span<const Element> elements) const {
  std::vector<Link> named(elements.size());
  std::ranges::transform(elements, named.begin(), [&](Element element) { return link(element); });
  return named;
}

Statement Namer::operator()(StatedLink link) const {
  Statement named = (*this)(net_.link(link.link));
  named.arrow = arrow_of(net_, link);
  return named;
}

Provenance Namer::operator()(const pmpm::Provenance& one) const {
  if (one.by == kNoElement) return {link(one.statement), "holds", statements(one.way)};
  return {link(one.statement), net_.is_statement(one.by) ? "masked" : "cancelled",
          statements(one.way), link(one.by), statements(one.way_to_by)};
}

RoleFault Namer::operator()(const pmpm::RoleFault& fault) const {
  return {net_.name(fault.place.role), net_.name(fault.place.owner), sorted(fault.fillers),
          fault.error.substr(fault.error.find(' ') + 1)};
}

Printed Namer::operator()(const pmpm::Printed& printed) const {
  Printed named{printed.print->label};
  for (const Element element : printed.elements) {
    if (element.is_link()) {
      named.links.push_back(link(element));
    } else {
      named.nodes.push_back(net_.name(element));
    }
  }
  return named;
}

Conflict Namer::operator()(const pmpm::Conflict& conflict) const {
  return {net_.name(conflict.node), conflict.outcome};
}

Path Namer::operator()(const InheritancePath& path) const {
  Path links;
  links.reserve(path.nodes.size());
  for (std::size_t i = 1; i < path.nodes.size(); ++i) {
    const LinkType sign = i + 1 == path.nodes.size() ? path.last : kPositive;
    const pmpm::Link link{path.nodes[i - 1], path.nodes[i], sign};
    links.push_back((*this)(link));
    if (sign == kPositive && kinds_ != nullptr && !net_.is_all_strict() &&
        kinds_->is_strict(kinds_->classes.between_kinds(link)))
      links.back().arrow = kStrictArrow;
  }
  return links;
}

Defeat Namer::operator()(const DefeatedArgument& argument) const {
  return {(*this)(argument.path), (*this)(argument.by), argument.failing == Failing::kPreempted,
          each(argument.through), argument.failing,     (*this)(InheritancePath{argument.through})};
}

Findings Namer::operator()(const pmpm::Findings& findings) const {
  constexpr std::array kKinds = {"only-upscan", "only-downscan", "upscan-race", "downscan-race"};
  Findings named{.stale = statements(findings.stale)};
  for (const auto& [cancel, node, below] : findings.merge_points) {
    named.merge_points.push_back(
        {net_.name(node), net_.name(cancel), (*this)(net_.link(cancel)), below});
  }
  for (const auto& [cancel, lower, upper, kind] : findings.clashes) {
    named.clashes.push_back({net_.name(lower), net_.name(upper), net_.name(cancel),
                             (*this)(net_.link(cancel)),
                             kKinds.at(static_cast<std::size_t>(kind))});
  }
  return named;
}

Explanation Namer::operator()(const std::vector<MonotonicPath>& paths) const {
  Explanation named{.monotonic = true};
  for (const MonotonicPath& path : paths) {
    named.paths.push_back(each(path.links()));
    named.routes.push_back({(*this)(pmpm::Link{path.up.front(), path.end(), path.sign()}),
                            each(path.up), each(path.down), path.crosses_backwards});
  }
  return named;
}

Blockage Namer::operator()(const BlockedNode& node) const {
  return {net_.name(node.onward.nodes.front()), node.answer, (*this)(node.onward),
          each(node.arguments.items), node.arguments.more};
}

Explanation Namer::operator()(const PathExplanation& why) const {
  Explanation named{each(why.paths),        {},
                    each(why.rivals.items), each(why.blocked.items),
                    why.rivals.more,        why.blocked.more};
  if (why.disjoint) {
    named.x_to_disjoint = each(why.disjoint->from_x.nodes);
    named.y_to_disjoint = each(why.disjoint->from_y.nodes);
    for (const InheritancePath* path : {&why.disjoint->from_x, &why.disjoint->from_y}) {
      if (path->nodes.size() > 1) named.links_to_disjoint.push_back((*this)(*path));
    }
  }
  for (const auto& kind : why.equivalents) named.equivalents.push_back(each(kind));
  named.y_to_denied = each(why.y_to_denied);
  return named;
}

Explanation Namer::operator()(const IdealExplanation& why) const {
  Explanation named{.floating = why.floating};
  for (const auto& [answer, arguments] : why.extensions)
    named.extensions.emplace_back((*this)(arguments)).answer = answer;
  return named;
}

Explanation Namer::explanation(const Verdict& verdict) const {
  if (verdict.explanation) return (*this)(*verdict.explanation);
  if (const auto* ideal = std::get_if<IdealGrounds>(&verdict.grounds))
    return (*this)(ideal->explanation.value());
  return (*this)(std::get<MonotonicGrounds>(verdict.grounds).paths);
}

Proof Namer::operator()(const Evidence& evidence, std::size_t most_listed) const {
  const std::string prefix = witness_prefix(net_);
  const auto stated = [&](const Formula& formula) {
    Statement statement = (*this)(formula.link);
    if (formula.about_witness) statement.tail.insert(0, prefix);
    return statement;
  };
  Proof named{.refuted = each(evidence.refuted),
              .text = evidence_text(net_, evidence, most_listed),
              .merged = evidence.countermodel.merged,
              .latex = evidence_latex(net_, evidence)};
  for (const pmpm::Proof& proof : evidence.proofs) {
    named.proved.push_back(stated(proof.steps.back().conclusion));
    named.derivations.push_back({each(proof.links)});
    for (const pmpm::ProofStep& step : proof.steps) {
      std::vector<Statement> assumed(step.assumed.size());
      std::ranges::transform(step.assumed, assumed.begin(), stated);
      named.derivations.back().steps.push_back({step.links, std::move(assumed),
                                                stated(step.conclusion),
                                                std::string(to_string(step.rule)), step.premises});
    }
  }
  for (const auto& [node, values] : evidence.countermodel.domain) {
    named.countermodel.push_back({(net_.is_individual(node) ? "" : prefix) + net_.name(node),
                                  sorted(values.true_nodes), sorted(values.false_nodes)});
  }
  return named;
}

}  // namespace pmpm::api
