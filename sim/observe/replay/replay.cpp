// The data written here is described by the types in page/run.js.
#include "sim/observe/replay/replay.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <ostream>
#include <set>
#include <utility>

#include "sim/observe/replay/figure.hpp"
#include "support/embedded.hpp"
#include "support/spelling.hpp"

namespace pmpm {

std::span<const EmbeddedFile> replay_files();

namespace {

using namespace replay;
using nlohmann::json;

constexpr std::size_t kMostDataBytes = 9'500'000;
constexpr std::size_t kLongestCaption = 32;
constexpr std::size_t kMostShrink = 256;

json point_data(Point point) {
  return json::array({std::round(point.x * 10) / 10, std::round(point.y * 10) / 10});
}

json arrows_data(const Figure& figure) {
  json arrows = json::array();
  for (const Arrow& arrow : figure.arrows) {
    json curve = json::array();
    for (const Point point : arrow.curve) curve.push_back(point_data(point));
    arrows.push_back({{"curve", curve}, {"tip", arrow.tip ? point_data(*arrow.tip) : json()}});
  }
  return arrows;
}

const char* kind_of_element(const Net& net, Element element) {
  if (!element.is_link()) return net.is_individual(element) ? "individual" : "kind";
  const LinkType type = net.link(element).type;
  if (type == kPositive) return "positive";
  return type == kNegative ? "negative" : "other";
}

// How far the drawing must shrink to fit a laptop's screen beside the program.
double shrinkage(std::span<const Figure> figures) {
  constexpr double kStageWidth = 740, kStageHeight = 440;
  double most = 1;
  for (const Figure& figure : figures) {
    if (!figure.box) continue;
    most = std::max({most, std::abs(figure.box->centre.x) / kStageWidth,
                     std::abs(figure.box->centre.y) / kStageHeight});
  }
  return most;
}

// Each has room for every marker that it ever bears.
std::vector<Figure> figures_of(const Net& net, const Recording& recording, const Excerpt& excerpt) {
  if (excerpt.map) return {};
  std::vector<Figure> figures = figures_for(net, excerpt.elements, kLongestCaption);
  for (const BitChange& change : excerpt.changes(recording)) {
    const int place = excerpt.place(change.element);
    if (place < 0) continue;
    std::vector<std::uint16_t>& markers = figures[place].markers;
    const auto at = std::ranges::lower_bound(markers, change.marker);
    if (at == markers.end() || *at != change.marker) markers.insert(at, change.marker);
  }
  constexpr Medium kScreen{shrinkage, 1.4, Style::kCompact};
  return placed_to_fit(kScreen, net, {net, recording.programs}, excerpt, figures);
}

json figures_data(const Net& net, const Recording& recording, const Excerpt& excerpt,
                  std::span<const Figure> figures) {
  json elements = json::array();
  for (const Figure& figure : figures) {
    const Element element = excerpt.elements[elements.size()];
    json box;
    if (figure.box) {
      box = {{"centre", point_data(figure.box->centre)},
             {"width", figure.box->width},
             {"height", figure.box->height},
             {"compact", figure.box->compact}};
    }
    elements.push_back({{"kind", kind_of_element(net, element)},
                        {"traced", recording.chosen.empty() ||
                                       std::ranges::binary_search(recording.chosen, element)},
                        {"markers", figure.markers},
                        {"box", box},
                        {"arrows", arrows_data(figure)}});
  }
  return elements;
}

json names_data(const Net& net, const Excerpt& excerpt) {
  const std::vector<std::string> cut = captions_of(net, excerpt.elements, kLongestCaption);
  json names = json::array();
  json ids = json::object();
  json captions = json::object();
  for (const Element element : excerpt.elements) {
    const std::size_t place = names.size();
    const std::string shown = net.shown(element);
    if (!element.is_link() && shown.find(net.node_name(element)) == std::string::npos)
      ids[std::to_string(place)] = net.node_name(element);
    if (cut[place] != shown) captions[std::to_string(place)] = cut[place];
    names.push_back(shown);
  }
  const auto nodes = std::ssize(cut) - std::ranges::count_if(excerpt.elements, &Element::is_link);
  return {{"names", std::move(names)},
          {"nodeCount", nodes},
          {"ids", std::move(ids)},
          {"captions", std::move(captions)}};
}

json map_data(const Net& net, const Excerpt& excerpt, const DepthMap& map) {
  json links = json::array();
  for (const Element link : std::span(excerpt.elements).subspan(map.nodes.size())) {
    links.push_back(
        json::array({excerpt.place(net.link(link).tail), excerpt.place(net.link(link).head)}));
  }
  return {{"links", std::move(links)}, {"depths", map.depths}, {"parents", map.parents}};
}

json program_data(const Program& program) {
  const Source& source = *program.source;
  const std::string& text = source.text;
  json files = json::array();
  std::vector<std::size_t> offsets;  // of the files that have a command or a call
  const auto statement = [&](const Origin& origin) -> json {
    const Source::File file = source.file_at(origin.span.offset);
    const auto place = std::ranges::find(offsets, file.offset) - offsets.begin();
    if (std::cmp_equal(place, offsets.size())) {
      offsets.push_back(file.offset);
      files.push_back(
          {{"name", std::filesystem::path(file.name).filename()}, {"text", source.text_of(file)}});
    }
    return {{"file", place},
            {"line", origin.line},
            {"procedure", origin.procedure},
            {"text", text.substr(std::min(origin.span.offset, text.size()), origin.span.length)}};
  };
  json commands = json::array();
  for (const Origin& origin : program.origins) commands.push_back(statement(origin));
  json calls = json::array();
  for (const Call& call : program.calls) {
    calls.emplace_back(statement(call.origin))
        .update({{"first", call.first_pc}, {"end", call.end_pc}});
  }
  return {{"files", files}, {"commands", commands}, {"calls", calls}};
}

const char* kind_of_work(const Frame& frame) {
  if (frame.phase == Phase::kReadOut) return "readout";
  if (frame.phase != Phase::kBroadcast) return "wait";
  return frame.serial ? "serial" : "parallel";
}

json frames_data(const Net& net, const Recording& recording, const Excerpt& excerpt) {
  json frames = json::array();
  std::set<std::pair<int, std::uint16_t>> borne;
  // Changes go to the page as flips, which it can apply backwards as well as forwards.
  const auto flips_of = [&](std::span<const BitChange> changes) {
    json flips = json::array();
    for (const BitChange& change : changes) {
      const std::pair bit{excerpt.place(change.element), change.marker};
      if (bit.first >= 0 && (change.on ? borne.insert(bit).second : borne.erase(bit) > 0))
        flips.push_back(bit);
    }
    return flips;
  };
  for (const Frame& frame : excerpt.frames) {
    const bool hidden = !recording.chosen.empty() && excerpt.place(frame.element) < 0;
    const json by_host = flips_of(recording.changes_before(frame));
    frames.push_back(json::array(
        {frame.cycle, kind_of_work(frame), frame.program, frame.pc, frame.pass, frame.bits_changed,
         frame.element == kNoElement || hidden ? "" : net.shown(frame.element), by_host,
         flips_of(recording.changes_in(frame))}));
    if (recording.banks != 0) frames.back().push_back(frame.cycles);
  }
  return frames;
}

json banks_data(const Recording& recording) {
  const BankActivity& activity = recording.bank_activity;
  if (activity.columns.empty()) return {};
  return {{"firstCycle", recording.frames.front().first_cycle()},
          {"cyclesInColumn", activity.cycles_in_column},
          {"columns", activity.columns}};
}

// "query(clyde, gray.thing) on the ideal machine"
std::string what_ran(const Net& net, const Recording& recording) {
  if (recording.frames.empty()) return "A trace without cycles";
  const Program& program = recording.programs[recording.frames.front().program];
  std::vector<std::string> arguments;
  auto node = recording.first_arguments.begin();
  for (const Parameter& parameter : program.parameters) {
    if (parameter.takes_value()) arguments.push_back(parameter.name + " = " + parameter.value);
    if (parameter.kind == Parameter::Kind::kNode) arguments.push_back(net.shown(*node++));
  }
  // Statements outside any procedure are known by their file.
  const std::string call = program.entry == "main" && arguments.empty()
                               ? std::filesystem::path(program.source->name).filename().string()
                               : fmt::format("{}({})", program.entry, fmt::join(arguments, ", "));
  return fmt::format("{}{} on {}", call,
                     recording.runs > 1 ? " and " + counted(recording.runs - 1, "more run") : "",
                     recording.banks == 0 ? "the ideal machine" : counted(recording.banks, "bank"));
}

// Without a `<`, no text can end the script element that holds the data.
std::string script_safe(const json& data) {
  std::string safe;
  for (const char letter : data.dump(-1, ' ', false, json::error_handler_t::replace)) {
    safe += letter == '<' ? "\\u003c" : std::string_view(&letter, 1);
  }
  return safe;
}

json page_data(const Net& net, const Recording& recording, std::size_t shrink) {
  // Boxes that are too small to read say less than a map, if they are many or in a thicket.
  constexpr double kMostShrinkage = 4;
  constexpr std::size_t kMostTinyBoxes = 40;
  Excerpt excerpt = choose_excerpt(net, recording, shrink);
  std::vector<Figure> figures = figures_of(net, recording, excerpt);
  if (shrinkage(figures) > kMostShrinkage) {
    const std::size_t links = std::ranges::count_if(excerpt.elements, &Element::is_link);
    const bool is_thicket = links > Excerpt::kMostLinksForANode * (figures.size() - links);
    excerpt = choose_excerpt(net, recording, shrink, is_thicket ? 0 : kMostTinyBoxes);
    if (excerpt.map) figures.clear();
  }
  json programs = json::array();
  for (const Program& program : recording.programs) programs.push_back(program_data(program));
  json starts = json::array();
  for (const Element start : excerpt.starts) {
    if (excerpt.place(start) >= 0) starts.push_back(excerpt.place(start));
  }
  json data = {{"title", what_ran(net, recording)},
               {"starts", starts},
               {"notes", excerpt.notes},
               {"markers", recording.markers},
               {"initials", initials_of(recording.markers)},
               {"chipPitch", kChipPitch},
               {"chipsInRow", kChipsInRow},
               {"programs", programs},
               {"figures", figures_data(net, recording, excerpt, figures)},
               {"map", excerpt.map ? map_data(net, excerpt, *excerpt.map) : json()},
               {"banks", banks_data(recording)},
               {"frames", frames_data(net, recording, excerpt)}};
  data.update(names_data(net, excerpt));
  return data;
}

}  // namespace

void write_replay(const Net& net, const Recording& recording, std::ostream& out) {
  std::string data;
  for (std::size_t shrink = 1; shrink <= kMostShrink; shrink *= 2) {
    data = script_safe(page_data(net, recording, shrink));
    if (data.size() <= kMostDataBytes) break;
  }

  // {{NAME}} in the page stands for the data or for another of its files.
  std::string_view page = embedded_text(replay_files(), "page.html");
  for (std::size_t open = page.find("{{"); open != page.npos; open = page.find("{{")) {
    const std::size_t close = page.find("}}", open);
    const std::string_view name = page.substr(open + 2, close - open - 2);
    out << page.substr(0, open) << (name == "data" ? data : embedded_text(replay_files(), name));
    page.remove_prefix(close + 2);
  }
  out << page;
}

}  // namespace pmpm
