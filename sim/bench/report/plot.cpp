#include "sim/bench/report/plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numbers>
#include <set>
#include <span>

#include "support/utf8.hpp"

namespace pmpm {
namespace {

constexpr double kLeft = 90, kLegendTop = 74, kLegendRow = 20, kLetter = 7.2;

struct Look {
  std::string_view colour;
  unsigned corners;  // of its mark; 0 for a circle
  double turn;       // of the first corner from the top, as a share of the full circle
  std::string_view dashes;
  std::string_view fill;  // of a bar
};

// Okabe and Ito's colours, which the colour-blind can tell apart, then a grey and four more. The
// fills are paler, and differ in lightness too.
constexpr std::array kLooks = {Look{"#0072b2", 0, 0, "7 4", "#8fb3d9"},
                               Look{"#d55e00", 4, 0.125, "2 3", "#e3a27e"},
                               Look{"#009e73", 3, 0, "9 3 2 3", "#c5e3cf"},
                               Look{"#cc79a7", 4, 0, "13 4", "#b98aa9"},
                               Look{"#e69f00", 3, 0.5, "4 6", "#f6e7b4"},
                               Look{"#56b4e9", 3, 0.25, "7 2 2 2 2 2", "#5f8f9c"},
                               Look{"#444444", 0, 0, "4 2", "#d4d4d4"},
                               Look{"#8a5a33", 4, 0, "1 3", "#9c8468"},
                               Look{"#6a3d9a", 3, 0.75, "11 3 2 3 2 3", "#d9ccf0"},
                               Look{"#7a7a00", 0, 0, "3 3", "#a3ad5c"},
                               Look{"#a01a3c", 4, 0.125, "6 2", "#c9596f"}};

struct Frame {
  double left, right, upper, lower;
};

double plot_text_width(const std::string& text) {
  return kLetter * static_cast<double>(count_characters(text));
}

// Maps the values of one coordinate to pixels.
class Scale {
 public:
  Scale(const Plot& plot, const std::string& panel, const Axis& axis, double Point::*coordinate,
        double from, double to)
      : logarithmic_(axis.logarithmic),
        fractional_(axis.fractional),
        named_ticks_(axis.ticks),
        from_(from),
        to_(to) {
    double least = HUGE_VAL;
    double most = fractional_ ? 0 : 1;
    for (const Series& series : plot.series) {
      if (axis.fitted && series.panel != panel) continue;
      const bool wide = series.mark == Mark::kBars && coordinate == &Point::x;
      for (const Point& point : series.points) {
        least = std::min(least, point.*coordinate);
        most = std::max(most, point.*coordinate + (wide ? series.bar_width / 2 : 0));
      }
    }
    if (axis.fitted) {
      // A hair's difference must not fill the panel.
      const double margin = std::max(0.1 * (most - least), fractional_ ? 0.0002 * most : 1);
      low_ = std::max(0.0, least - margin);
      high_ = most + margin;
      double label = 0;  // which needs room on the right
      for (const Note& note : plot.notes) label = std::max(label, plot_text_width(note.text));
      if (coordinate == &Point::x)
        high_ = low_ + (high_ - low_) / std::max(0.5, 1 - label / (to - from));
      return;
    }
    for (const Note& note : plot.notes) most = std::max(most, note.at.*coordinate);
    // Named ticks stand at 1, 2, 3 and so on, with half a step to spare at either end.
    if (!named_ticks_.empty()) {
      low_ = 0.5;
      high_ = static_cast<double>(named_ticks_.size()) + 0.5;
      return;
    }
    high_ = warp(most);
    // The margin keeps marks off the axis.
    low_ = logarithmic_ ? warp(std::min(least, most)) - 0.1 : std::min(axis.start, least);
    high_ = low_ +
            std::max(fractional_ ? 0.01 : 1.0, high_ - low_) * (plot.notes.empty() ? 1.04 : 1.08);
  }

  double operator()(double value) const {
    return from_ + (to_ - from_) * (warp(value) - low_) / (high_ - low_);
  }

  std::vector<Tick> ticks() const {
    if (!named_ticks_.empty()) return named_ticks_;
    std::vector<Tick> round;
    if (!logarithmic_) {
      const double most_steps =
          std::clamp(std::abs(to_ - from_) / (to_ > from_ ? 55 : 25), 3.0, 8.0);
      const int power =
          fractional_ ? static_cast<int>(std::floor(std::log10((high_ - low_) / 8))) : 0;
      double step = std::pow(10, power);
      for (unsigned i = 0; (high_ - low_) / step > (fractional_ ? most_steps : 8); ++i)
        step *= i % 3 == 1 ? 2.5 : 2;
      const int decimals = std::max(0, static_cast<int>(std::ceil(-std::log10(step) - 1e-9)));
      for (auto i = static_cast<std::int64_t>(std::ceil(low_ / step));
           static_cast<double>(i) * step <= high_; ++i) {
        const double value = static_cast<double>(i) * step;
        round.push_back({value, plot_number(value, decimals)});
      }
      return round;
    }
    const double room = std::abs(to_ - from_) / (high_ - low_);  // pixels to a decade
    std::vector<int> digits = {1};
    if (room >= 60) digits = {1, 3};
    if (room >= 150) digits = {1, 2, 5};
    for (unsigned decade = 0; decade <= high_; ++decade) {
      for (const int digit : digits) {
        const double value = digit * std::pow(10, decade);
        if (warp(value) >= low_ && warp(value) <= high_)
          round.push_back({value, plot_number(value)});
      }
    }
    return round;
  }

 private:
  double warp(double value) const {
    return logarithmic_ ? std::log10(std::max(1.0, value)) : value;
  }

  bool logarithmic_;
  bool fractional_;
  std::vector<Tick> named_ticks_;
  double from_, to_;
  double low_ = 0, high_ = 0;
};

std::string svg_text(double x, double y, const std::string& text, std::string_view attributes) {
  std::string escaped;
  for (const char letter : printable(text)) {
    const bool special = letter == '<' || letter == '>' || letter == '&';
    escaped += special ? fmt::format("&#{};", int{letter}) : std::string(1, letter);
  }
  return fmt::format("<text x='{:.1f}' y='{:.1f}' {}>{}</text>\n", x, y, attributes, escaped);
}

std::string svg_line(const std::vector<Point>& pixels, std::string_view colour,
                     std::string_view attributes = {}) {
  std::string points;
  for (const Point& at : pixels) points += fmt::format("{:.1f},{:.1f} ", at.x, at.y);
  return fmt::format("<polyline points='{}' fill='none' stroke='{}' {}/>\n", points, colour,
                     attributes);
}

std::string svg_glyph(const Look& look, Point at, bool hollow) {
  const double radius = hollow ? 5 : 2.8;
  const std::string paint =
      fmt::format("fill='{}' stroke='{}'", hollow ? "none" : look.colour, look.colour);
  if (look.corners == 0) {
    return fmt::format("<circle cx='{:.1f}' cy='{:.1f}' r='{}' {}/>\n", at.x, at.y, radius, paint);
  }
  std::string corners;
  for (unsigned i = 0; i < look.corners; ++i) {
    const double angle = 2 * std::numbers::pi * (look.turn + static_cast<double>(i) / look.corners);
    corners += fmt::format("{:.1f},{:.1f} ", at.x + 1.25 * radius * std::sin(angle),
                           at.y - 1.25 * radius * std::cos(angle));
  }
  return fmt::format("<polygon points='{}' {}/>\n", corners, paint);
}

std::string svg_marks(const Series& series, const std::vector<Point>& pixels, double bar_width,
                      double bar_foot) {
  const Look& look = kLooks[series.colour % kLooks.size()];
  if (series.mark == Mark::kDashes) {
    return svg_line(pixels, look.colour,
                    fmt::format("stroke-width='1.5' stroke-dasharray='{}'", look.dashes));
  }
  std::string svg;
  if (series.mark == Mark::kLine) svg = svg_line(pixels, look.colour, "stroke-width='1.5'");
  for (const Point& at : std::set(pixels.begin(), pixels.end())) {
    if (series.mark == Mark::kBars) {
      svg += fmt::format(
          "<rect x='{:.1f}' y='{:.1f}' width='{:.1f}' height='{:.1f}' fill='{}' stroke='#666' "
          "stroke-width='0.5'/>\n",
          at.x - bar_width / 2, at.y, bar_width, std::max(1.0, bar_foot - at.y), look.fill);
    } else {
      svg += svg_glyph(look, at, series.mark == Mark::kRings);
    }
  }
  return svg;
}

// In rows under the title. Moves `y` to below the last.
std::string svg_legend(const std::vector<Series>& all, double right, double& y) {
  std::string svg;
  std::set<std::string> listed;
  double x = kLeft;
  for (const Series& series : all) {
    if (series.label.empty() || !listed.insert(series.label).second) continue;
    const bool line = series.mark == Mark::kLine || series.mark == Mark::kDashes;
    const double sample_width = line ? 34 : 20;
    if (x > kLeft && x + sample_width + plot_text_width(series.label) > right) {
      x = kLeft;
      y += kLegendRow;
    }
    std::vector<Point> sample = {{x + 7, series.mark == Mark::kBars ? y - 6 : y}};
    if (line) sample = {{x + 3, y}, {x + 27, y}};
    svg +=
        svg_marks(series, sample, 14, y + 6) + svg_text(x + sample_width, y + 4, series.label, "");
    x += sample_width + plot_text_width(series.label) + 20;
  }
  if (!listed.empty()) y += kLegendRow;
  return svg;
}

// To the right of their points, which are in pixels. One that would cover another moves down.
std::string svg_labels(std::vector<Note> notes) {
  constexpr double kHigh = 13;
  std::ranges::sort(notes, {}, [](const Note& note) { return note.at.y; });
  std::string svg;
  for (auto note = notes.begin(); note != notes.end(); ++note) {
    for (const Note& higher : std::span(notes.begin(), note)) {
      if (note->at.x < higher.at.x + plot_text_width(higher.text) &&
          higher.at.x < note->at.x + plot_text_width(note->text)) {
        note->at.y = std::max(note->at.y, higher.at.y + kHigh);
      }
    }
    svg += svg_text(note->at.x + 9, note->at.y - 2, note->text,
                    "font-size='12' stroke='white' stroke-width='3' paint-order='stroke'");
  }
  return svg;
}

std::string svg_panel(const Plot& plot, const std::string& name, const Frame& frame) {
  const Scale across(plot, name, plot.x, &Point::x, frame.left, frame.right);
  const Scale up(plot, name, plot.y, &Point::y, frame.lower, frame.upper);
  std::string svg;
  for (const auto& [tick, text] : across.ticks()) {
    if (plot.x.ticks.empty())
      svg += svg_line({{across(tick), frame.upper}, {across(tick), frame.lower}}, "#e4e4e4");
    svg += svg_text(across(tick), frame.lower + 18, text, "text-anchor='middle' font-size='12'");
  }
  for (const auto& [tick, text] : up.ticks()) {
    svg += svg_line({{frame.left, up(tick)}, {frame.right, up(tick)}}, "#e4e4e4");
    if (frame.left > kLeft && !plot.y.fitted) continue;
    svg += svg_text(frame.left - 9, up(tick) + 4, text, "text-anchor='end' font-size='12'");
  }
  svg += svg_line(
      {{frame.left, frame.upper}, {frame.left, frame.lower}, {frame.right, frame.lower}}, "#444");
  if (!name.empty()) svg += svg_text(frame.left, frame.upper - 8, name, "font-weight='bold'");
  for (const Series& one : plot.series) {
    if (!one.panel.empty() && one.panel != name) continue;
    std::vector<Point> pixels;
    pixels.reserve(one.points.size());
    for (const Point& point : one.points) pixels.push_back({across(point.x), up(point.y)});
    svg += svg_marks(one, pixels, 0.75 * (across(one.bar_width) - across(0)), frame.lower);
  }
  std::vector<Note> notes = plot.notes;
  std::erase_if(notes, [&](const Note& note) { return !note.panel.empty() && note.panel != name; });
  for (Note& note : notes) note.at = {across(note.at.x), up(note.at.y)};
  if (plot.x.fitted) return svg + svg_labels(notes);
  for (const Note& note : notes)
    svg += svg_text(note.at.x, note.at.y - 8, note.text, "text-anchor='middle' font-size='12'");
  return svg;
}

}  // namespace

std::string Plot::svg() const {
  const double column_gap = y.fitted ? 80 : 20;
  constexpr double kRowGap = 56, kPanelTitle = 22, kWidthOfANote = 62;
  const std::vector<std::string> names = panels.empty() ? std::vector<std::string>(1) : panels;
  const std::size_t rows = (names.size() + 2) / 3;
  const std::size_t columns = (names.size() + rows - 1) / rows;
  const auto across = static_cast<double>(columns);
  double wide = std::max((680 - (across - 1) * 20) / across,
                         std::min(1200.0, kWidthOfANote * static_cast<double>(x.ticks.size())));
  // A title is bold.
  for (const std::string& name : names) wide = std::max(wide, 1.1 * plot_text_width(name));
  const double high = rows == 1 ? 300 : 220;
  const double right = kLeft + across * (wide + column_gap) - column_gap;
  double top = kLegendTop;
  std::string body = svg_legend(series, right, top);
  if (!panels.empty()) top += kPanelTitle;
  double lower = 0;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::size_t row = i / columns;
    const double left = kLeft + static_cast<double>(i % columns) * (wide + column_gap);
    const double upper = top + static_cast<double>(row) * (high + kRowGap);
    lower = upper + high;
    body += svg_panel(*this, names[i], {left, left + wide, upper, lower});
  }
  const double width = std::max(right + 30, kLeft + plot_text_width(subtitle));
  std::string svg = fmt::format(
      "<svg xmlns='http://www.w3.org/2000/svg' width='{0:.0f}' height='{1}' viewBox='0 0 {0:.0f} "
      "{1}' "
      "font-family='sans-serif' font-size='13'>\n<rect width='100%' height='100%' fill='white'/>\n",
      width, lower + 60);
  svg += svg_text(kLeft, 28, title, "font-size='17' font-weight='bold'");
  svg += svg_text(kLeft, 50, subtitle, "fill='#555'");
  svg += svg_text((kLeft + right) / 2, lower + 44, x.label, "text-anchor='middle'");
  svg += svg_text(-(top + lower) / 2, 20, y.label, "text-anchor='middle' transform='rotate(-90)'");
  return svg + body + "</svg>\n";
}

std::string plot_number(double number, int decimals) {
  std::string digits = fmt::format("{:.{}f}", number, decimals);
  for (std::size_t end = std::min(digits.find('.'), digits.size()); end > 3; end -= 3)
    digits.insert(end - 3, ",");
  return digits;
}

Series histogram(const std::vector<double>& values) {
  Series bars{.mark = Mark::kBars};
  if (values.empty()) return bars;
  bars.bar_width = std::floor(std::ranges::max(values) / 64) + 1;
  std::map<double, double> counts;
  for (const double value : values) ++counts[std::floor(value / bars.bar_width)];
  for (const auto& [bin, count] : counts) {
    bars.points.push_back({bin * bars.bar_width + (bars.bar_width - 1) / 2, count});
  }
  return bars;
}

}  // namespace pmpm
