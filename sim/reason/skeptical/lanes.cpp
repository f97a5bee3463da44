#include "sim/reason/skeptical/lanes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <mutex>

#include "compiler/compile.hpp"
#include "sim/reason/builtin.hpp"

namespace pmpm {
namespace {

constexpr std::string_view kSerialCheck =
    "for c in <on[For, Against, Current]> do check-preemption(c)";

// $ stands for a lane's number. A line with one is repeated for each lane, and so is {a part}.
constexpr std::string_view kBatchedCheck =
    "for {c$} in <on[For, Against, Current]> do check-together({c$})";
constexpr std::string_view kCheckTogether = R"(
# The same check for several nodes of one degree. Each has two markers of its own.
procedure check-together({c$}: node) = begin
  clear[Conflicted, {Case$}, {Preempted$}];
  name[c$] => set[Conflicted, Case$], clear[For, Against];
  # Each case's marker also goes to the sources of its arguments.
  link-type["->", "-/->"], on-tail[T] => pass-down[{Case$}];
  link-type["->"], on-tail[T, Case$], on-head[T], off-head[F] => set-head[Preempted$];
  # One loop serves all the lanes.
  loop link-type["->"], on-head[T], off-head[F] => pass-up[{Preempted$}] endloop
  link-type["->"], on-tail[T], off-tail[Preempted$], on-head[Conflicted, Case$] => set-head[For];
  link-type["-/->"], on-tail[T], off-tail[Preempted$], on-head[Conflicted, Case$] => set-head[Against];
  on[Conflicted, For], off[Against] => set[T];
  on[Conflicted, Against], off[For] => set[F];
  on[Conflicted, For, Against] => set[Neutral];
end
)";

std::string for_each_lane(std::string_view pattern, unsigned lanes, std::string_view separator) {
  std::vector<std::string> copies(lanes, std::string(pattern));
  for (unsigned lane = 0; lane < lanes; ++lane)
    std::ranges::replace(copies[lane], '$', static_cast<char>('1' + lane));
  return fmt::format("{}", fmt::join(copies, separator));
}

std::string spelt_out(std::string_view pattern, unsigned lanes) {
  std::string text;
  while (!pattern.empty()) {
    std::string line(pattern.substr(0, std::min(pattern.find('\n'), pattern.size() - 1) + 1));
    pattern.remove_prefix(line.size());
    for (auto open = line.find('{'); open != std::string::npos; open = line.find('{')) {
      const std::size_t length = line.find('}') - open + 1;
      line.replace(open, length, for_each_lane(line.substr(open + 1, length - 2), lanes, ", "));
    }
    text += line.find('$') == std::string::npos ? line : for_each_lane(line, lanes, "");
  }
  return text;
}

}  // namespace

const Program& skeptical_program(const std::string& entry, unsigned lanes) {
  static std::mutex mutex;
  static std::map<std::pair<std::string, unsigned>, Program> compiled;

  if (lanes == 1) return builtin_program("query", entry);
  const std::scoped_lock lock(mutex);
  if (const auto found = compiled.find({entry, lanes}); found != compiled.end())
    return found->second;
  std::string text(embedded_text(builtin_files(), "query.mp"));
  text.replace(text.find(kSerialCheck), kSerialCheck.size(), spelt_out(kBatchedCheck, lanes));
  const Source source{fmt::format("programs/query.mp, with {} lanes", lanes),
                      text + spelt_out(kCheckTogether, lanes)};
  return compiled[{entry, lanes}] = choose_entry(compile(source, {.entry = entry}).programs);
}

}  // namespace pmpm
