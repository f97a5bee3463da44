#include "sim/machine/engine/engines.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "support/error.hpp"
#include "support/option_names.hpp"
#include "support/spelling.hpp"

namespace pmpm {
namespace {

struct EngineKind {
  std::string_view name;
  Capacity (*limit)();
  std::unique_ptr<Engine> (*make)(Capacity);
};

constexpr std::array kEngines = {
    EngineKind{"rtl", rtl_capacity, [](Capacity) { return make_rtl_engine(); }},
    // An element takes a few kilobytes.
    EngineKind{"systemc",
               [] {
                 return Capacity{1'000'000, 2'000'000};
               },
               make_systemc_engine},
    EngineKind{"fast",
               [] {
                 return Capacity{1'000'000'000, 1'000'000'000};
               },
               make_fast_engine},
};

}  // namespace

std::vector<std::string> engine_names() { return engines_that_hold({}); }

std::vector<std::string> engines_that_hold(Capacity need) {
  std::vector<std::string> names;
  for (const EngineKind& kind : kEngines) {
    if (kind.limit().holds(need)) names.emplace_back(kind.name);
  }
  return names;
}

std::unique_ptr<Engine> make_engine(const std::string& name, Capacity need) {
  const auto* kind = std::ranges::find(kEngines, name, &EngineKind::name);
  if (kind == kEngines.end()) {
    throw bad_input(fmt::format("there is no engine '{}'; there are {}", name,
                                fmt::join(engine_names(), ", ")));
  }
  const Capacity limit = kind->limit();
  if (limit.holds(need)) return kind->make(need);
  std::vector<std::string> others = engines_that_hold(need);
  for (std::string& other : others) other = option("engine", other);
  const bool banks_would = name == "rtl" && need.elements() <= kMostBanks * Design().rows();
  throw limit_reached(fmt::format(
      "the net needs {} and {}, but the {} engine holds {} nodes and {} links; {}{}",
      counted(need.nodes, "node"), counted(need.links, "link"), name, limit.nodes, limit.links,
      others.empty() ? "no engine holds it" : fmt::format("use {}", fmt::join(others, " or ")),
      banks_would ? ", or " + option("machine", "banked") + ", whose RTL keeps the elements in RAM"
                  : ""));
}

}  // namespace pmpm
