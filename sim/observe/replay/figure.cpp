#include "sim/observe/replay/figure.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

namespace pmpm::replay {
namespace {

constexpr double kCaptionHeight = 22;
constexpr double kBoxPadding = 5;
constexpr double kGapInFrame = 6;

Box box_for(const Figure& figure, Style style) {
  const int chips = static_cast<int>(figure.markers.size());
  if (style == Style::kCompact) {
    const double width =
        text_width(figure.caption, figure.bold) + chips * kChipPitch + 3 * kBoxPadding;
    return {.width = width, .height = kChipPitch + 2, .compact = true};
  }
  const int rows = (chips + kChipsInRow - 1) / kChipsInRow;
  const double chips_width = kChipPitch * std::min(chips, kChipsInRow);
  if (figure.caption.empty()) {
    return {chips_width + 2 * kBoxPadding, rows * kChipPitch + 2 * kBoxPadding};
  }
  return {std::max(text_width(figure.caption, figure.bold), chips_width) + 5 * kBoxPadding,
          kCaptionHeight + rows * kChipPitch + 2 * kBoxPadding};
}

// Nodes whose only links look alike, and have the same other end. They stand in one frame, in rows,
// and the first link's arrow serves for all.
struct Brood {
  std::vector<std::size_t> leaves;  // as places in the excerpt
  std::vector<std::size_t> links;
  Box cell;
  std::size_t columns = 1;

  Box frame() const {
    const std::size_t rows = (leaves.size() + columns - 1) / columns;
    return {static_cast<double>(columns) * (cell.width + kGapInFrame) + kGapInFrame,
            static_cast<double>(rows) * (cell.height + kGapInFrame) + kGapInFrame};
  }

  Box box_in(const Box& frame, std::size_t leaf) const {
    const auto middle = [](double start, double side, std::size_t before) {
      return start + kGapInFrame + static_cast<double>(before) * (side + kGapInFrame) + side / 2;
    };
    return {cell.width,
            cell.height,
            {middle(frame.centre.x - frame.width / 2, cell.width, leaf % columns),
             middle(frame.centre.y - frame.height / 2, cell.height, leaf / columns)}};
  }
};

std::vector<Brood> broods_in(const Net& net, const Excerpt& excerpt,
                             std::span<const Figure> figures) {
  constexpr std::size_t kFewestLeaves = 5;
  constexpr double kLeastFrameWidth = 300;
  std::map<Element, int> degrees;
  for (const Element element : excerpt.elements) {
    if (!element.is_link()) continue;
    ++degrees[net.link(element).tail];
    ++degrees[net.link(element).head];
  }
  std::map<std::tuple<Link, std::string, std::vector<std::uint16_t>, Weight>, Brood> alike;
  for (std::size_t place = 0; place < figures.size(); ++place) {
    if (!excerpt.elements[place].is_link() || degrees[excerpt.elements[place]] != 0) continue;
    Link link = net.link(excerpt.elements[place]);
    Element& leaf = degrees[link.tail] == 1 ? link.tail : link.head;
    if (leaf.is_link() || degrees[leaf] != 1) continue;
    const std::size_t leaf_place = excerpt.place(std::exchange(leaf, kNoElement));
    Brood& brood =
        alike[{link, figures[place].caption, figures[place].markers, figures[place].weight}];
    brood.leaves.push_back(leaf_place);
    brood.links.push_back(place);
    const Box box = box_for(figures[leaf_place], Style::kUpright);
    brood.cell = {std::max(brood.cell.width, box.width), std::max(brood.cell.height, box.height)};
  }
  std::vector<Brood> broods;
  for (auto& [look, brood] : alike) {
    if (brood.leaves.size() < kFewestLeaves) continue;
    const double area =
        static_cast<double>(brood.leaves.size()) * brood.cell.height * brood.cell.width;
    const double columns =
        std::ceil(std::max(kLeastFrameWidth, std::sqrt(area)) / brood.cell.width);
    brood.columns = std::min(brood.leaves.size(), static_cast<std::size_t>(columns));
    broods.push_back(std::move(brood));
  }
  return broods;
}

std::vector<Figure> placed(const Net& net, const LinkUse& use, const Excerpt& excerpt,
                           std::vector<Figure> figures, Style style,
                           std::span<const Brood> broods) {
  const std::vector<Element>& elements = excerpt.elements;
  Diagram diagram{.style = style};
  std::vector<int> boxes(elements.size(), -1);
  std::vector<bool> spoken_for(elements.size());  // by the first link of its brood
  for (const Brood& brood : broods) {
    for (const std::size_t leaf : brood.leaves)
      boxes[leaf] = static_cast<int>(diagram.boxes.size());
    for (const std::size_t link : std::span(brood.links).subspan(1)) spoken_for[link] = true;
    diagram.boxes.push_back(brood.frame());
  }
  const auto box_of = [&](std::size_t place) {
    if (boxes[place] < 0) {
      boxes[place] = static_cast<int>(diagram.boxes.size());
      diagram.boxes.push_back(box_for(figures[place], style));
    }
    return boxes[place];
  };
  for (std::size_t place = 0; place < elements.size(); ++place) {
    const Figure& figure = figures[place];
    if (spoken_for[place]) continue;
    if (!elements[place].is_link() || !figure.caption.empty() || !figure.markers.empty()) {
      box_of(place);
    }
  }

  // A link comes after its ends, so going backwards tells whether it needs a box in time.
  std::vector<std::size_t> owners;
  for (std::size_t place = elements.size(); place-- > 0 && elements[place].is_link();) {
    if (spoken_for[place]) continue;
    const Link& link = net.link(elements[place]);
    int from = box_of(excerpt.place(link.tail));
    if (boxes[place] >= 0) {
      diagram.arrows.push_back({.from = from, .to = boxes[place], .pointed = false});
      from = boxes[place];
    }
    diagram.arrows.push_back(
        {.from = from, .to = box_of(excerpt.place(link.head)), .ranks = use.ranks(link.type)});
    owners.resize(diagram.arrows.size(), place);
  }

  lay_out(diagram);
  for (std::size_t place = 0; place < elements.size(); ++place) {
    if (boxes[place] >= 0) figures[place].box = diagram.boxes[boxes[place]];
  }
  for (std::size_t arrow = 0; arrow < owners.size(); ++arrow) {
    figures[owners[arrow]].arrows.push_back(diagram.arrows[arrow]);
  }
  for (std::size_t index = 0; index < broods.size(); ++index) {
    const Brood& brood = broods[index];
    figures[brood.links.front()].frame = diagram.boxes[index];
    for (std::size_t leaf = 0; leaf < brood.leaves.size(); ++leaf)
      figures[brood.leaves[leaf]].box = brood.box_in(diagram.boxes[index], leaf);
  }
  return figures;
}

}  // namespace

std::vector<Figure> figures_for(const Net& net, std::span<const Element> elements,
                                std::size_t longest) {
  std::vector<Figure> figures;
  for (std::string& caption : captions_of(net, elements, longest))
    figures.push_back({std::move(caption)});
  return figures;
}

std::vector<Figure> placed_to_fit(const Medium& medium, const Net& net, const LinkUse& use,
                                  const Excerpt& excerpt, const std::vector<Figure>& figures) {
  std::vector<Figure> best = placed(net, use, excerpt, figures, Style::kUpright, {});
  const std::vector<Brood> broods =
      medium.has_frames ? broods_in(net, excerpt, figures) : std::vector<Brood>();
  for (const Style style : {Style::kUpright, medium.other_style}) {
    if (medium.shrinkage(best) <= medium.most_shrinkage) break;
    if (style == Style::kUpright && broods.empty()) continue;
    std::vector<Figure> other = placed(net, use, excerpt, figures, style, broods);
    if (medium.shrinkage(other) < medium.shrinkage(best)) best = std::move(other);
  }
  return best;
}

}  // namespace pmpm::replay
