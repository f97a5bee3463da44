// Turns the reasoners' results, which hold elements, into the public ones, which hold names.
#pragma once

#include "pmpm/results.hpp"
#include "sim/api/name_ranks.hpp"
#include "sim/reason/knowledge/values.hpp"
#include "sim/reason/netl/legality.hpp"

namespace pmpm::api {

class Namer {
 public:
  explicit Namer(const pmpm::Net& net, NameRanks* ranks = nullptr) : net_(net), ranks_(ranks) {}

  // This one writes a path's strict links as =>.
  Namer(const pmpm::Net& net, const GraphSearch& search)
      : net_(net), kinds_(search.taxonomy().kinds()) {}

  std::string operator()(Element element) const { return net_.name(element); }
  Statement operator()(const pmpm::Link& link) const;
  Printed operator()(const pmpm::Printed& printed) const;
  Conflict operator()(const pmpm::Conflict& conflict) const;
  Path operator()(const InheritancePath& path) const;
  Defeat operator()(const DefeatedArgument& argument) const;
  Findings operator()(const pmpm::Findings& findings) const;
  Explanation operator()(const std::vector<MonotonicPath>& paths) const;
  Blockage operator()(const BlockedNode& node) const;
  Explanation operator()(const PathExplanation& why) const;
  Explanation operator()(const IdealExplanation& why) const;
  Provenance operator()(const pmpm::Provenance& one) const;
  RoleFault operator()(const pmpm::RoleFault& fault) const;
  Statement operator()(StatedLink link) const;
  // `most_listed` is as in QueryOptions.
  Proof operator()(const Evidence& evidence, std::size_t most_listed) const;

  template <typename Item>
  auto each(const std::vector<Item>& items) const {
    std::vector<decltype((*this)(items.front()))> named;
    named.reserve(items.size());
    for (const Item& item : items) named.push_back((*this)(item));
    return named;
  }
  // Of a query that was asked for one.
  Explanation explanation(const Verdict& verdict) const;
  Link link(Element element) const;
  std::vector<Link> links(std::span<const Element> elements) const;
  std::vector<std::string> sorted(std::span<const Element> nodes) const;
  std::vector<Statement> statements(std::span<const Element> links) const;

 private:
  Statement statement(Element link) const;

  const pmpm::Net& net_;
  NameRanks* ranks_ = nullptr;
  const Kinds* kinds_ = nullptr;
};

}  // namespace pmpm::api
