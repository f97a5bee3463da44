#include "sim/cli/terminal/output.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <nlohmann/json.hpp>

#include "compiler/isa/word.hpp"
#include "sim/cli/terminal/interrupt.hpp"
#include "sim/cli/terminal/json_line.hpp"
#include "sim/net/name_order.hpp"
#include "support/error.hpp"
#include "support/utf8.hpp"

namespace pmpm {
namespace {

constexpr std::size_t kLongList = 100;

void check_output() {
  if (std::ferror(stdout) == 0) return;
  throw_if_interrupted();
  throw bad_input(fmt::format("cannot write to standard output: {}", std::strerror(errno)));
}

}  // namespace

void print_raw(std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stdout);
  check_output();
}

void print_line(std::string_view text) { print_raw(printable_lines(text) + '\n'); }

void print_json(const Json& json) { print_raw(json_line(json)); }

void flush_output() {
  std::fflush(stdout);
  check_output();
}

Json object_with_room() {
  Json object = Json::object();
  object.get_ref<Json::object_t&>().reserve(kMarkers);
  return object;
}

Json json_names(const Net& net, std::span<const Element> elements) {
  Json::array_t names;
  names.reserve(elements.size());
  const std::vector<Element> sorted = in_name_order(net, elements);
  for (std::size_t i = 0; i < sorted.size(); ++i) {
    net.expect_names_after(sorted, i);
    names.emplace_back(net.name(sorted[i]));
  }
  return names;
}

void OutputOptions::declare(Options& options) {
  options.group("Output");
  options.flag("--json", json, "Print one JSON object");
  options.flag("--all", all, fmt::format("List every name, not just the first {}", kLongList));
}

std::string OutputOptions::list(const Net& net, std::span<const Element> elements) const {
  if (elements.empty()) return "nothing";
  std::vector<Element> shown = in_name_order(net, elements);
  if (!all && shown.size() > kLongList) shown.resize(kLongList);
  std::string text;
  for (const Element element : shown) text += (text.empty() ? "" : ", ") + net.shown(element);
  if (shown.size() < elements.size()) {
    text += fmt::format(" and {} more (--all lists them)", elements.size() - shown.size());
  }
  return text;
}

}  // namespace pmpm
