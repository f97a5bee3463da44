#include "sim/observe/replay/layout.hpp"

#include <dlfcn.h>
#include <fmt/format.h>
#include <gvc.h>

#include <memory>
#include <mutex>
#include <string>

#include "support/error.hpp"

namespace pmpm::replay {
namespace {

constexpr double kPointsPerInch = 72;
// Beyond this, dot's search is cut short: long arrows across many ranks make it slow.
constexpr std::size_t kMostArrowsForBestLayout = 80;

std::string dot_text(const Diagram& diagram) {
  std::string text = "digraph { node [shape=box, fixedsize=true, label=\"\"];";
  text +=
      diagram.style == Style::kCompact ? "ranksep=0.23; edge [arrowsize=0.8];" : "ranksep=0.55;";
  text +=
      diagram.style == Style::kSideways ? "rankdir=LR; nodesep=0.15;" : "rankdir=BT; nodesep=0.4;";
  if (diagram.arrows.size() > kMostArrowsForBestLayout) {
    text += "nslimit=1; mclimit=0.1; splines=line;";
  }
  for (std::size_t index = 0; index < diagram.boxes.size(); ++index) {
    const Box& box = diagram.boxes[index];
    text += fmt::format("{} [width={:.3f}, height={:.3f}];", index, box.width / kPointsPerInch,
                        box.height / kPointsPerInch);
  }
  for (std::size_t index = 0; index < diagram.arrows.size(); ++index) {
    const Arrow& arrow = diagram.arrows[index];
    text += fmt::format("{} -> {} [key=a{}, dir={}, constraint={}];", arrow.from, arrow.to, index,
                        arrow.pointed ? "forward" : "none", arrow.ranks);
  }
  return text + "}";
}

Point on_page(pointf point) { return {point.x, -point.y}; }

void read_route(Agedge_t* edge, const Diagram& diagram, Arrow& arrow) {
  const splines* route = ED_spl(edge);
  if (route == nullptr || route->size == 0) {  // dot gives up on some; they are still drawn
    const Point from = diagram.boxes[arrow.from].centre;
    const Point to = diagram.boxes[arrow.to].centre;
    arrow.curve = {from, from, to, to};
    return;
  }
  const bezier& curve = route->list[0];
  for (decltype(curve.size) index = 0; index < curve.size; ++index) {
    arrow.curve.push_back(on_page(curve.list[index]));
  }
  if (curve.eflag != 0) arrow.tip = on_page(curve.ep);
}

// Graphviz keeps its parser, its layout and its settings in globals.
class GraphvizTurn {
 public:
  GraphvizTurn() = default;
  GraphvizTurn(const GraphvizTurn&) = delete;
  GraphvizTurn& operator=(const GraphvizTurn&) = delete;
  ~GraphvizTurn() { agseterr(outer_level_); }

 private:
  static inline std::mutex mutex;
  std::scoped_lock<std::mutex> lock_{mutex};
  // Its warnings are about a graph that the user never sees.
  agerrlevel_t outer_level_ = agseterr(AGMAX);
};

// A wheel carries the layout plugin under this name. Otherwise Graphviz finds the system's.
GVC_t* make_context() {
  constexpr const char* kSymbol = "gvplugin_dot_layout_LTX_library";
  void* const carried = dlopen("libpmpm_dot_layout.so", RTLD_LAZY);
  if (carried == nullptr) return gvContext();
  static const lt_symlist_t kPlugins[] = {{kSymbol, dlsym(carried, kSymbol)}, {}};
  return gvContextPlugins(kPlugins, 0);
}

}  // namespace

void lay_out(Diagram& diagram) {
  if (diagram.boxes.empty()) return;
  const GraphvizTurn turn;
  static GVC_t* const context = make_context();
  const std::unique_ptr<Agraph_t, int (*)(Agraph_t*)> graph(agmemread(dot_text(diagram).c_str()),
                                                            agclose);
  if (!graph || gvLayout(context, graph.get(), "dot") != 0) {
    throw internal_fault("Graphviz could not lay the net out; is its dot plugin installed?");
  }
  std::vector<Agnode_t*> nodes;
  for (Box& box : diagram.boxes) {
    nodes.push_back(agnode(graph.get(), std::to_string(nodes.size()).data(), 0));
    box.centre = on_page(ND_coord(nodes.back()));
  }
  for (std::size_t index = 0; index < diagram.arrows.size(); ++index) {
    Arrow& arrow = diagram.arrows[index];
    std::string key = fmt::format("a{}", index);
    read_route(agedge(graph.get(), nodes[arrow.from], nodes[arrow.to], key.data(), 0), diagram,
               arrow);
  }
  gvFreeLayout(context, graph.get());
}

}  // namespace pmpm::replay
