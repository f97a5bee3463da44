// Draws the arguments behind a query's answer.
#include <fmt/format.h>

#include <map>

#include "sim/api/names.hpp"
#include "sim/api/state.hpp"
#include "sim/machine/engine/engines.hpp"
#include "sim/observe/drawing/drawing.hpp"
#include "support/arrows.hpp"

namespace pmpm::api {
namespace {

using replay::Weight;

constexpr std::size_t kMostRivalsDrawn = 4;
constexpr std::size_t kMostNodesOnPaths = 40;  // beyond this, an unbranched stretch is one arrow

// A link as an explanation states it, which for equivalent kinds may not be as the net does.
struct Step {
  std::string tail;
  std::string arrow;
  std::string head;

  auto operator<=>(const Step&) const = default;
};

Step step_of(const Statement& link) { return {link.tail, link.arrow, link.head}; }

// Why two rivals with different heads cannot both hold.
Step conflict_between(const Step& one, const Step& other) {
  if (other.arrow == kNegativeArrow) return {one.head, std::string(kStrictArrow), other.head};
  if (one.arrow == kNegativeArrow) return conflict_between(other, one);
  return {std::min(one.head, other.head), std::string(kDisjointType),
          std::max(one.head, other.head)};
}

// What one explanation makes of its steps.
struct Case {
  std::string title;
  std::map<Step, Weight> weights;
  std::map<Step, std::string> failings;
};

class Arguments {
 public:
  Arguments(const Net& net, std::string x, std::string y)
      : net_(net), x_(std::move(x)), y_(std::move(y)) {}

  void add(const std::string& title, const Explanation& why) {
    cases_.push_back({title});
    for (const auto* paths : {&why.paths, &why.links_to_disjoint}) {
      for (const Path& path : *paths) add(path, Weight::kHeavy);
    }
    for (std::size_t i = 1; i < why.y_to_denied.size(); ++i)
      add({why.y_to_denied[i - 1], std::string(kStrictArrow), why.y_to_denied[i]}, Weight::kHeavy);
    if (!why.x_to_disjoint.empty())
      add({why.x_to_disjoint.back(), std::string(kDisjointType), why.y_to_disjoint.back()},
          Weight::kHeavy);
    std::size_t more = why.more_rivals + why.more_blocked;
    for (const Defeat& defeat : why.rivals) add(defeat);
    for (const Blockage& blockage : why.blocked) {
      add(blockage.onward, Weight::kFaint);
      for (const Defeat& defeat : blockage.arguments) add(defeat);
      more += blockage.more_arguments;
    }
    if (more > 0) note("More arguments fail than are drawn.");
    for (const Texts& kind : why.equivalents) {
      for (const std::string& node :
           std::span(kind).subspan(1).first(std::min(kind.size() - 1, kMostRivalsDrawn)))
        note(fmt::format("{} is equivalent to {}.", net_.shown(node), net_.shown(kind.front())));
    }
  }

  // The drawing is of a net that has just the steps.
  void draw(const std::string& answer, const UseDrawing& use) {
    if (steps_.empty() && x_ != y_) note("There is no argument either way.");
    pmpm::Net part;
    for (const std::string& node : {x_, y_}) node_in(part, node);
    const std::map<Step, std::size_t> lengths = add_steps(part);
    Drawing drawing = whole_drawing(part, kLongestDrawnName);
    const Panel blank = drawing.panels.front();
    drawing.panels.clear();
    for (const Case& one : cases_) drawing.panels.push_back(panel_of(one, lengths, blank, drawing));
    drawing.title = fmt::format("{} -> {}?{}", net_.shown(x_), net_.shown(y_), answer);
    if (drawing.has_link_of(Weight::kHeavy)) drawing.highlight = "an argument that stands";
    if (drawing.has_link_of(Weight::kFaint))
      drawing.faint = cases_.size() == 1 ? "a link that fails, or lies beyond one"
                                         : "a link that fails, or is not used there";
    drawing.excerpt.notes = reasons_;
    drawing.excerpt.notes.insert(drawing.excerpt.notes.end(), notes_.begin(), notes_.end());
    use(drawing);
  }

 private:
  // Whether it follows from strict links, and is not itself a link of the net.
  bool is_implied(const Step& step) const {
    if (step.arrow != kDisjointType && step.arrow != kStrictArrow) return false;
    const pmpm::Net& net = Access::inner(net_);
    const pmpm::Link link{net.find_node(step.tail).value(), net.find_node(step.head).value(),
                          step.arrow == kDisjointType ? kNegative : kPositive};
    return !net.find_link(link) && !net.find_link(link.reversed());
  }

  void note(const std::string& text) {
    if (std::ranges::count(notes_, text) == 0) notes_.push_back(text);
  }

  void add(const Step& step, Weight weight) {
    if (links_.try_emplace(step).second) steps_.push_back(step);
    Weight& known = cases_.back().weights.try_emplace(step, weight).first->second;
    known = std::max(known, weight);
  }

  void add(std::span<const Statement> path, Weight weight) {
    for (const Statement& link : path) add(step_of(link), weight);
  }

  void add(const Defeat& defeat) {
    const Step failed = step_of(defeat.path.back());
    const Step by = step_of(defeat.by.back());
    for (const Path* path : {&defeat.path, &defeat.by, &defeat.through_links})
      add(*path, Weight::kPlain);
    if (defeat.failing == Failing::kLifted) {
      lifted_[by] = failed;
    } else if (failed.head != by.head) {
      add(conflict_between(failed, by), Weight::kPlain);
    }
    const std::string failing(to_string(defeat.failing));
    const std::string winner = net_.shown(defeat.by.back());
    const std::string reason =
        defeat.failing == Failing::kLonger     ? "longer than the path that ends " + winner
        : defeat.failing == Failing::kUnchosen ? "unchosen: this extension takes " + winner
                                               : failing + " by " + winner;
    const auto [numbered, is_new] = numbers_.try_emplace(reason, numbers_.size() + 1);
    if (is_new) reasons_.push_back(fmt::format("({}) {}", numbered->second, reason));
    cases_.back().failings[failed] = fmt::format("{} ({})", failing, numbered->second);
    pinned_.insert({failed.tail, failed.head, by.tail, by.head});
  }

  Element node_in(pmpm::Net& part, const std::string& name) {
    const Element node = part.add_node(net_.shown(name));
    part.make_individual(node, net_.is_individual(name));
    return node;
  }

  // For each node that a long path only passes through, the step by which it leaves.
  std::map<std::string, Step> stretches() const {
    std::map<std::string, std::array<std::vector<Step>, 2>> ways;  // in, and out
    for (const Step& step : steps_) {
      ways[step.head][0].push_back(step);
      ways[step.tail][1].push_back(step);
    }
    std::map<std::string, Step> onward;
    if (ways.size() <= kMostNodesOnPaths) return onward;
    const auto is_lone_is_a = [](const std::vector<Step>& steps) {
      return steps.size() == 1 &&
             (steps[0].arrow == kPositiveArrow || steps[0].arrow == kStrictArrow);
    };
    for (const auto& [node, steps] : ways) {
      if (node != x_ && node != y_ && !pinned_.contains(node) &&
          std::ranges::all_of(steps, is_lone_is_a))
        onward.emplace(node, steps[1][0]);
    }
    return onward;
  }

  // Returns how many links each of the steps that it draws stands for.
  std::map<Step, std::size_t> add_steps(pmpm::Net& part) {
    const std::map<std::string, Step> onward = stretches();
    std::map<Step, std::size_t> lengths;
    for (const Step& step : steps_) {
      if (onward.contains(step.tail)) continue;
      std::size_t& length = lengths[step] = 1;
      std::string head = step.head;
      // The last node of a stretch stays, or two stretches might become one link.
      for (; onward.contains(head) && onward.contains(onward.at(head).head); ++length)
        head = onward.at(head).head;
      links_[step] =
          add_link(part, {step.tail, length > 1 ? std::string(kPositiveArrow) : step.arrow, head});
      if (!onward.contains(head)) continue;
      links_[onward.at(head)] = add_link(part, onward.at(head));
      lengths[onward.at(head)] = 1;
    }
    return lengths;
  }

  Element add_link(pmpm::Net& part, const Step& step) {
    const bool strict = step.arrow == kStrictArrow;
    const LinkType type = step.arrow == kDisjointType ? kNegative
                          : strict                    ? kPositive
                                                      : part.add_type(step.arrow);
    const Element tail = node_in(part, step.tail);
    const Element head =
        lifted_.contains(step) ? links_.at(lifted_.at(step)) : node_in(part, step.head);
    return part.add_link({tail, head, type}, strict ? kStrict : kDefault);
  }

  Panel panel_of(const Case& one, const std::map<Step, std::size_t>& lengths, Panel panel,
                 const Drawing& drawing) const {
    const auto figure_of = [&](Element element) -> replay::Figure& {
      return panel.figures[drawing.excerpt.place(element)];
    };
    panel.title = one.title;
    for (replay::Figure& figure : panel.figures) figure.weight = Weight::kFaint;
    const auto weigh = [&](Element element, Weight weight) {
      figure_of(element).weight = std::max(figure_of(element).weight, weight);
    };
    for (const std::string& node : {x_, y_}) {
      weigh(drawing.net.find_node(net_.shown(node)).value(), Weight::kPlain);
      figure_of(drawing.net.find_node(net_.shown(node)).value()).bold = true;
    }
    for (const auto& [step, length] : lengths) {
      const Element link = links_.at(step);
      std::string& caption = figure_of(link).caption;
      if (step.arrow == kDisjointType) caption = "disjoint";
      if (!caption.empty() && is_implied(step)) caption += ", implied";
      if (length > 1) caption = fmt::format("{} links", length);
      if (one.failings.contains(step)) {
        caption = one.failings.at(step);
      } else if (one.weights.contains(step)) {
        for (const Element element :
             {link, drawing.net.link(link).tail, drawing.net.link(link).head}) {
          if (element == link || !element.is_link()) weigh(element, one.weights.at(step));
        }
      }
    }
    return panel;
  }

  const Net& net_;
  std::string x_;
  std::string y_;
  std::vector<Case> cases_;
  std::vector<Step> steps_;        // of all the cases, each once
  std::map<Step, Element> links_;  // in the drawing's net
  std::map<Step, Step> lifted_;    // by the UNCANCEL that ends at it
  std::set<std::string> pinned_;   // the nodes that a reason names
  std::map<std::string, std::size_t> numbers_;
  std::vector<std::string> reasons_;
  std::vector<std::string> notes_;
};

// The query is asked again under each of the theories, on a machine whose cycles are no part of any
// result. Each has a panel, or one for each extension that its explanation shows.
void draw_arguments(const Net& asked, Element x, Element y, std::span<const QueryOptions> theories,
                    std::uint64_t max_passes, const UseDrawing& use) {
  const pmpm::Net& net = Access::inner(asked);
  GraphSearch search(Access::taxonomy(asked));
  Host host(net, make_fast_engine(capacity_for(net)), {.max_passes = max_passes});
  Arguments arguments(asked, net.name(x), net.name(y));
  std::string lone_answer;
  for (QueryOptions options : theories) {
    options.explain = true;
    options.most_listed = kMostRivalsDrawn;
    const Verdict verdict =
        ask(host, search, {.verb = Verb::kQuery, .x = x, .y = y, .query = options});
    const Explanation why = Namer(net, search).explanation(verdict);
    const std::string theory =
        fmt::format("{}{}", verdict.semantics, options.preemption == "on-path" ? ", on-path" : "");
    std::string title = fmt::format("{} ({})", to_string(verdict.answer), theory);
    if (theories.size() == 1) lone_answer = " " + std::exchange(title, "");
    if (why.extensions.size() <= 1) {
      arguments.add(title, why.extensions.empty() ? why : why.extensions.front());
      continue;
    }
    for (const Explanation& extension : why.extensions) {
      arguments.add(fmt::format("{}{}in one extension: {}", title, title.empty() ? "" : "; ",
                                to_string(extension.answer.value())),
                    extension);
    }
  }
  arguments.draw(lone_answer, use);
}

}  // namespace

void Machine::State::offer_arguments(Element x, Element y, std::span<const QueryOptions> theories) {
  if (!loaded || !loaded->traces().takes_offers()) return;
  // By the time that they are drawn, an editor will have left the context and dropped the copies.
  const Net then = own_net ? Access::publish(*own_net) : net;
  loaded->traces().offer_drawing(
      [=, passes = options.max_passes, theories = std::vector(theories.begin(), theories.end())](
          const UseDrawing& use) { draw_arguments(then, x, y, theories, passes, use); });
}

}  // namespace pmpm::api
