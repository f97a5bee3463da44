// A drawing as SVG: its panels side by side, above one legend.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "sim/observe/drawing/drawing.hpp"
#include "sim/observe/drawing/sheet.hpp"

namespace pmpm {
namespace {

using replay::Arrow;
using replay::Box;
using replay::Figure;
using replay::kChipPitch;
using replay::kChipsInRow;
using replay::Point;
using replay::Weight;

constexpr Point kPage{470, 650};        // in points, less its margins
constexpr double kMostShrinking = 1.8;  // the text is then about 7 points
constexpr double kSwatchWidth = 44;
constexpr double kPanelGap = 30;

// By how much the figures must shrink to fit a page.
double pages_across(std::span<const Figure> figures) {
  Sheet sheet;
  for (const Figure& figure : figures) {
    if (figure.box) sheet.cover(*figure.box);
  }
  return std::max(sheet.size().x / kPage.x, sheet.size().y / kPage.y);
}

// Names side by side soon outgrow a page, so a broad tree has frames, or lies on its side.
constexpr replay::Medium kPaper{pages_across, kMostShrinking, replay::Style::kSideways, true};

// A link's box has no outline: its caption and chips stand in a gap in its arrow.
void draw_contents(const Figure& figure, const Box& box, bool is_link,
                   std::span<const std::string> initials, Sheet& sheet) {
  const auto [x, y] = box.centre;
  sheet.cover(box);
  const int chips = static_cast<int>(figure.markers.size());
  const int rows = (chips + kChipsInRow - 1) / kChipsInRow;
  if (!figure.caption.empty()) {
    sheet.text({x, y - rows * kChipPitch / 2.0}, figure.caption,
               is_link       ? R"( font-style="italic")"
               : figure.bold ? Sheet::kBold
                             : "");
  } else if (chips == 0) {
    sheet.disc(box.centre, 4, "#000");  // where other links end
  }
  for (int chip = 0; chip < chips; ++chip) {
    const int row = chip / kChipsInRow;
    sheet.chip({x + (chip % kChipsInRow + 0.5 - std::min(chips, kChipsInRow) / 2.0) * kChipPitch,
                y + box.height / 2 - 5 - (rows - row - 0.5) * kChipPitch},
               initials[figure.markers[chip]]);
  }
}

Sheet draw_panel(const Drawing& drawing, const std::string& title, std::span<const Figure> figures,
                 std::span<const std::string> initials) {
  constexpr std::array kClasses = {" faint", "", " heavy"};  // by Weight
  const Net& net = drawing.net;
  Sheet sheet;
  // Backwards, so that the nodes lie over any link that passes them.
  for (std::size_t place = figures.size(); place-- > 0;) {
    const Element element = drawing.excerpt.elements[place];
    const Figure& figure = figures[place];
    sheet.open_group(fmt::format("{}{}", element.is_link() ? "link" : "node",
                                 kClasses.at(static_cast<std::size_t>(figure.weight))),
                     net.shown(element));
    for (const Arrow& arrow : figure.arrows) {
      sheet.arrow(arrow, figure.weight, net.link(element).type == kNegative);
    }
    if (figure.frame) {
      sheet.frame(*figure.frame);
      sheet.cover(*figure.frame);
    }
    if (figure.box) {
      if (!element.is_link()) sheet.box(*figure.box, figure.weight, net.is_individual(element));
      draw_contents(figure, *figure.box, element.is_link(), initials, sheet);
    }
    sheet.close_group();
  }
  if (title.empty()) return sheet;
  Sheet titled;
  titled.line_of_text({}, title, Sheet::kBold);
  titled.paste(sheet, {0, Sheet::kLinePitch * 2 / 3});
  return titled;
}

void draw_legend(const Drawing& drawing, std::span<const std::string> initials, bool has_frames,
                 Sheet& sheet) {
  Point left = sheet.bottom_left();
  left.y += Sheet::kLinePitch / 3;
  sheet.cover(left);
  // Returns the middle of the row's swatch.
  const auto row = [&](const std::string& words, double indent = kSwatchWidth + 8) {
    left.y += Sheet::kLinePitch;
    sheet.line_of_text({left.x + indent, left.y}, words);
    return Point{left.x + kSwatchWidth / 2, left.y};
  };
  const auto arrow = [&](double start, Weight weight, bool negative) {
    const Point from{left.x + start, left.y};
    const Point to{left.x + kSwatchWidth - 10, left.y};
    sheet.arrow({.curve = {from, from, to, to}, .tip = Point{to.x + 10, to.y}}, weight, negative);
  };
  const std::vector<Element>& elements = drawing.excerpt.elements;

  sheet.open_group("legend", "Legend");
  if (!drawing.highlight.empty()) {
    const Point middle = row(drawing.highlight);
    const bool links = drawing.has_link_of(Weight::kHeavy);
    sheet.box({20, 14, {links ? left.x + 10 : middle.x, middle.y}}, Weight::kHeavy, false);
    if (links) arrow(20, Weight::kHeavy, false);
  }
  if (!drawing.faint.empty()) {
    row(drawing.faint);
    arrow(0, Weight::kFaint, false);
  }
  for (std::size_t marker = 0; marker < initials.size(); ++marker) {
    sheet.chip(row(drawing.legends[marker]), initials[marker]);
  }
  for (const LinkType type : {kPositive, kNegative}) {
    if (!drawing.has_link_of(type)) continue;
    row(type == kPositive ? "is a" : "is not a");
    arrow(0, Weight::kPlain, type == kNegative);
  }
  if (std::ranges::any_of(elements, [&](Element one) { return drawing.net.is_individual(one); })) {
    sheet.box({32, 16, row("an individual")}, Weight::kPlain, true);
  }
  if (has_frames) sheet.frame({32, 16, row("each node in the frame has its link")});
  for (const std::string& note : drawing.excerpt.notes) row(note, 0);
  sheet.close_group();
}

}  // namespace

void write_svg_drawing(const Drawing& drawing, std::ostream& out) {
  constexpr std::size_t kPanelsInRow = 4;
  const std::vector<std::string> initials = replay::initials_of(drawing.markers);
  Sheet sheet;
  if (!drawing.title.empty()) sheet.line_of_text({}, drawing.title, Sheet::kBold);
  bool has_frames = false;
  Point corner{0, drawing.title.empty() ? 0 : Sheet::kLinePitch};
  for (std::size_t index = 0; index < drawing.panels.size(); ++index) {
    const auto& [title, unplaced] = drawing.panels[index];
    const auto figures = placed_to_fit(kPaper, drawing.net, drawing.use, drawing.excerpt, unplaced);
    has_frames |=
        std::ranges::any_of(figures, [](const Figure& one) { return one.frame.has_value(); });
    if (index > 0 && index % kPanelsInRow == 0) corner = {0, sheet.bottom_left().y + kPanelGap};
    const Sheet panel = draw_panel(drawing, title, figures, initials);
    sheet.paste(panel, corner);
    corner.x += panel.size().x + kPanelGap;
  }
  draw_legend(drawing, initials, has_frames, sheet);
  sheet.write(out);
}

}  // namespace pmpm
