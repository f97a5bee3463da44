// What a rule costs as unrelated knowledge grows, and against the same inference as a path.
#include <fmt/format.h>

#include "sim/bench/depth/sweeps.hpp"
#include "sim/machine/engine/engines.hpp"
#include "sim/reason/rules/run_rules.hpp"

namespace pmpm {
namespace {

struct Inference {
  std::string_view method;
  std::string_view definition;
};

constexpr Inference kAsRule{"rule",
                            "ancestor(?x, ?y) <- parent(?x, ?y).\n"
                            "ancestor(?x, ?z) <- ancestor(?x, ?y), parent(?y, ?z).\n"};
constexpr Inference kAsPath{"path", "path ancestor <- parent+.\n"};

class AncestorSweep {
 public:
  explicit AncestorSweep(Bench& bench) : bench_(bench) {}

  // Finds the ancestors of the youngest in a full family tree, among other people's `parent` facts.
  double cycles(const Inference& inference, unsigned generations, unsigned unrelated) {
    const unsigned people = (2U << generations) - 1;
    Net net;
    const LinkType parent = net.add_type("parent");
    const auto person = [&](unsigned number) { return net.add_node(fmt::format("p{}", number)); };
    for (unsigned i = 2; i <= people; ++i) net.add_link({person(i / 2), person(i), parent});
    for (unsigned i = 1; i <= unrelated; ++i) {
      net.add_link({person(people + i), person(people + i + 1), parent});
    }
    const rules::RuleFile file = rules::parse_rules(
        {"<benchmark>", fmt::format("{}query ancestor(p1, ?y).", inference.definition)});
    const rules::Tuple frames = rules::add_frames(file, net);
    // Every engine counts the same cycles, and only this one holds all of these nets.
    Host host(net, make_fast_engine({net.node_count(), net.link_count() + people}));
    rules::KnowledgeBase base(file, frames, {file, net, host});
    const rules::QueryOutcome outcome = run_rules(base, rules::Questioning::kPlain).front();
    if (outcome.answers.size() != people - 1) {
      bench_.report.broken.push_back(fmt::format(
          "the {} found {} of {} ancestors", inference.method, outcome.answers.size(), people - 1));
    }
    csv_.row(inference.method, generations, unrelated, outcome.answers.size(),
             outcome.counts.commands, outcome.counts.cycles);
    return static_cast<double>(outcome.counts.cycles);
  }

  std::string csv() const { return csv_.text(); }

 private:
  Bench& bench_;
  Csv csv_{"method", "generations", "unrelated_facts", "answers", "commands", "cycles"};
};

}  // namespace

void rules_section(Bench& bench) {
  constexpr unsigned kFew = 100;
  constexpr unsigned kMany = 100 * kFew;
  const auto deepest = static_cast<unsigned>(std::min<std::uint64_t>(bench.max_depth, 8));
  AncestorSweep sweep(bench);
  Plot plot{"Finding all ancestors, by a rule and by a path",
            "The rings lie on the lines, because unrelated facts cost no cycles.",
            {"Generations in the family tree"},
            {"Cycles (log scale)", true}};
  unsigned colour = 0;
  for (const Inference& inference : {kAsRule, kAsPath}) {
    Series few{fmt::format("{}, {} other facts", inference.method, kFew), Mark::kLine, colour};
    Series many{fmt::format("{}, {} other facts", inference.method, plot_number(kMany)),
                Mark::kRings, colour++};
    for (unsigned generations = 1; generations <= deepest; ++generations) {
      const double x = generations;
      few.points.push_back({x, sweep.cycles(inference, generations, kFew)});
      many.points.push_back({x, sweep.cycles(inference, generations, kMany)});
    }
    if (few.points != many.points) {
      bench.report.broken.push_back(
          fmt::format("unrelated facts changed the cycles of the {}", inference.method));
    }
    bench.report.summary.push_back(fmt::format(
        "rules: finding {} generations of ancestors by a {} takes {:.0f} cycles among {} unrelated "
        "facts, and {:.0f} among {}",
        deepest, inference.method, few.points.back().y, kFew, many.points.back().y, kMany));
    plot.series.insert(plot.series.end(), {few, many});
  }
  bench.report.files["rules.csv"] = sweep.csv();
  bench.report.files["rules.svg"] = plot.svg();
}

}  // namespace pmpm
