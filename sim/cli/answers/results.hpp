// The reasoners' results as JSON and in words.
#pragma once

#include <string>

#include "sim/cli/terminal/output.hpp"
#include "sim/reason/monotonic/scan.hpp"
#include "sim/reason/skeptical/query.hpp"

namespace pmpm {

Json coloring_json(const Net& net, const Coloring& coloring);
std::string coloring_text(const Net& net, const OutputOptions& output, Direction direction,
                          Element start, const Coloring& coloring);

Json scan_json(const Net& net, const ScanKind& kind, const ScanResult& result);
std::string bound_text(const ScanKind& kind, const ScanResult& result);

std::string answer_text(const Net& net, Answer answer, Element x, Element y);

Json conflicts_json(const Net& net, std::span<const Conflict> checked);
// A line for each, after a line end.
std::string conflicts_text(const Net& net, const OutputOptions& output,
                           std::span<const Conflict> checked);

Json query_json(const Net& net, const QueryResult& result);
std::string query_notes(const Net& net, const OutputOptions& output, const QueryResult& result);

}  // namespace pmpm
