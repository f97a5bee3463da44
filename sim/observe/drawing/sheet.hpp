// Collects SVG shapes in black and grey, and the bounds that hold them. It writes no style sheet,
// which converters to PDF may not read.
#pragma once

#include <iosfwd>
#include <string>
#include <string_view>

#include "sim/observe/replay/figure.hpp"

namespace pmpm {

class Sheet {
 public:
  using Point = replay::Point;
  using Box = replay::Box;
  using Weight = replay::Weight;

  static constexpr double kLinePitch = 24;
  static constexpr std::string_view kBold = R"( font-weight="bold")";

  Point bottom_left() const { return {least_.x, most_.y}; }
  Point size() const { return {most_.x - least_.x, most_.y - least_.y}; }

  void open_group(std::string_view kind, const std::string& title);
  void close_group() { shapes_ += "</g>\n"; }
  // These three cover what they draw.
  void paste(const Sheet& other, Point top_left);
  void line_of_text(Point left, const std::string& words, std::string_view style = {});
  void arrow(const replay::Arrow& arrow, Weight weight, bool negative);

  void text(Point middle, const std::string& words, std::string_view style = {});
  void box(const Box& box, Weight weight, bool round);
  void frame(const Box& box);
  void disc(Point centre, double radius, std::string_view fill);
  void chip(Point centre, const std::string& initials);

  void cover(Point point);
  void cover(const Box& box);
  void write(std::ostream& out) const;

 private:
  std::string shapes_;
  bool blank_ = true;
  Point least_;
  Point most_;
};

}  // namespace pmpm
