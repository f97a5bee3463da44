#include "sim/cli/session/marker_report.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

namespace pmpm {

MarkerReport::MarkerReport(Host& host, std::vector<std::string> markers)
    : net_(host.net()), markers_(std::move(markers)), bearers_(kMarkers) {
  for (const Bearer& bearer : host.read_back(~MarkerSet{0})) {
    for_each_marker(bearer.markers, [&](unsigned marker) {
      (bearer.element.is_link() ? bearers_[marker].links : bearers_[marker].nodes)
          .push_back(bearer.element);
    });
  }
}

Json MarkerReport::json(const std::string& entry) const {
  Json nodes = object_with_room();
  Json links = object_with_room();
  for (std::size_t marker = 0; marker < markers_.size(); ++marker) {
    nodes[markers_[marker]] = json_names(net_, bearers_[marker].nodes);
    links[markers_[marker]] = json_names(net_, bearers_[marker].links);
  }
  Json result = object_with_room();
  result["entry"] = entry;
  result["markers"] = std::move(nodes);
  result["link_markers"] = std::move(links);
  return result;
}

std::string MarkerReport::text(const std::string& heading, const OutputOptions& output) const {
  std::string lines = heading;
  for (std::size_t marker = 0; marker < markers_.size(); ++marker) {
    std::vector<Element> all = bearers_[marker].nodes;
    all.insert(all.end(), bearers_[marker].links.begin(), bearers_[marker].links.end());
    lines += fmt::format("\n  {} is on {}", markers_[marker], output.list(net_, all));
  }
  return lines;
}

}  // namespace pmpm
