// Standard output: results for people, or one JSON object.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sim/cli/terminal/options.hpp"
#include "sim/net/net.hpp"

namespace pmpm {

using Json = nlohmann::ordered_json;

// These throw if the output cannot be written. Control characters in a user's names are shown as
// escapes, not sent to the terminal.
void print_line(std::string_view text);
void print_json(const Json& json);
// For text in a file format, which does its own quoting.
void print_raw(std::string_view text);
void flush_output();

// An ordered object copies its values whenever it grows, which matters if they are long lists.
Json object_with_room();

// Names in byte order, so that a result does not depend on the order of a net's lines.
Json json_names(const Net& net, std::span<const Element> elements);

struct OutputOptions {
  bool json = false;
  bool all = false;

  void declare(Options& options);
  // "a, b, c", or "nothing". A long list is cut short, and says so, unless --all is given.
  std::string list(const Net& net, std::span<const Element> elements) const;
};

}  // namespace pmpm
