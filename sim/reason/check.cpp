#include "sim/reason/check.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/reason/disjointness.hpp"
#include "sim/reason/monotonic/contradictions.hpp"
#include "sim/reason/skeptical/scan.hpp"
#include "support/error.hpp"
#include "support/option_names.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

std::vector<Element> contradictory_without_cancel_links(Host& host) {
  return find_contradictory(host, builtin_program(kContradictions, "without-cancel-links"));
}

// An exception can only take a contradiction away, so just the monotonic ones need an upscan.
template <typename Upscan>
std::vector<Element> confirmed(std::vector<Element> suspects, const Net& net, Upscan upscan) {
  if (!net.exceptions().any()) return suspects;
  std::erase_if(suspects, [&](Element x) { return upscan(x).both().empty(); });
  return suspects;
}

// A cancelled node is never active, so only disjoint kinds can contradict.
std::vector<Element> contradictory_under_netl(Host& host) {
  if (host.net().disjoint_pairs() == 0) return {};
  return confirmed(contradictory_without_cancel_links(host), host.net(), [&](Element x) {
    NetlScan scan = netl_scan(host, Direction::kUp, x);
    deny_disjoint_kinds(host, *scan.program, Direction::kUp, x, scan.coloring);
    return std::move(scan.coloring);
  });
}

}  // namespace

std::vector<Element> find_contradictory_as_written(Host& host, Exceptions exceptions) {
  return exceptions.are_cancel_links() ? contradictory_under_netl(host)
                                       : contradictory_without_cancel_links(host);
}

Faults check_net(Host& host, GraphSearch& search, std::string_view semantics) {
  const Net& net = host.net();
  Faults faults{semantics};
  if (semantics.empty()) {
    faults.semantics = net.find_type(kCancel) ? "netl" : "monotonic";
    faults.contradictory = find_contradictory_as_written(host, net.exceptions());
    faults.exceptions_contradict = owes_to_exceptions(net, search, faults.contradictory, false);
  } else if (semantics == "monotonic") {
    faults.contradictory = find_contradictory(host);
    faults.exceptions_contradict = owes_to_exceptions(net, search, faults.contradictory);
  } else if (semantics == "skeptical") {
    faults.contradictory = confirmed(find_contradictory(host), net, [&](Element x) {
      return skeptical_upscan(host, search, x, 1, Disjointness::kHighest).coloring;
    });
  } else if (semantics == "netl") {
    faults.contradictory = contradictory_under_netl(host);
  } else {
    throw bad_input(printable(fmt::format("{} takes monotonic, skeptical or netl here, not '{}'",
                                          option("semantics"), semantics)));
  }
  if (faults.semantics != "netl") return faults;
  faults.cancels = semantics.empty() ? cancel_links(host) : exception_links(host);
  faults.findings = check_cancel_links(host, faults.cancels);
  return faults;
}

bool is_legal(Host& host) {
  const std::vector<Element> links = exception_links(host);
  const auto is_covered = [&](Element link) { return merge_points_of(host, link).empty(); };
  if (!std::ranges::all_of(links, is_covered)) return false;
  Findings findings;
  find_clashes(host, links, findings);
  return findings.legal();
}

}  // namespace pmpm
