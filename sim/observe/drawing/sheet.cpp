#include "sim/observe/drawing/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <ostream>
#include <utility>

#include "support/utf8.hpp"

namespace pmpm {
namespace {

using replay::Point;
using replay::Weight;

constexpr double kMargin = 6;

std::string xml_escaped(const std::string& text) {
  std::string escaped;
  const std::string valid = printable(text);
  for (std::string_view rest = valid; !rest.empty();) {
    const char32_t character = take_character(rest);
    if (character == '<' || character == '>' || character == '&') {
      escaped += character == '&' ? "&amp;" : character == '<' ? "&lt;" : "&gt;";
    } else {
      // XML forbids these two.
      append_character(escaped, character == 0xFFFE || character == 0xFFFF ? 0xFFFD : character);
    }
  }
  return escaped;
}

Point along(const std::vector<Point>& curve, double share) {
  const std::size_t segments = curve.size() / 3;
  const auto segment = static_cast<std::ptrdiff_t>(share * static_cast<double>(segments));
  const double t = share * static_cast<double>(segments) - static_cast<double>(segment);
  std::vector<Point> points(curve.begin() + 3 * segment, curve.begin() + 3 * segment + 4);
  for (; points.size() > 1; points.pop_back()) {
    for (std::size_t i = 0; i + 1 < points.size(); ++i) {
      points[i] = {std::lerp(points[i].x, points[i + 1].x, t),
                   std::lerp(points[i].y, points[i + 1].y, t)};
    }
  }
  return points[0];
}

// The ends of a line through `middle`, square to the way ahead.
std::pair<Point, Point> across(Point middle, Point ahead, double half) {
  const double angle = std::atan2(ahead.y - middle.y, ahead.x - middle.x);
  const Point step{-half * std::sin(angle), half * std::cos(angle)};
  return {{middle.x + step.x, middle.y + step.y}, {middle.x - step.x, middle.y - step.y}};
}

const char* ink(Weight weight) { return weight == Weight::kFaint ? "#999" : "#000"; }

std::string stroke(Weight weight) {
  return fmt::format(R"(stroke="{}" stroke-width="{}")", ink(weight),
                     weight == Weight::kHeavy ? 2.8 : 0.8);
}

std::string rectangle(const replay::Box& box, double radius, const std::string& style) {
  return fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="{}" height="{}" rx="{}" {}/>)"
                     "\n",
                     box.centre.x - box.width / 2, box.centre.y - box.height / 2, box.width,
                     box.height, radius, style);
}

}  // namespace

void Sheet::open_group(std::string_view kind, const std::string& title) {
  shapes_ += fmt::format("<g class=\"{}\"><title>{}</title>\n", kind, xml_escaped(title));
}

void Sheet::paste(const Sheet& other, Point top_left) {
  shapes_ += fmt::format("<g transform=\"translate({:.1f},{:.1f})\">\n{}</g>\n",
                         top_left.x - other.least_.x, top_left.y - other.least_.y, other.shapes_);
  cover(top_left);
  cover(Point{top_left.x + other.size().x, top_left.y + other.size().y});
}

void Sheet::text(Point middle, const std::string& words, std::string_view style) {
  shapes_ += fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\"{}>{}</text>\n", middle.x, middle.y + 4.5,
                         style, xml_escaped(words));
}

void Sheet::line_of_text(Point left, const std::string& words, std::string_view style) {
  text(left, words, fmt::format(R"( text-anchor="start"{})", style));
  cover(Point{left.x, left.y - kLinePitch / 2});
  cover(Point{left.x + 0.9 * replay::text_width(words, style == kBold), left.y + kLinePitch / 2});
}

void Sheet::box(const Box& box, Weight weight, bool round) {
  shapes_ += rectangle(box, round ? std::min(16.0, box.height / 2) : 2,
                       fmt::format(R"(fill="{}" {})", weight == Weight::kHeavy ? "#e0e0e0" : "#fff",
                                   stroke(weight)));
}

void Sheet::frame(const Box& box) {
  shapes_ += rectangle(box, 6, R"(fill="none" stroke-dasharray="1 2" )" + stroke(Weight::kPlain));
}

void Sheet::disc(Point centre, double radius, std::string_view fill) {
  shapes_ += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}" fill="{}" {}/>)"
                         "\n",
                         centre.x, centre.y, radius, fill, stroke(Weight::kPlain));
}

void Sheet::chip(Point centre, const std::string& initials) {
  disc(centre, replay::kChipPitch / 2.0 - 1.5, "#fff");
  text({centre.x, centre.y - 1}, initials, R"( font-size="10" font-weight="bold")");
}

void Sheet::arrow(const replay::Arrow& arrow, Weight weight, bool negative) {
  std::string route;
  for (const Point point : arrow.curve) {
    route += fmt::format("{}{:.1f},{:.1f}", route.empty() ? "M" : " ", point.x, point.y);
    if (route.find(' ') == std::string::npos) route += " C";
    cover(point);
  }
  shapes_ += fmt::format("<path d=\"{}\" fill=\"none\" {}{}/>\n", route, stroke(weight),
                         negative ? R"( stroke-dasharray="5 3")" : "");
  if (!arrow.tip) return;
  const Point end = arrow.curve.back();
  const auto [left, right] = across(end, *arrow.tip, weight == Weight::kHeavy ? 5.5 : 3.5);
  shapes_ += fmt::format("<path d=\"M{:.1f},{:.1f} L{:.1f},{:.1f} {:.1f},{:.1f}z\" fill=\"{}\"/>\n",
                         arrow.tip->x, arrow.tip->y, left.x, left.y, right.x, right.y, ink(weight));
  if (!negative) return;
  // The papers cross a negative link with a bar.
  const auto [from, to] = across(along(arrow.curve, 0.5), along(arrow.curve, 0.51), 6);
  shapes_ += fmt::format(
      "<path d=\"M{:.1f},{:.1f} L{:.1f},{:.1f}\" stroke=\"{}\" stroke-width=\"2.8\"/>\n", from.x,
      from.y, to.x, to.y, ink(weight));
}

void Sheet::cover(Point point) {
  if (std::exchange(blank_, false)) least_ = most_ = point;
  least_ = {std::min(least_.x, point.x), std::min(least_.y, point.y)};
  most_ = {std::max(most_.x, point.x), std::max(most_.y, point.y)};
}

void Sheet::cover(const Box& box) {
  cover(Point{box.centre.x - box.width / 2, box.centre.y - box.height / 2});
  cover(Point{box.centre.x + box.width / 2, box.centre.y + box.height / 2});
}

void Sheet::write(std::ostream& out) const {
  out << fmt::format(
      R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{2:.0f}pt" height="{3:.0f}pt"
 viewBox="{0:.0f} {1:.0f} {2:.0f} {3:.0f}" xml:space="preserve"
 font-family="Helvetica, Arial, sans-serif" font-size="13" text-anchor="middle">
<rect x="{0:.0f}" y="{1:.0f}" width="{2:.0f}" height="{3:.0f}" fill="#fff"/>
{4}</svg>
)",
      least_.x - kMargin, least_.y - kMargin, size().x + 2 * kMargin, size().y + 2 * kMargin,
      shapes_);
}

}  // namespace pmpm
