// The calls that change a copy of a net, in a machine of their own.
#include <fmt/format.h>

#include "sim/api/names.hpp"
#include "sim/api/state.hpp"
#include "sim/net/formats/native/net_patch.hpp"
#include "sim/net/formats/native/net_text.hpp"
#include "sim/net/lookup.hpp"
#include "sim/reason/builtin.hpp"
#include "sim/reason/condition.hpp"
#include "sim/reason/monotonic/scan_trial.hpp"
#include "sim/reason/monotonic/shortcuts.hpp"
#include "support/option_names.hpp"
#include "support/utf8.hpp"

namespace pmpm::api {
namespace {

Workload workload_of_editing(const pmpm::Net& net) {
  constexpr double kManyRuns = 1e6;
  return {&builtin_program("netl", "upscan"), kManyRuns, {2, 1000 + net.link_count() / 2}};
}

// Lets `change` edit a copy of the net. The new net is read from the old one's text, with the
// changes made in it under a comment that gives the reason.
void rewrite(const Net& net, const Workload& workload, const MachineOptions& options,
             const Watch& watch, const std::string& reason, Rewrite& result,
             const std::function<void(NetEditor&)>& change) {
  pmpm::Net copy = Access::inner(net);
  Loaded loaded(net, copy, workload, options, watch);
  NetEditor editor(copy, loaded.host());
  loaded.complete(watch, result, [&] { change(editor); });
  const std::vector<Element> added = editor.added();
  const std::vector<Element> removed = editor.removed();
  result.net = Net::parse(patch_net_text({"<net>", net.text()}, copy, added, removed, reason));
  result.added = Namer(copy).statements(added);
  result.removed = Namer(copy).statements(removed);
}

Recheck make_edit(NetEditor& editor, const std::string& add, const std::string& remove) {
  pmpm::Net& net = editor.net();
  if (const auto labelled = net.find_labelled_link(remove))
    return remove_and_recheck(editor, *labelled);
  Source line{option(add.empty() ? "remove" : "add"), add + remove};
  make_typography_plain(line.text);
  pmpm::Net typed;
  read_net_text(line, typed);
  if (typed.link_count() != 1) throw bad_input(line.name + " takes one link");

  const auto end = [&](Element typed_end) {
    const std::string_view name = typed.node_name(typed_end);
    const bool known = net.find_labelled_link(name) || net.find_node(name) ||
                       (net.aliases().size() != 0 && find_by_alias(net, name));
    return known || add.empty() ? resolve_element(net, name) : net.add_node(name);
  };
  const pmpm::Link& given = typed.links().front();
  const pmpm::Link link{end(given.tail), end(given.head),
                        net.add_type(typed.type_name(given.type))};
  const auto found = net.find_link(link);
  if (add.empty()) {
    if (!found) throw bad_input(fmt::format("the net has no link '{}'", remove));
    return remove_and_recheck(editor, *found);
  }
  if (found) throw bad_input(fmt::format("the net has the link '{}' already", add));
  if (link.type <= kNegative && net.is_individual(link.head)) {
    throw bad_input(fmt::format("'{}' is an individual, so it cannot be that link's head",
                                net.shown(link.head)));
  }
  if (typed.label_count() != 0) net.label_link(net.add_link(link), typed.label(0));
  return add_and_recheck(editor, link);
}

// Also makes sure that the new links have changed no answer.
void compare_trials(const Shortcuts& shortcuts, const ScanTrials& before, const ScanTrials& after,
                    ShortenResult& result) {
  // A new negative link can show the published downscan an answer that it used to miss.
  const bool negatives = std::ranges::count(shortcuts.links, kNegative, &pmpm::Link::type) != 0;
  for (std::size_t i = 0; i < kScanKinds.size(); ++i) {
    const std::string program(kScanKinds[i].program);
    if (before[i].answers != after[i].answers && (!negatives || kScanKinds[i].complete)) {
      throw internal_fault("the links changed an answer of " + program);
    }
    result.scans.push_back(
        {program, before[i].cycles, after[i].cycles, before[i].slowest, after[i].slowest});
    result.cycles_saved += static_cast<std::int64_t>(before[i].cycles - after[i].cycles);
  }
}

}  // namespace

RepairResult repair(const Net& net, const RepairOptions& options, const Watch& watch) {
  const std::string& prefer = options.prefer;
  if (!prefer.empty() && prefer != "inherit" && prefer != "cancel") {
    throw bad_input(
        printable(fmt::format("{} takes inherit or cancel, not '{}'", option("prefer"), prefer)));
  }
  RepairResult result;
  result.options["prefer"] = {prefer};
  const auto change = [&](NetEditor& editor) {
    const pmpm::Net& copy = editor.net();
    pmpm::repair(editor, [&](Element x, Element y) {
      if (!prefer.empty()) return prefer == "inherit";
      if (options.inherits) return options.inherits(copy.name(x), copy.name(y));
      throw bad_input(printable(
          fmt::format("nobody is there to answer \"Is {} a {}?\"; give {} or {}", copy.shown(x),
                      copy.shown(y), option("prefer", "inherit"), option("prefer", "cancel"))));
    });
  };
  rewrite(net, workload_of_editing(Access::inner(net)), options.machine, watch,
          "Added by pmpm repair.", result, change);
  return result;
}

EditResult edit(const Net& net, const EditOptions& options, const Watch& watch) {
  if (options.add.empty() == options.remove.empty()) {
    throw bad_input(
        fmt::format("give either {} or {}", option("add", "LINK"), option("remove", "LINK")));
  }
  EditResult result;
  result.options = {{"add", {options.add}}, {"remove", {options.remove}}};
  const auto change = [&](NetEditor& editor) {
    const Recheck partial = make_edit(editor, options.add, options.remove);
    const Namer names(editor.net());
    result.rechecked = names.each(partial.cancels);
    result.findings = names(partial.findings);
    result.recheck_cycles = partial.counts.cycles;
    Host& host = editor.host();
    const std::uint64_t before = host.totals().cycles;
    const std::vector<Element> cancels = cancel_links(host);
    result.legal = check_cancel_links(host, cancels).legal();
    result.cancel_links = cancels.size();
    result.full_check_cycles = host.totals().cycles - before;
  };
  rewrite(net, workload_of_editing(Access::inner(net)), options.machine, watch,
          "Added by pmpm edit.", result, change);
  return result;
}

ConditionResult condition(const Net& net, const MachineOptions& options, const Watch& watch) {
  ConditionResult result;
  const auto change = [&](NetEditor& editor) {
    const auto [x, y, before, after] = pmpm::condition(editor);
    if (x == kNoElement) return;
    result.query = {editor.net().name(x), editor.net().name(y), before.cycles, after.cycles};
  };
  rewrite(net, workload_of_conditioning(Access::inner(net), spec_of(options)), options, watch,
          "Added so that shortest paths give the skeptical answers.", result, change);
  result.text = result.net.text();
  return result;
}

ShortenResult shorten(const Net& net, const ShortenOptions& options, const Watch& watch) {
  if (options.passes == 0) {
    throw bad_input("give " + option("passes", "J") + ", the passes that a scan may take");
  }
  if (options.sample == 0) throw bad_input(option("sample") + " takes 1 or more");
  pmpm::Net copy = Access::inner(net);
  const Shortcuts shortcuts = plan_shortcuts(copy, options.passes, Watcher(watch));
  const std::vector<Element> starts = sample_nodes(copy, options.sample);
  ShortenResult result;
  result.passes = options.passes;
  result.options["sample"] = {std::to_string(options.sample)};
  result.links_added = shortcuts.links.size();
  result.simple_method_links = shortcuts.simple_method_links;
  result.sampled_nodes = starts.size();
  result.caveat = "the added links are unsound under skeptical semantics, which " +
                  worded("`pmpm query`", "a query") + " uses by default";
  if (!shortcuts.exact) {
    result.warnings.emplace_back(
        "an individual's upscan may take a second pass to put F on other individuals");
  }
  const Workload workload{&builtin_program(kUpscan.program),
                          static_cast<double>(2 * kScanKinds.size() * starts.size()),
                          {0, static_cast<std::uint32_t>(shortcuts.links.size())}};
  Loaded loaded(net, copy, workload, options.machine, watch);
  loaded.complete(watch, result, [&] {
    const ScanTrials before = try_scans(loaded.host(), starts);
    for (const pmpm::Link& link : shortcuts.links) copy.add_link(link);
    loaded.host().load_new_elements();
    compare_trials(shortcuts, before, try_scans(loaded.host(), starts), result);
  });
  result.net = Access::publish(std::move(copy));
  return result;
}

}  // namespace pmpm::api
